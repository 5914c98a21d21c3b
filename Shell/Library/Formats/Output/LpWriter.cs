using System.Globalization;
using OneMachine.Search;

namespace OneMachine.Output;

/// <summary>Writes an integer program in the LP format that CPLEX, Gurobi, HiGHS, SCIP and GLPK share.</summary>
/// <remarks>
/// The objective is in the problem's own units. Users' text appears only inside comments, escaped and cut short.
/// </remarks>
internal static class LpWriter
{
    // Some readers refuse long lines.
    private const int TermsPerLine = 6;

    // Readers disagree on a constant in the objective and on an empty sum, so both use a variable that is fixed at 1.
    private const string One = "constant";

    public static void Write(TextWriter writer, Instance instance, LinearProgram program)
    {
        foreach (var line in Lines(instance, program))
        {
            writer.Write(line);
            writer.Write('\n');
        }
    }

    private static IEnumerable<string> Lines(Instance instance, LinearProgram program)
    {
        var (variables, all) = (program.Variables, Enumerable.Range(0, program.Variables.Length));
        ImmutableArray<string> names = [.. all.Select(program.Name)];
        var costs = all.Where(at => variables[at].Cost != 0)
            .Select(at => Product(variables[at].Cost, instance.CostScale, names[at]));
        IEnumerable<string> Row(Constraint row, int at) => Wrapped(
            $" c{Whole(at + 1)}:",
            row.Terms.Select(term => Product(term.Coefficient, default, names[term.Variable]))
                .DefaultIfEmpty($"0 {One}")
                .Append(
                    $"{row.Relation switch { Relation.AtMost => "<=", Relation.Exactly => "=", _ => ">=" }} "
                        + $"{Whole(row.Limit)}"));

        string Range(int at) => $" {Whole(variables[at].Low)} <= {names[at]} <= {Whole(variables[at].High)}";
        IEnumerable<string>[] sections =
        [
            program.Legend.Concat(instance.Jobs.Select(job => $"Job {Whole(job + 1)} is {instance.Name(job)}."))
                .Select(line => $"\\ {Words.Plain(line)}"),
            Wrapped(" cost:", costs.Append(Product(program.Constant, instance.CostScale, One))).Prepend("Minimize"),
            program.Constraints.SelectMany(Row).Append($" fixed_{One}: {One} = 1").Prepend("Subject To"),
            Section("Bounds", all.Where(at => !IsBinary(variables[at])).Select(Range)),
            Section("Binary", Wrapped("", all.Where(at => IsBinary(variables[at])).Select(at => names[at]))),
            Section("General", Wrapped(
                "", all.Where(at => variables[at].IsInteger && !IsBinary(variables[at])).Select(at => names[at]))),
            ["End"],
        ];
        return sections.SelectMany(section => section);
    }

    private static bool IsBinary(Variable variable) => variable is { IsInteger: true, Low: 0, High: 1 };

    private static IEnumerable<string> Section(string title, IEnumerable<string> lines) =>
        lines.Any() ? lines.Prepend(title) : [];

    private static IEnumerable<string> Wrapped(string label, IEnumerable<string> words) =>
        words.Chunk(TermsPerLine)
            .Select((chunk, at) => $"{(at == 0 ? label : new string(' ', label.Length))} {string.Join(' ', chunk)}");

    private static string Product(Int128 units, Scale scale, string name) =>
        $"{(units < 0 ? '-' : '+')} "
            + $"{(Number(Int128.Abs(units), scale) is not "1" and var size ? $"{size} " : "")}{name}";

    // By its digits, since a sum of costs in a program may be past the range of a decimal.
    private static string Number(Int128 units, Scale scale)
    {
        var digits = Whole(units).PadLeft(scale.Places + 1, '0');
        return scale.Places == 0
            ? digits
            : $"{digits[..^scale.Places]}.{digits[^scale.Places..]}".TrimEnd('0').TrimEnd('.');
    }

    private static string Whole(Int128 number) => number.ToString(CultureInfo.InvariantCulture);
}
