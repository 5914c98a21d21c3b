namespace OneMachine.Days;

/// <summary>Where a walk over choices of days stands.</summary>
/// <param name="DayOf">Its days, which may be overfull or break dates and arcs.</param>
/// <param name="Penalty">What it charges for each unit of time by which they do.</param>
/// <param name="Best">The best feasible days of its last slice, if it met any.</param>
internal sealed record DayWalk(ImmutableArray<int> DayOf, double Penalty, DayPlan? Best = null);

/// <summary>The moves of annealing over days: jobs change days, and whole days change places.</summary>
internal static class DayMoves
{
    // Moving a job, and updating one of its courses or arcs.
    private const int WorkPerShift = 30, WorkPerCourse = 7;

    // One move in so many is of whole days, which costs more. Most moves go no further than this many days.
    private const int DayMovePeriod = 16, Near = 3;

    // The penalty is revised after so many moves. It settles where about one state in six is feasible.
    private const int MovesPerRevision = 256;
    private const double Stricter = 1.01, Laxer = 0.95;

    /// <summary>The walk after some work at a temperature.</summary>
    public static DayWalk Anneal(
        DayProblem problem, DayMargins margins, DayWalk walk, double temperature, long work, SeededRandom random)
    {
        var (board, penalty) = (new Board(problem, margins, walk.DayOf), walk.Penalty);
        var (least, most) = (temperature / board.MeanDuration / 100, temperature * 1000);
        var (cost, excess) = (board.Cost, board.Excess);
        var best = excess == 0 ? new DayPlan(walk.DayOf, cost) : null;
        for (var move = 1L; board.Work < work; move++)
        {
            var draw = random[move];
            board.Move(draw);
            var loss = board.Cost - cost + (penalty * (board.Excess - excess));
            if (loss <= 0 || loss < -temperature * Math.Log(draw.Fraction))
            {
                (cost, excess) = (board.Cost, board.Excess);
                best = excess == 0 && !(best?.Cost <= cost) ? new([.. board.DayOf], cost) : best;
            }
            else
            {
                board.Undo();
            }

            if (move % MovesPerRevision == 0)
            {
                penalty = Math.Clamp(penalty * (excess > 0 ? Stricter : Laxer), least, most);
            }
        }

        return new([.. board.DayOf], penalty, best);
    }

    private sealed class Board
    {
        private readonly DayProblem problem;
        private readonly DayMargins margins;
        private readonly List<int>[] jobsOn;
        private readonly long[] load;

        // For each course, its number of jobs on each day, and its first and last day.
        private readonly int[][] held;
        private readonly int[] first, last;

        // The steps of the last move, each with the day that the job left.
        private readonly List<(int Job, int Day)> steps = [];
        private long pay, overload, faults;
        private int lastDay;

        public Board(DayProblem problem, DayMargins margins, ImmutableArray<int> dayOf)
        {
            (this.problem, this.margins, DayOf, lastDay) = (problem, margins, [.. dayOf], dayOf.Max());
            MeanDuration = Math.Max(1, problem.Duration.Average());
            (jobsOn, load) = ([.. problem.Days.Select(_ => new List<int>())], new long[problem.Days.Length]);
            foreach (var job in problem.Instance.Jobs)
            {
                Load(job, dayOf[job], 1);
                jobsOn[dayOf[job]].Add(job);
                faults += Faults(job);
            }

            held = [.. problem.Courses.Select(_ => new int[load.Length])];
            first = [.. problem.Courses.Select(course => course.Jobs.Min(job => dayOf[job]))];
            last = [.. problem.Courses.Select(course => course.Jobs.Max(job => dayOf[job]))];
            foreach (var (at, course) in problem.Courses.Index())
            {
                pay += course.Closing[last[at]] - course.Opening[first[at]];
                foreach (var job in course.Jobs)
                {
                    held[at][dayOf[job]]++;
                }
            }

            // Each arc was counted at both its ends.
            faults = (faults + problem.Instance.Jobs.Count(job => !margins.Fits[job][dayOf[job]])) / 2;
        }

        public int[] DayOf { get; }

        public double MeanDuration { get; }

        public long Work { get; private set; }

        public long Cost => pay + (problem.MakespanPrice * (problem.Days[lastDay].From + load[lastDay]));

        /// <summary>The time by which days are overfull. A broken date or arc counts as an average job.</summary>
        public double Excess => overload + (MeanDuration * faults);

        public void Move(SeededRandom random)
        {
            steps.Clear();
            Work += WorkPerShift;
            var job = random[0].Between(0, problem.Count - 1);
            var (from, to) = (DayOf[job], Math.Clamp(Target(job, random[1]), 0, load.Length - 1));
            if (from != to && random[2].Between(1, DayMovePeriod) == 1)
            {
                Rearrange(Math.Min(from, to), Math.Max(from, to), random[3]);
            }
            else if (from != to)
            {
                Exchange(job, to, random[3]);
            }
        }

        public void Undo()
        {
            for (var at = steps.Count - 1; at >= 0; at--)
            {
                Shift(steps[at].Job, steps[at].Day);
            }
        }

