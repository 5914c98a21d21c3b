using LanguageExt;

namespace OneMachine.Input;

/// <summary>Reads the JSON problem format.</summary>
internal static class ProblemJsonReader
{
    private static readonly string[] ProblemKeys = ["objective", "preemptive", "jobs", "courses", "unavailable"];
    private static readonly string[] JobKeys = ["id", "name", "duration", "weight", "release", "due", "deadline", "after"];
    private static readonly string[] CourseKeys = ["id", "weight", "jobs"];
    private static readonly string[] PauseKeys = ["from", "to"];

    /// <summary>The problem, or the faults of form and of content together; a field that could not be read is not blamed twice.</summary>
    public static Validation<Fault, Problem> Read(ReadOnlyMemory<byte> bytes, ReadOptions options) => JsonSource.Read(bytes, (root, faults) =>
    {
        root.Expect(ProblemKeys, "jobs");
        if (root.Count("jobs") is > Limits.Jobs and var count)
        {
            return InputFile.TooManyJobs("jobs", count);
        }

        var (objective, preemptive) = (ReadObjective(root, faults), root.Flag("preemptive"));
        var draft = new Draft(
            root.Objects("jobs", "job", ReadJob),
            options.Objective ?? objective,
            options.Preemptive ?? preemptive ?? false,
            root.Objects("courses", "course", ReadCourse),
            root.Objects("unavailable", "unavailable period", ReadPause));
        var problem = Validator.Validate(draft);
        if (faults.Count == 0)
        {
            return problem;
        }

        var blamed = faults.Select(fault => fault.Place).Concat(["jobs", "objective"]).ToHashSet();
        return faults.Concat(problem.FaultList().Where(fault => !blamed.Contains(fault.Place))).ToSeq();
    });

    private static Objective ReadObjective(JsonFields root, List<Fault> faults)
    {
        var name = root.Text("objective");
        if (name is not null && Objectives.Named(name) is null)
        {
            faults.Add(Reading.UnknownObjective("objective", name));
        }

        return Objectives.Named(name ?? "") ?? Objective.WeightedCompletion;
    }

    private static Job ReadJob(JsonFields job)
    {
        job.Expect(JobKeys, "id", "duration");
        return new(job.Text("id") ?? "", job.Number("duration") ?? 0, job.Number("weight") ?? 1, job.Texts("after"),
            job.Number("release") ?? 0, job.Number("due"), job.Number("deadline"), job.Text("name"));
    }

    private static Course ReadCourse(JsonFields course)
    {
        course.Expect(CourseKeys, "id", "jobs");
        return new(course.Text("id") ?? "", course.Texts("jobs"), course.Number("weight") ?? 1);
    }

    private static Pause ReadPause(JsonFields pause)
    {
        pause.Expect(PauseKeys, "from", "to");
        var from = pause.Number("from") ?? 0;
        return new(from, pause.Number("to") ?? (Math.Min(from, Limits.Total) + 1));
    }
}
