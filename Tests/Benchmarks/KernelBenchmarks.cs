using BenchmarkDotNet.Attributes;
using OneMachine.Precedence;

namespace OneMachine.Benchmarks;

/// <summary>The hot loops of pair-cut, on the largest block of a random graph, and the memo table.</summary>
[MemoryDiagnoser]
public class KernelBenchmarks
{
    private Block whole = null!, block = null!;

    [Params(100, 1000)]
    public int Jobs { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        whole = Block.Of(Families.Precedence.Of(Jobs).Instance.Assume<Linear>());
        block = Decomposition.Of(whole).OfType<Block>().MaxBy(part => part.Count)!;
    }

    [Benchmark]
    public int Split() => Decomposition.Of(whole).Count();

    [Benchmark]
    public Int128 CutPairs() => PairBound.Of(block, forwardOnly: false, Meter.Usual).Last().Value.Bound;

    [Benchmark]
    public int Coalesce() => Coalescing.Order(whole.Graph, whole.Duration, whole.Weight).Length;

    [Benchmark]
    public int Shift() => ShiftPass.Of(block, block.Graph.Order, isLater: true).Length;

    [Benchmark]
    public long Memoize() =>
        Memo.Solve<int, long>(Jobs, (ways, n) => n < 2 ? 1 : (ways(n - 1) + ways(n - 2)) % 1_000_003);
}
