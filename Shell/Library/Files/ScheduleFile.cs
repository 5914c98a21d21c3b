using LanguageExt;
using OneMachine.Input;

namespace OneMachine;

/// <summary>Reads and judges schedules that are kept in files.</summary>
public static class ScheduleFile
{
    /// <summary>
    /// Reads a JSON result, a CSV result (also as a workbook), a task list or a plain list of ids, and judges it as
    /// <see cref="Problem.Check(Schedule)"/> does.
    /// </summary>
    /// <returns>The schedule that was read, with its cost or the rules that it breaks.</returns>
    /// <exception cref="FaultException">The file cannot be read as a schedule.</exception>
    public static Verdict CheckFile(this Problem problem, string path) => problem.TryCheckFile(path).OrThrow();

    /// <summary>As <see cref="CheckFile"/>, with the faults of the file as values.</summary>
    public static Validation<Fault, Verdict> TryCheckFile(this Problem problem, string path) =>
        InputFile.Read(path).Bind(bytes => ScheduleReader.Check(problem, bytes, path, OptionsOf(problem)));

    /// <summary>
    /// The order of ids in a file of any form that <see cref="CheckFile"/> reads, for
    /// <see cref="SolveOptions.Previous"/>. Its jobs may differ.
    /// </summary>
    /// <exception cref="FaultException">The file cannot be read as a schedule.</exception>
    public static ValueArray<string> LoadOrder(this Problem problem, string path) =>
        problem.TryLoadOrder(path).OrThrow();

    /// <summary>As <see cref="LoadOrder"/>, with the faults as values.</summary>
    public static Validation<Fault, ValueArray<string>> TryLoadOrder(this Problem problem, string path) =>
        InputFile.Read(path).Bind(bytes => ScheduleReader.Order(problem, bytes, path, OptionsOf(problem)));

    /// <summary>
    /// The times in a result file on this problem's clock, for <see cref="SolveOptions.PreviousSchedule"/>.
    /// </summary>
    /// <remarks>
    /// Where both have dates, these decide, so the problem may have a later start. Its jobs may differ.
    /// </remarks>
    /// <exception cref="FaultException">The file cannot be read as a schedule, or has no times.</exception>
    public static Schedule LoadSchedule(this Problem problem, string path) => problem.TryLoadSchedule(path).OrThrow();

    /// <summary>As <see cref="LoadSchedule"/>, with the faults as values.</summary>
    public static Validation<Fault, Schedule> TryLoadSchedule(this Problem problem, string path) => InputFile.Read(path)
        .Bind(bytes => ScheduleReader.Earlier(problem, bytes, path, OptionsOf(problem)))
        .Bind<Schedule>(written => EarlierTimes.Of(written, problem, isDayFirst: null) is { } times ? times
            : new Fault(Words.Plain(path), "it is an order without times", "Read it with LoadOrder."));

    private static ReadOptions OptionsOf(Problem problem) => new()
    {
        Start = problem.TimeAxis.Start,
        WorkingDays = problem.TimeAxis.WorkingDays,
        DayStart = problem.TimeAxis.DayStart,
    };
}
