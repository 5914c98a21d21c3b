using System.Globalization;
using OneMachine.Tests.Soak;

// Usage: dotnet run --project Tests -- [COUNT [FIRST-SEED [KIND...]]]
var count = args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 1000;
var firstSeed = args.Length > 1 ? int.Parse(args[1], CultureInfo.InvariantCulture) : 0;
var failures = 0;
foreach (var trial in Trials.All.Where(trial => args.Length <= 2 || args.Skip(2).Contains(trial.Kind)))
{
    int[] seeds = [.. Enumerable.Range(firstSeed, count).Where(seed => seed % trial.OneIn == 0)];
    var failed = 0;
    Parallel.ForEach(seeds, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, seed =>
    {
        if (Record.Exception(() => trial.Run(new Random(seed))) is { } failure
            && Interlocked.Increment(ref failed) <= 5)
        {
            Console.WriteLine($"FAILED; repeat with the arguments 1 {seed} {trial.Kind}\n{failure}\n");
        }
    });
    Console.WriteLine($"{trial.Kind}: {seeds.Length} tried, {failed} failed");
    failures += failed;
}

return failures == 0 ? 0 : 1;
