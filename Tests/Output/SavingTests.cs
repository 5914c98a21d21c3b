using OneMachine.Output;

namespace OneMachine.Tests.Output;

public sealed class SavingTests : IDisposable
{
    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_extension_chooses_the_format()
    {
        var solution = Results.Site;
        (string Name, string Text)[] files =
        [
            ("a.txt", solution.ToTable()), ("a.JSON", solution.ToJson()), ("a.csv", solution.ToCsv()),
            ("a.svg", solution.ToSvg()), ("a.html", solution.ToHtml()),
        ];
        Assert.All(files, file =>
        {
            solution.Save(folder[file.Name]);
            Assert.Equal(System.Text.Encoding.UTF8.GetBytes(file.Text), File.ReadAllBytes(folder[file.Name]));
        });
    }

    [Fact]
    public void A_csv_file_beyond_ascii_is_marked_as_utf8()
    {
        Results.Awkward.Save(folder["a.csv"]);
        Assert.Equal("\uFEFFjob"u8, File.ReadAllBytes(folder["a.csv"]).AsSpan(0, 6));
    }

    [Property(MaxTest = 50)]
    public Property A_saved_problem_loads_as_it_was() => Prop.ForAll(
        Gen.OneOf(Results.Any, Gen.Elements(Results.All)).ToArbitrary(), solution =>
    {
        solution.Problem.Save(folder["problem.json"]);
        Assert.Equal(solution.Problem, ProblemFile.Load(folder["problem.json"]));
    });

    [Fact]
    public Task Bad_paths_are_faults()
    {
        Directory.CreateDirectory(folder["plans.csv"]);
        var faults = new[] { "a.ods", "a", "plans.csv", "none/a.csv" }.Select(
            name => Results.Site.TrySave(folder[name]))
            .Append(Results.Site.Problem.TrySave(folder["a.csv"]));
        return Verify(folder.Hide(string.Join('\n', faults.SelectMany(result => result.FaultList()))));
    }

    [Theory]
    [InlineData("")]
    [InlineData("the old plan")]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else(string old)
    {
        var result = OutputFile.Write(folder.Put("plan.txt", old), writer =>
        {
            writer.Write(new string('x', 200_000));
            throw new IOException("No space left on device");
        });
        Assert.Contains("No space left", result.FaultList().Single().Cause, StringComparison.Ordinal);
        Assert.Equal(old, File.ReadAllText(folder["plan.txt"]));
        Assert.Equal(["plan.txt"], folder.Names);
    }

    [Fact]
    public void Probing_changes_nothing()
    {
        Assert.True(
            OutputFile.Probe(folder.Put("old.txt", "old")).IsSuccess && OutputFile.Probe(folder["new.txt"]).IsSuccess);
        Assert.True(OutputFile.Probe(folder[new string('x', 300)]).IsFail);
        Assert.Equal(["old.txt"], folder.Names);
        Assert.Equal("old", File.ReadAllText(folder["old.txt"]));
    }

    [UnixFact]
    public void Links_are_followed_and_kept()
    {
        Directory.CreateDirectory(folder["deep/er"]);
        Directory.CreateSymbolicLink(folder["short"], "deep/er");
        File.CreateSymbolicLink(folder["deep/er/link.csv"], "../real.csv");
        Results.Shoot.Save(folder["short/link.csv"]);
        Results.Site.Save(folder["short/link.csv"]);
        Assert.Equal(Results.Site.ToCsv(), File.ReadAllText(folder["deep/real.csv"]));
        Assert.Equal("../real.csv", new FileInfo(folder["deep/er/link.csv"]).LinkTarget);
    }

    [UnixFact]
    public void A_loop_of_links_is_a_fault()
    {
        File.CreateSymbolicLink(folder["loop.csv"], "loop.csv");
        Assert.Contains(
            "loop)", Results.Site.TrySave(folder["loop.csv"]).FaultList().Single().Cause, StringComparison.Ordinal);
    }

    [UnixFact]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void A_private_file_stays_private()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.SetUnixFileMode(folder.Put("plan.csv", "old"), Private);
        Results.Site.Save(folder["plan.csv"]);
        Assert.Equal(Private, File.GetUnixFileMode(folder["plan.csv"]));
    }

    [UnixFact]
    public async Task A_named_pipe_is_written_to_and_not_replaced()
    {
        using var maker = System.Diagnostics.Process.Start("mkfifo", [folder["pipe.csv"]]);
        await maker.WaitForExitAsync();
        Assert.True(OutputFile.Probe(folder["pipe.csv"]).IsSuccess);
        var reading = Task.Run(() => File.ReadAllText(folder["pipe.csv"]));
        Results.Site.Save(folder["pipe.csv"]);
        Assert.Equal((Results.Site.ToCsv(), 0), (await reading, new FileInfo(folder["pipe.csv"]).Length));
    }
}
