using OneMachine.Input;

namespace OneMachine;

/// <summary>A problem from a file, with what the command would say about how it was read.</summary>
/// <param name="Problem">The problem.</param>
/// <param name="Notices">
/// Which columns were used, which rows were left out, what was guessed, and the like: a sentence or two each.
/// </param>
public sealed record LoadedProblem(Problem Problem, ValueArray<string> Notices)
{
    /// <summary>The table that the jobs came from; null for a format that is no table.</summary>
    internal SourceTable? Source { get; init; }

    /// <summary>How many problems its file holds.</summary>
    internal int ProblemCount { get; init; } = 1;
}

/// <summary>The user's own tables, and how they were read.</summary>
/// <param name="Written">The task list with its cells as they were.</param>
/// <param name="Sides">The tables beside it, with all their rows.</param>
/// <param name="Mapping">What it means.</param>
/// <param name="Account">What became of each row.</param>
/// <param name="Given">The settings, before its tables added to them.</param>
internal sealed record SourceTable(
    Table Written, SideTable[] Sides, Mapping Mapping, RowAccount Account, Settings Given);
