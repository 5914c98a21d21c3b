using System.Runtime.CompilerServices;

namespace OneMachine.Input;

/// <summary>
/// What messages call the options: flags in the command, and properties of <see cref="ReadOptions"/> in the library.
/// </summary>
internal sealed record OptionNames(bool AsFlags)
{
    public string Start => Pick("--start");

    public string StartExample => AsFlags ? "--start 2027-03-01" : $"{Start} = new(2027, 3, 1)";

    public string WorkingDays => Pick("--working-days");

    public string Week => Pick("--week");

    public string Hours => Pick("--hours");

    public string ShiftsFile => Pick("--shifts");

    public string WholeDays => Pick("--whole-days");

    public string PagesPerDay => Pick("--pages-per-day");

    public string Holidays => Pick("--holidays");

    public string DayStart => Pick("--day-start");

    public string Unit => Pick("--unit");

    public string HoursPerDay => Pick("--hours-per-day");

    public string ColumnOf => Pick("--column");

    public string Columns => Pick("--columns");

    public string ColumnsExample =>
        AsFlags ? "--columns id,name,duration,after" : $"{Columns} = [\"id\", \"name\", \"duration\", \"after\"]";

    public string InputFormat => Pick("--input-format");

    public string Instance => Pick("--instance");

    public string AllInstances => AsFlags ? "solve --instance all" : "ProblemFile.LoadAll";

    public string Separator => Pick("--separator");

    public string Sheet => Pick("--sheet");

    public string Encoding => Pick("--encoding");

    public string Decimal => Pick("--decimal", nameof(ReadOptions.DecimalComma));

    public string DecimalChoice => AsFlags ? "--decimal point or --decimal comma" : $"{Decimal} = false or true";

    public string DateOrder => Pick("--date-order", nameof(ReadOptions.DayFirst));

    public string DateOrderChoice => AsFlags ? "--date-order dmy or --date-order mdy" : $"{DateOrder} = true or false";

    public string CoursesFile => Pick("--courses");

    public string PausesFile => Pick("--pauses");

    public string SetupsFile => Pick("--setups");

    public string Setup => Pick("--setup");

    public string InitialFamily => Pick("--initial-family");

    public string Objective => Pick("--objective");

    public string TotalCost => AsFlags ? "--objective total-cost" : $"{Objective} = Objective.TotalCost";

    public string Until => Pick("--until");

    public string MakespanPrice => Pick("--makespan-price");

    public string IncludeDone => Pick("--include-done");

    public string Where => Pick("--where");

    public string MissingDuration => Pick("--missing-duration");

    public string IgnoreOutsideLinks => Pick("--outside-links ignore");

    public string IgnoreUnsupportedLinks => Pick("--unsupported-links ignore");

    /// <summary>An option with a word as its value.</summary>
    public string Set(string option, string value) =>
        AsFlags ? $"{option} {value}" : $"{option} = {Words.Quote(value)}";

    /// <summary>The option that reads a field from a column, or from none.</summary>
    public string Column(string field, string? header) =>
        !AsFlags ? $"{ColumnOf}[\"{field}\"] = {Words.Quote(header ?? "")}"
        : header is null ? $"--column {field}=none"
        : $"--column {Words.Quote($"{field}={header}")}";

    /// <summary>The option that chooses the rows that meet a condition.</summary>
    public string Rows(string condition) =>
        AsFlags ? $"--where {Words.Quote(condition)}" : $"{Where} = [{Words.Quote(condition)}]";

    private string Pick(string flag, [CallerMemberName] string property = "") =>
        AsFlags ? flag : $"{nameof(ReadOptions)}.{property}";
}
