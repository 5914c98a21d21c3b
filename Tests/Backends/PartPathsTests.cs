using OneMachine.Preemptive;

namespace OneMachine.Tests.Backends;

public class PartPathsTests
{
    [Property(MaxTest = 100)]
    public Property The_sweeps_agree_with_listing_every_path() => Laws.ForAll(
        EqualJobs.Problems(maxJobs: 4)
            .Where(problem => Feasibility.FirstOverdue(problem.Instance.Assume<Weighted>()) is null),
        problem =>
        {
            var grid = SlotGrid.Coarse(problem.Instance.Assume<Weighted>());
            var (cells, parts) = (grid.FewestCells(), (int)grid.Parts);
            var random = SeededRandom.Seeded(cells.Length);
            ImmutableArray<double> prices =
                [.. Enumerable.Range(0, (int)grid.Slots).Select(slot => -random[slot].Between(0, 9))];
            Int128 Cost(Cell[] path) => path.Total(cell => cell.Cost - (Int128)prices.ElementAtOrDefault(cell.Slot));
            var paths = Enumerable.Range(1, parts - 1).Aggregate(
                cells.Where(cell => cell.Part == 0).Select(cell => new[] { cell }),
                (begun, part) =>
                    from path in begun
                    from cell in cells
                    where cell.Part == part && cell.SharesChain(path[^1])
                        && (cell.Slot > path[^1].Slot || cell.Slot == grid.Slots)
                    select (Cell[])[.. path, cell]).ToArray();
            var cheapest = paths.GroupBy(path => path[0].Job).ToDictionary(own => own.Key, own => own.Min(Cost));
            var bound = (Int128)prices.Sum() + cheapest.Values.Total(cost => cost);

            var exact = SlotPrices.Bound(cells, problem.Jobs.Count, parts, prices, toBeat: bound + 4);

            Assert.Equal(bound, exact.Bound);
            Assert.Equal(
                cells.Intersect(paths.Where(path => Cost(path) - cheapest[path[0].Job] < 4).SelectMany(path => path)),
                exact.Live);

            var (dual, ends, costs) = new CheapestPaths(cells, problem.Jobs.Count, parts).At(prices);
            Assert.Equal((double)bound, dual.Value);
            Assert.Equal(
                dual.Value, costs.Sum() + prices.Zip(dual.Subgradient, (price, vacancy) => price * vacancy).Sum());
            Assert.All(cheapest, job => Assert.Contains(
                paths, path => path[0].Job == job.Key && Cost(path) == job.Value && path[^1].Slot == ends[job.Key]));
        });
}
