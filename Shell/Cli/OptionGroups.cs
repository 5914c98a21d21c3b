using System.CommandLine;

namespace OneMachine.Cli;

/// <summary>Lists a command's many options by the task that they serve.</summary>
internal static class OptionGroups
{
    private const int NameWidth = 28, TextWidth = 68;

    // An option that is not named here is one for reading the file.
    private const string Reading = "Reading the file";

    private static readonly (string Title, string Names)[] Groups =
    [
        ("What to aim for", "--objective --until --then --makespan-price --preemptive"),
        ("The result",
            "--output --format --chart --title --by-day --phases --keep-columns --alternatives --no-timings"),
        ("The calendar",
            "--start --working-days --week --hours --shifts --holidays --pauses --whole-days --day-start "
            + "--hours-per-day --pages-per-day"),
        ("Changeovers and courses", "--setups --setup --initial-family --courses"),
        ("Re-planning", "--previous --freeze --first"),
        (Reading, ""),
        ("The search", "--time-limit --memory-limit --step-limit --threads --method --known"),
    ];

    /// <summary>The lines of each group that holds any of the options, with a blank line after it.</summary>
    public static IEnumerable<string> Lines(IEnumerable<Option> options)
    {
        var byTitle = options.ToLookup(option =>
            Groups.FirstOrDefault(group => group.Names.Split(' ').Contains(option.Name)).Title ?? Reading);
        return
            from topic in Groups
            where byTitle.Contains(topic.Title)
            let ordered = byTitle[topic.Title].OrderBy(option => Array.IndexOf(topic.Names.Split(' '), option.Name))
            from line in ordered.SelectMany(Describe).Prepend($"{topic.Title}:").Append("")
            select line;
    }

    /// <summary>A name with its description beside it, wrapped.</summary>
    public static IEnumerable<string> Entry(string name, string description) =>
        Output.Labels.Wrap(description, TextWidth).Select((line, at) => $"  {(at == 0 ? name : ""),-NameWidth} {line}");

    private static IEnumerable<string> Describe(Option option) =>
        Entry($"{option.Name} {option.HelpName}", option.Description ?? "");
}
