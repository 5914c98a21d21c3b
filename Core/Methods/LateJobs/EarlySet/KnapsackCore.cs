namespace OneMachine.Supporting;

/// <summary>Fixing by reduced costs, which shrinks a knapsack to its core: the part that is in doubt.</summary>
internal static class KnapsackCore
{
    /// <summary>
    /// A knapsack that keeps every selection of at least the goal's weight, and whose selections are all feasible; null
    /// if there is none. An item that must be skipped is dropped, one that must be taken is settled, and a task is
    /// forced at the first item by which it must be done.
    /// </summary>
    public static Knapsack? Of(Lagrangian bound, long goal)
    {
        var knapsack = bound.Knapsack;
        var (items, needs) = (knapsack.Items, knapsack.Needs);
        var slack = bound.Slack(goal);
        Int128 LossIfDone(Need need) => Int128.Max(0, bound.BestAfter(need) - bound.BestUpTo(need));
        Int128 LossIfUndone(Need need) => Int128.Max(0, bound.BestUpTo(need) - bound.BestAfter(need));

        // The task of a skipped item either goes without its share, or is not done by then.
        Int128 LossIfUnpaid(Need need) => Int128.Min(bound.Share(need), LossIfUndone(need));
        Int128 LossIfSkipped(int item) => bound.LossIfSkipped(item) + knapsack.NeedsOf(item).Total(LossIfUnpaid);
        ImmutableArray<bool> mustTake = [.. items.Select((item, at) => item.IsForced || LossIfSkipped(at) > slack)];
        bool MustTake(int item) => mustTake[item];
        bool MayTake(int item) => bound.LossIfTaken(item) + knapsack.NeedsOf(item).Total(LossIfDone) <= slack;

        var mustBeDone = needs.RemoveAll(need => !MustTake(need.Item) && LossIfUndone(need) <= slack);
        var firstOfTask = Positions.FirstAndLast(knapsack.Tasks, mustBeDone.Length, at => mustBeDone[at].Task).First;
        int ForcedAt(int task) => firstOfTask[task] < 0 ? int.MaxValue : mustBeDone[firstOfTask[task]].Item;

        IEnumerable<Demand> Remains(Item item, int at)
        {
            var tasks = ImmutableArray.CreateRange(knapsack.NeedsOf(at), need => need.Task);
            yield return new(
                Item.Forced(MustTake(at) ? item.Duration : 0, item.Due), tasks.RemoveAll(task => ForcedAt(task) != at));
            if (!MustTake(at) && MayTake(at))
            {
                yield return new(item, tasks.RemoveAll(task => ForcedAt(task) <= at));
            }
        }

        var lastOfTask = Positions.FirstAndLast(knapsack.Tasks, needs.Length, at => needs[at].Task).Last;
        return slack < 0 ? null : Knapsack.Of(
            [.. items.SelectMany(Remains)],
            ImmutableArray.CreateRange(lastOfTask, need => needs[need].Duration),
            knapsack.Selecting(MustTake));
    }
}
