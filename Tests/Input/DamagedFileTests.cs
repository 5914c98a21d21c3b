using System.Text;

namespace OneMachine.Tests.Input;

public class DamagedFileTests
{
    private static readonly string[] Splinters =
    [
        "\"", ",", ";", "\t", "\n", "\r", "\0", " ", "-", ".", ":", "/", "0", "1", "[", "]", "{", "}", "e", "FS", "+",
        "(", "½", "\u0301", "\\ud800",
        "1e28", "99999999999999999999",
        "0001-01-01", "9999-12-31", " weeks", " min", "%", "k", "P", "```", "sep=", "\n\nfrom,to\n",
        "\n\ncourse,jobs\n", "parent", "priority", "level",
        "due", "Total", "\u001b[2J",
    ];

    private static readonly ReadOptions[] Options =
    [
        new(), Loaded.March, new() { Start = DateOnly.MaxValue, WorkingDays = true, HoursPerDay = 0.01m, Unit = "s" },
        new() { Columns = ["id", "-", "duration", "after", "parent"] },
        new() { Separator = ' ' },
        new()
        {
            ColumnOf = new Dictionary<string, string> { ["duration"] = "2", ["rank"] = "3" },
            Objective = Objective.LateJobs,
        },
    ];

    private static readonly (string Name, byte[] Bytes)[] Samples =
    [
        .. Directory.GetFiles(CommandLine.File("Tests/Samples")).Order(StringComparer.Ordinal)
            .Select(path => (Path.GetFileName(path), File.ReadAllBytes(path))),
        ("book.xlsx", Xlsx.Of(("Tasks", "id|duration|after\n1|2.5\n2|3|1"))),
        ("noise", []),
    ];

    [Property(MaxTest = 1000)]
    public Property No_bytes_make_a_reader_throw_or_steer_the_terminal() =>
        Prop.ForAll(Gen.Choose(0, int.MaxValue - 1).ToArbitrary(), seed => ReadDamagedSample(new Random(seed)));

    internal static void ReadDamagedSample(Random random)
    {
        var (name, bytes) = Samples[random.Next(Samples.Length)];
        var loaded =
            Loaded.From(Enumerable.Range(0, random.Next(1, 8)).Aggregate(bytes, (sound, _) => Damage(sound, random)),
            Options[random.Next(Options.Length)], name, checksRoundTrip: false);
        Assert.True(loaded.Problem is not null || loaded.Faults.Count > 0);
        Assert.DoesNotContain(loaded.Notices + string.Concat(loaded.Faults), c => c != '\n' && Words.Steers(c));
    }

    private static byte[] Damage(byte[] bytes, Random random)
    {
        var from = random.Next(bytes.Length + 1);
        var to = Math.Min(bytes.Length, from + (random.Next(20) == 0 ? bytes.Length : random.Next(4)));
        var patch = random.Next(5) == 0
            ? [.. Enumerable.Range(0, random.Next(4)).Select(_ => (byte)random.Next(256))]
            : Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]);
        return [.. bytes[..from], .. patch, .. bytes[to..]];
    }
}
