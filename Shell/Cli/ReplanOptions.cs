using System.CommandLine;
using OneMachine.Cells;
using OneMachine.Input;

namespace OneMachine.Cli;

/// <summary>The options that hold a solve to an earlier plan, or to some jobs first.</summary>
internal sealed class ReplanOptions
{
    private readonly Option<string> first =
        Options.Text("--first", "JOBS", "Start the order with these jobs, such as a,b.");
    private readonly Option<string> previous = Options.Text(
        "--previous", "FILE", "An earlier result: keep to its order where that costs nothing, and say what moved.");
    private readonly Option<string> freeze = Options.Text(
        "--freeze", "N|DATE", "Keep the order and times of all that --previous starts before this time or date.");

    /// <summary>Adds the options to a command.</summary>
    public ReplanOptions(Command command) => Array.ForEach(All, command.Add);

    public Option[] All => [first, previous, freeze];

    /// <exception cref="FaultException">The earlier result is to come from where the problem does.</exception>
    public void DemandOwnInput(ParseResult parsed, string problemPath)
    {
        if (parsed.GetValue(previous) == "-" && problemPath == "-")
        {
            throw previous.Refusal(
                "standard input cannot hold both the problem and the earlier result", "Put one of them in a file.");
        }
    }

    /// <exception cref="FaultException">An option or the earlier result has a fault.</exception>
    public SolveOptions AddedTo(
        SolveOptions options, ParseResult parsed, Terminal terminal, Problem problem, ReadOptions reading)
    {
        var quiet = reading with { OnNotice = null };
        var earlier = parsed.GetValue(previous) is not { } path ? null
            : ScheduleReader.Earlier(problem, terminal.Read(path), Terminal.NameOf(path), quiet).OrThrow();
        var times = earlier is null ? null : EarlierTimes.Of(earlier, problem, reading.DayFirst);
        return options with
        {
            First = parsed.GetValue(first) is { } list ? Pinned(problem, list) : [],
            Previous = times is null ? earlier?.Order ?? [] : [],
            PreviousSchedule = times,
            Freeze = parsed.GetValue(freeze) is not { } text ? null
                : times is not null ? Limit(problem, text, reading.DayFirst)
                : throw freeze.Refusal(
                    earlier is null ? "there is no plan to freeze" : "the previous plan is an order without times",
                    "Give a result of solve as --previous."),
        };
    }

    // An id or a name may itself hold a comma.
    private ValueArray<string> Pinned(Problem problem, string list)
    {
        bool IsKnown(string word) => problem.Index[word] >= 0 || problem.Jobs.Any(job => job.Name == word);
        ValueArray<string> words = IsKnown(list) ? [list]
            : [.. list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)];
        return words.Count == 0 ? throw first.Refusal("it names no job", "Give ids, such as a,b.")
            : words.All(IsKnown) ? words
            : [.. ScheduleList.Read(problem, list)];
    }

    private decimal Limit(Problem problem, string text, bool? isDayFirst)
    {
        var axis = problem.TimeAxis;
        FaultException Refusal(string complaint, string mend) =>
            freeze.Refusal($"{Words.Quote(text)} {complaint}", mend);
        if (DateText.Parse(text, axis.Start) is { } date)
        {
            return axis.Start is null ? throw Refusal("is a date, and the plan has no start", "Add --start.")
                : date.Read(isDayFirst) is not { } day ? throw Refusal("could be two dates", "Write it as 2027-03-08.")
                : date.Time is { } clock && axis.ShowsTimes ? axis.TimeOf(day, clock)
                : axis.TimeOf(day, close: false);
        }

        var length = NumberText.Length(text, 0);
        var (unit, own) = (TimeUnits.Named(text[length..]), TimeUnits.Named(axis.Unit ?? ""));
        decimal? scale = length == text.Length || (unit == own && unit != TimeUnit.None) ? 1
            : unit == TimeUnit.Days && own != TimeUnit.None ? axis.UnitsPerDay
            : null;
        return NumberText.Parse(text[..length], '.') is >= 0 and <= Limits.Total and var count && scale is not null
            ? count * scale.Value
            : throw Refusal(
                "is neither a time nor a date", "Write a number in the plan's unit, \"2 days\" or 2027-03-08.");
    }
}
