namespace OneMachine;

/// <summary>The user's own words for weights and courses, such as "cost of delay" and "actors", fit for a sentence.</summary>
internal sealed record Wording(string Weight = "weight", string Courses = "courses")
{
    public string WeightHeader => Capitalised(Weight);

    public string CoursesHeader => Capitalised(Courses);

    private static string Capitalised(string word) => char.ToUpperInvariant(word[0]) + word[1..];
}
