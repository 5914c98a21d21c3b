namespace OneMachine.Days;

/// <summary>From some day on, any work can be moved a cycle earlier at no loss. So no longer wait can pay.</summary>
internal sealed record DayCycle(int From, int Length)
{
    // A week of seven days with a break in each.
    private const int Longest = 14;

    /// <summary>The cycle that allows the shortest waits. O((n + courses) × days) for each length.</summary>
    public static DayCycle Of(DayProblem problem) => Enumerable.Range(1, Longest)
        .Select(length => new DayCycle(1 + LastUnlike(problem, length), length))
        .MinBy(cycle => cycle.From + cycle.Length)!;

    /// <summary>The last day on which work need resume after a given one.</summary>
    public int LastAfter(int day) => Math.Max(day + 1, From) + Length - 1;

    /// <summary>The first day that is a whole number of cycles before a given one, or that day.</summary>
    public int Phase(int day) => day < From ? day : From + ((day - From) % Length);

    // The last day that cannot stand in for the one a cycle later, or −1.
    private static int LastUnlike(DayProblem problem, int length)
    {
        var (days, last) = (problem.Days, problem.Days.Length - 1 - length);
        long Rise(ImmutableArray<long> pay, int day) => pay[day + length] - pay[day];
        bool PaysAlike(DayCourse course, int day) => Rise(course.Opening, day) == Rise(course.Closing, last)
            && Rise(course.Closing, day) == Rise(course.Closing, last);
        bool StandsIn(int day) => days[day].Length >= days[day + length].Length
            && days[day + length].From - days[day].From == days[^1].From - days[last].From
            && problem.Fits.All(fits => fits[day] || !fits[day + length])
            && problem.Courses.All(course => PaysAlike(course, day));
        return Enumerable.Range(0, Math.Max(0, last + 1)).Reverse().FirstOrDefault(day => !StandsIn(day), -1);
    }
}