        // A day near the job's own, or that of another job of one of its courses, or any up to just past the last.
        private int Target(int job, SeededRandom random)
        {
            var (courses, kind) = (problem.CoursesOf[job], random[0].Between(0, 3));
            if (kind > 1 || courses.IsEmpty)
            {
                return kind == 2 ? DayOf[job] + random.Between(-Near, Near) : random.Between(0, lastDay + Near);
            }

            var mates = problem.Courses[courses[random[1].Between(0, courses.Length - 1)]].Jobs;
            return DayOf[mates[random.Between(0, mates.Length - 1)]];
        }

        // The job moves. Then up to three others go back and forth, each from a day that is overfull.
        private void Exchange(int job, int to, SeededRandom random)
        {
            var from = DayOf[job];
            var others = jobsOn[to].Count;
            Step(job, to);
            for (var count = others == 0 ? 0 : random.Between(0, 3); count > 0; count--)
            {
                var (source, target) = Overload(to) > 0 || steps.Count == 1 ? (to, from) : (from, to);
                if (steps.Count > 1 && Overload(source) == 0)
                {
                    break;
                }

                var jobs = jobsOn[source];
                Step(jobs[random[count].Between(0, Math.Max(0, jobs.Count - 2))], target);
            }
        }

        // The days of a range are reversed or rotated, or its ends change places.
        private void Rearrange(int low, int high, SeededRandom random)
        {
            var (kind, count) = (random.Between(0, 4), high - low + 1);
            var turn = kind == 2 ? 1 : kind == 3 ? count - 1 : random[0].Between(1, count - 1);
            for (var day = low; day <= high; day += kind == 0 ? count - 1 : 1)
            {
                foreach (var job in jobsOn[day])
                {
                    steps.Add((job, day));
                }
            }

            foreach (var (job, day) in steps)
            {
                Shift(job, kind <= 1 ? low + high - day : low + ((day - low + turn) % count));
            }
        }

        private void Step(int job, int to)
        {
            steps.Add((job, DayOf[job]));
            Shift(job, to);
        }

        private void Shift(int job, int to)
        {
            var from = DayOf[job];
            faults -= Faults(job);
            DayOf[job] = to;
            faults += Faults(job);
            jobsOn[from].Remove(job);
            Load(job, from, -1);
            Load(job, to, 1);
            jobsOn[to].Add(job);
            for (lastDay = Math.Max(lastDay, to); jobsOn[lastDay].Count == 0;)
            {
                lastDay--;
            }

            foreach (var at in problem.CoursesOf[job])
            {
                var (course, counts) = (problem.Courses[at], held[at]);
                var (opens, closes) = (Math.Min(first[at], to), Math.Max(last[at], to));
                counts[from]--;
                counts[to]++;
                while (counts[opens] == 0)
                {
                    opens++;
                }

                while (counts[closes] == 0)
                {
                    closes--;
                }

                pay += course.Closing[closes] - course.Closing[last[at]];
                pay -= course.Opening[opens] - course.Opening[first[at]];
                (first[at], last[at]) = (opens, closes);
            }

            var graph = problem.Instance.Graph;
            var touched = problem.CoursesOf[job].Length + graph.Predecessors[job].Length + graph.Successors[job].Length;
            Work += WorkPerShift + (WorkPerCourse * touched);
        }

        // Adds a job's time to a day's other jobs, or takes it off, with its set-up if none of them shares that.
        private void Load(int job, int day, int sign)
        {
            var (time, price) = margins.Setups.IsEmpty ? default : OwnSetup(job, day);
            overload -= Overload(day);
            load[day] += sign * (problem.Duration[job] + time);
            overload += Overload(day);
            pay += sign * price;
        }

        private (long Time, long Price) OwnSetup(int job, int day)
        {
            var setups = problem.Instance.Setups;
            var family = setups.FamilyOf(job);
            var isShared = jobsOn[day].Exists(other => setups.FamilyOf(other) == family);
            return isShared || family == SetupTable.NoFamily ? default : margins.Setups[family];
        }

        private long Overload(int day) => Math.Max(0, load[day] - problem.Days[day].Length);

        // One for a day that the job may not take, and one for each day that an arc or a lag of it lacks.
        private long Faults(int job)
        {
            var (day, graph) = (DayOf[job], problem.Instance.Graph);
            var count = margins.Fits[job][day] ? 0L : 1;
            foreach (var before in graph.Predecessors[job])
            {
                count += Math.Max(0, DayOf[before] - day);
            }

            foreach (var after in graph.Successors[job])
            {
                count += Math.Max(0, day - DayOf[after]);
            }

            foreach (var wait in problem.Instance.Lags.Before(job))
            {
                count += Math.Max(0, DayOf[wait.Job] + margins.DaysFor(wait) - day);
            }

            foreach (var wait in problem.Instance.Lags.After(job))
            {
                count += Math.Max(0, day + margins.DaysFor(wait) - DayOf[wait.Job]);
            }

            return count;
        }
    }
}
