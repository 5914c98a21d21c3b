namespace OneMachine.Courses;

/// <summary>Breadth-first search in the graph that joins two jobs if they share a course.</summary>
internal static class BreadthFirst
{
    /// <summary>
    /// All jobs in the order in which they are met. When a component is spent, the next job after the root, cyclically,
    /// starts another. Linear.
    /// </summary>
    public static ImmutableArray<int> Order(SpanProblem part, int root)
    {
        var order = new List<int>(part.Count);
        var isMet = new bool[part.Count];
        var isWalked = new bool[part.Courses.Length];
        void Meet(int job)
        {
            if (!isMet[job])
            {
                isMet[job] = true;
                order.Add(job);
            }
        }

        for (var at = 0; at < part.Count; at++)
        {
            for (; at == order.Count; root = (root + 1) % part.Count)
            {
                Meet(root);
            }

            foreach (var course in part.CoursesOf[order[at]])
            {
                foreach (var job in isWalked[course] ? [] : part.Courses[course].Jobs)
                {
                    Meet(job);
                }

                isWalked[course] = true;
            }
        }

        return order.ToArray().AsImmutable();
    }
}
