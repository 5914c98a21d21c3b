using OneMachine.Output;

namespace OneMachine.Cli;

/// <summary>
/// Writes a result and its chart. A file that fails after all costs neither the result nor the other file.
/// </summary>
/// <param name="Terminal">The command's streams.</param>
/// <param name="Format">The form of the result.</param>
/// <param name="Path">The result's file; null for standard output.</param>
/// <param name="Chart">The chart's file, whose extension names its format; null for none.</param>
internal sealed record Delivery(Terminal Terminal, ResultFormat Format, string? Path, string? Chart)
{
    public bool ShowsPhases { get; init; }

    public bool ShowsDays { get; init; }

    public string? Title { get; init; }

    public bool ShowsTimings { get; init; } = true;

    public Input.RowAccount? Rows { get; init; }

    /// <summary>Whether what more time would buy has a place in the result or its chart.</summary>
    public bool ShowsOtherHorizons => Chart is not null || Format.Name is "table" or "html" or "svg";

    /// <exception cref="FaultException">A file could not be written.</exception>
    public void Send(Solution solution, ValueArray<Solution> otherHorizons = default)
    {
        var result = new Readout(solution)
        {
            ShowsPhases = ShowsPhases,
            ShowsDays = ShowsDays,
            ShowsTimings = ShowsTimings,
            Title = Title,
            Rows = Rows,
            OtherHorizons = otherHorizons,
        };
        Fault[] faults = [.. Terminal.IsOutput(Path) ? [] : Attempt(Path, Format, result)];
        if (Terminal.IsOutput(Path) || faults.Length > 0)
        {
            Print(result, mayAbridge: faults.Length == 0);
            faults = Array.ConvertAll(
                faults, fault => fault with { Mend = $"{fault.Mend} The result went to standard output instead." });
        }

        faults = [.. faults, .. Chart is null ? [] : Attempt(Chart, ResultFormat.Of(Chart)!, result)];

        // Where the verdict is out of sight, it is told: always if it is bad news, and on a screen in any case.
        if ((!Terminal.IsOutput(Path) || Format.Name == ResultFormat.Csv.Name)
            && (Terminal.ErrorIsScreen || solution.Status != Status.Optimal || solution.Revision is not null
                || solution.Then?.Status == Status.Feasible
                || result.Choice is { LeftOut.IsEmpty: false }))
        {
            Terminal.Tell(
                [.. Summary.Verdict(solution, ShowsTimings), .. Summary.Choice(result), .. RevisionText.Of(solution)]);
        }

        if (faults.Length > 0)
        {
            throw new FaultException(faults.ToValueArray());
        }
    }

    private void Print(Readout result, bool mayAbridge)
    {
        if (Format == ResultFormat.Table)
        {
            TableWriter.Write(
                Terminal.Output, result, ShowsTimings, mayAbridge && Terminal.OutputIsScreen ? Terminal.Width() : null);
        }
        else
        {
            Format.Write(Terminal.Output, result);
        }

        Terminal.Output.Flush();
    }

    private ValueArray<Fault> Attempt(string path, ResultFormat format, Readout result)
    {
        try
        {
            Terminal.Save(path, format, result);
            return [];
        }
        catch (FaultException error)
        {
            return error.Faults;
        }
    }
}
