using System.Diagnostics.CodeAnalysis;

namespace OneMachine.Input;

/// <summary>Something that a reader has to say: a fault, or else a notice.</summary>
internal sealed record Note(Fault? Fault, string? Notice)
{
    private const int RowsListed = 5;

    /// <summary>The number of the row that it is about. Faults are reported in the order of their rows.</summary>
    public int Row { get; init; } = int.MaxValue;

    /// <summary>What the file calls a row.</summary>
    public string RowNoun { get; init; } = "row";

    /// <summary>
    /// What notes with one cause share, so that they make one message however many rows the cause hits.
    /// </summary>
    public string? Topic { get; init; }

    /// <summary>
    /// Whether it is a fault of the problem that was built, which may only follow from a cell that could not be read.
    /// </summary>
    public bool IsDerived { get; init; }

    [return: NotNullIfNotNull(nameof(fault))]
    public static implicit operator Note?(Fault? fault) => fault is null ? null : new(fault, null);

    [return: NotNullIfNotNull(nameof(notice))]
    public static implicit operator Note?(string? notice) => notice is null ? null : new(null, notice);

    /// <summary>A notice that is given only the first time that its topic comes up.</summary>
    public static Note Once(string topic, string notice) => new(null, notice) { Topic = topic };

    /// <summary>The notices, one for each topic.</summary>
    public static IEnumerable<string> Notices(Note[] notes) =>
        notes.Where(note => note.Notice is not null).DistinctBy(note => note.Topic ?? note.Notice)
            .Select(note => note.Notice!);

    /// <summary>
    /// The faults from top to bottom: the first of each topic, which names the rows of the others. No cell is blamed
    /// twice.
    /// </summary>
    public static IEnumerable<Fault> Faults(Note[] notes)
    {
        var faults = Array.FindAll(notes, note => note.Fault is not null);
        var blamed = faults.Where(note => !note.IsDerived).Select(note => note.Fault!.Place).ToHashSet();
        bool IsNews(Note note) =>
            !note.IsDerived || blamed.Count == 0 || (note.Row < int.MaxValue && !blamed.Contains(note.Fault!.Place));
        return faults.Where(IsNews).OrderBy(note => note.Row).GroupBy(note => note.Topic ?? $"{note.Fault}")
            .Select(Merged);
    }

    private static Fault Merged(IEnumerable<Note> alike)
    {
        var first = alike.First();
        var others = alike.Select(note => note.Row).Where(row => row != first.Row).Distinct()
            .Select(row => Words.Number(row)).ToArray();
        var rows = $"{first.RowNoun}{(others.Length == 1 ? "" : "s")} {Words.List(others, most: RowsListed)}";
        return others.Length == 0
            ? first.Fault!
            : first.Fault! with { Cause = $"{first.Fault.Cause}; likewise in {rows}" };
    }
}
