using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using OneMachine.Benchmarks;
using Report = OneMachine.Benchmarks.Report;

switch (args)
{
    case ["trial", var solver, var file, var seconds]:
        Console.WriteLine(Trial.Measure(solver, file, double.Parse(seconds, null)));
        return 0;
    case ["kernels"]:
        BenchmarkRunner.Run<KernelBenchmarks>(
            DefaultConfig.Instance.AddJob(
                BenchmarkDotNet.Jobs.Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)));
        return 0;
    case var _ when args.Chunk(2).All(pair => pair is ["--time-limit" or "--seeds" or "--sips", _]):
        var options = args.Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]);
        var report = new Report(
            double.Parse(options.GetValueOrDefault("--time-limit", "10"), null),
            int.Parse(options.GetValueOrDefault("--seeds", "3"), null),
            options.TryGetValue("--sips", out var folder) ? new(folder) : null);
        File.WriteAllText(Path.Combine(Report.Root, "docs", "benchmarks.md"), report.Page());
        return 0;
    default:
        Console.Error.WriteLine(
            "Usage: dotnet run --project Tests/Benchmarks -c Release -- [--time-limit SECONDS] [--seeds N] [--sips "
                + "FOLDER] | kernels");
        return 2;
}
