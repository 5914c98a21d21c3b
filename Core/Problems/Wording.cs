namespace OneMachine;

/// <summary>
/// The user's own words for weights and courses, such as "cost of delay" and "actors", fit for a sentence.
/// </summary>
internal sealed record Wording(string Weight = "weight", string Courses = "courses")
{
    private const int LongestName = 40;

    /// <summary>What a job's weight is multiplied by to be in the unit of its header, such as "per week".</summary>
    public decimal WeightFactor { get; init; } = 1;

    /// <summary>The same for the weight of a course.</summary>
    public decimal CourseWeightFactor { get; init; } = 1;

    /// <summary>What the user's file holds that the problem takes no account of, a sentence each.</summary>
    public ValueArray<string> Warnings { get; init; }

    public string WeightHeader => Capitalised(Weight);

    public string CoursesHeader => Capitalised(Courses);

    /// <summary>The ids of the jobs that the user's file marks as begun. A frozen plan runs them first.</summary>
    public ValueArray<string> InProgress { get; init; }

    /// <summary>An id in quotes, with the start of its name if that says more.</summary>
    public static string Caption(string id, string? name) => string.IsNullOrWhiteSpace(name) || name == id
        ? Words.Quote(id)
        : $"{Words.Quote(id)} ({Words.Plain(name.Length <= LongestName ? name : Shortened(name))})";

    /// <summary>A weight as the user wrote it.</summary>
    public decimal Shown(decimal weight) => Converted(weight, WeightFactor, MidpointRounding.AwayFromZero);

    /// <summary>A weight in the user's unit, rounded up.</summary>
    public decimal AtLeast(decimal weight) => Converted(weight, WeightFactor, MidpointRounding.ToPositiveInfinity);

    public decimal ShownOfCourse(decimal weight) =>
        Converted(weight, CourseWeightFactor, MidpointRounding.AwayFromZero);

    // A converted weight was rounded, and each digit of the factor moves that error up a place.
    private static decimal Converted(decimal weight, decimal factor, MidpointRounding rounding)
    {
        var places = Math.Max(0, Limits.DecimalPlaces - Words.Number(Math.Floor(factor)).Length);
        return factor == 1 ? weight : Scale.Trim(Math.Round(weight * factor, places, rounding));
    }

    private static string Shortened(string name) =>
        $"{name[..(char.IsLowSurrogate(name[LongestName]) ? LongestName - 1 : LongestName)].TrimEnd()}...";

    private static string Capitalised(string word) => char.ToUpperInvariant(word[0]) + word[1..];
}
