using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using OneMachine.Benchmarks;

switch (args)
{
    case ["trial", var solver, var file, var seconds]:
        Console.WriteLine(Trial.Measure(solver, file, double.Parse(seconds, null)));
        return 0;
    case ["kernels"]:
        BenchmarkRunner.Run<KernelBenchmarks>(DefaultConfig.Instance.AddJob(BenchmarkDotNet.Jobs.Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)));
        return 0;
    case [] or ["--time-limit", _]:
        File.WriteAllText(Path.Combine(Report.Root, "docs", "benchmarks.md"), Report.Page(args is [_, var limit] ? double.Parse(limit, null) : 30));
        return 0;
    default:
        Console.Error.WriteLine("Usage: dotnet run --project Tests/Benchmarks -c Release [-- --time-limit SECONDS | -- kernels]");
        return 2;
}
