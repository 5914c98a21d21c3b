namespace OneMachine;

/// <summary>
/// The three shapes of an exact search, over a problem's jobs, for costs of your own: a lazy sequence of orders, a tree
/// to fold, and memoized recursion over sets.
/// </summary>
public static class Exploration
{
    /// <summary>The schedule of each feasible order, lazily, with each job as early as it can run.</summary>
    /// <remarks>
    /// The orders come in dictionary order of the jobs' positions, and none is kept. Each choice of optional jobs gives
    /// orders of its own. No job is interrupted for another.
    /// </remarks>
    public static IEnumerable<Schedule> Orders(this Problem problem) =>
        problem.Tree().Unfolded.Nodes().Where(prefix => prefix.IsComplete).Select(prefix => prefix.Schedule);

    /// <summary>The root of the branching tree of those orders: the empty prefix.</summary>
    public static Prefix Tree(this Problem problem) => new(JobSubset.All(problem), []);

    /// <summary>The value of a recurrence at the set of all jobs, computing each set once. Depth is no limit.</summary>
    /// <param name="problem">The jobs and their precedence. Other constraints are the recurrence's to keep.</param>
    /// <param name="recurrence">
    /// The value of a set, given the function that gives those of smaller sets. It must be pure and catch no exception
    /// of that function, since a deep call is abandoned and made again.
    /// </param>
    /// <typeparam name="T">The type of the values.</typeparam>
    public static T OverSubsets<T>(this Problem problem, Func<Func<JobSubset, T>, JobSubset, T> recurrence)
    {
        ArgumentNullException.ThrowIfNull(recurrence);
        return Memo.Solve(JobSubset.All(problem), recurrence);
    }
}
