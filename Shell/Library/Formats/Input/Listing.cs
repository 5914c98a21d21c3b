namespace OneMachine.Input;

/// <summary>Keeps the lists in messages short, however long or many their items.</summary>
internal static class Listing
{
    private const int Room = 100;

    /// <summary>"a, b and 7 more", with as many items as fit a line.</summary>
    public static string Of(IEnumerable<string> items, string conjunction = "and")
    {
        var all = items.ToArray();
        var fitting = 0;
        for (var length = 0; fitting < all.Length && length + all[fitting].Length <= Room; fitting++)
        {
            length += all[fitting].Length + 2;
        }

        return Words.List(all, conjunction, Math.Max(fitting, 1));
    }

    /// <summary>The same for users' text, each item once and in quotes.</summary>
    public static string Quoted(IEnumerable<string> texts, string conjunction = "and") =>
        Of(texts.Distinct().Select(Words.Quote), conjunction);
}
