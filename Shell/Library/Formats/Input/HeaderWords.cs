using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Takes the user's words for weights and courses from the headers of their columns.</summary>
internal static class HeaderWords
{
    // A shorter header is a symbol, and a longer one would not fit in a sentence.
    private const int Shortest = 3;
    private const int Longest = 24;

    public static Wording Of(Mapping mapping, Units units)
    {
        var (usual, columns) = (new Wording(), mapping.Columns);
        var weighing = columns.Of(Field.Weight) is [var only] ? only : null;
        var weight = weighing is null ? null : Weights.IsScore(weighing, columns) ? "cost of delay" : Word(weighing);
        var rates = mapping.Sides.OfType<CourseTable>().Select(side => side.Weight)
            .Prepend(columns[Field.CourseWeight]);
        var courses = columns.Of(Field.Course) switch
        {
            [var list] when Word(list) is not "course" => Word(list),
            [_, _, ..] several when several.All(column => column.Field != Field.Course) => "cast",
            _ => null,
        };
        return new(weight ?? usual.Weight, courses ?? usual.Courses)
        {
            WeightFactor = units.PerRate(Weights.Per(columns[Field.Weight], units)),
            CourseWeightFactor = units.PerCourseRate(rates.OfType<Column>().FirstOrDefault()),
        };
    }

    // Without a unit in brackets, and in lower case unless it is an abbreviation such as WSJF.
    private static string? Word(Column column)
    {
        var words =
            Words.Plain(column.Heading.Split('(', '[')[0]).Split([' ', '_'], StringSplitOptions.RemoveEmptyEntries);
        var text = string.Join(
            ' ', words.Select(word => word.Skip(1).Any(char.IsUpper) ? word : word.ToLowerInvariant()));
        return text.Length is >= Shortest and <= Longest && text != "custom field" ? text : null;
    }
}
