using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Applies the options to a format that is no table. Its times are plain numbers, so the options give its axis unless
/// it states one.
/// </summary>
internal static class PlainFormat
{
    public static Noted<LoadedProblem> Read(string name, Settings settings, Func<Noted<Problem>> read) =>
        settings.TableOption is { } option
            ? new Fault(option, $"this option is for tables, and {Words.Plain(name)} is none", "Leave it out.")
            : from stated in read().In(name).OrRefuse()
              from dated in Dated(stated, settings)
              from problem in settings.Options
                  is { Setup: null, InitialFamily: null, Until: null, MakespanPrice: null, WholeDays: false }
                  ? dated
                  : Amended(dated, WithObjective(settings.On(dated.TimeAxis), dated.Objective))
              select new LoadedProblem(problem, default);

    private static Noted<Problem> Dated(Problem problem, Settings settings) =>
        settings.LackOfStart(problem.TimeAxis.Start) is { } fault ? fault
        : settings.Options is not { Start: null, Unit: null } && problem.TimeAxis == new TimeAxis()
            ? problem with { TimeAxis = settings.Axis(settings.Unit) }
        : problem;

    // The default objective yields to a horizon, as it does in a table.
    private static Settings WithObjective(Settings settings, Objective stated) => stated == Objective.WeightedCompletion
        ? settings
        : settings with { Options = settings.Options with { Objective = stated } };

    private static Noted<Problem> Amended(Problem problem, Settings settings)
    {
        var (options, names) = (settings.Options, settings.Names);
        var unit = TimeUnits.Named(problem.TimeAxis.Unit ?? "");
        var units =
            new Units(settings, unit, unit == TimeUnit.None && options.Start is not null ? TimeUnit.Days : unit);
        Noted<decimal?> Plain(string option, Noted<Time?> read) => read.OrRefuse().Bind(time =>
            time is null || time.Unit == TimeUnit.None ? Noted.Of(time?.Value)
            : units.Chosen == TimeUnit.None
                ? new Fault(option, "the problem's times have no unit", "Give a plain number.")
            : Noted.Of<decimal?>(Units.Round(units.Convert(time))));
        var lacksFamilies = options.Setup is not null && problem.Jobs.All(job => job.Family is null);

        return from change in Plain(names.Setup, DurationText.OfOption(names.Setup, options.Setup, settings))
                   .With(
                       lacksFamilies
                           ? new Fault(names.Setup, "no job has a family", "Give the jobs a \"family\".")
                           : null)
               from horizon in Plain(names.Until, PlanOptions.Until(settings))
               from price in PlanOptions.MakespanPrice(units)
               let stated = new Draft(
                   problem.Jobs, settings.Objective, problem.Preemptive, problem.Courses, problem.Unavailable)
               {
                   Axis = problem.TimeAxis,
                   Lags = problem.Lags,
                   Setups = change is null
                       ? problem.Setups
                       : [.. Setups.Completed([.. problem.Setups], problem.Jobs, change.Value)],
                   InitialFamily = options.InitialFamily ?? problem.InitialFamily,
                   Horizon = horizon ?? problem.Horizon,
                   MakespanPrice = options.MakespanPrice is null ? problem.MakespanPrice : price,
               }
               from whole in WholeDays.Apply(stated, settings, _ => null)
               from changed in Validator.Validate(settings.SelectsByValue ? ByValue(whole) : whole).ToNoted()
               select changed with { TimeAxis = problem.TimeAxis };
    }

    // Nothing costs but the weight that is left out.
    private static Draft ByValue(Draft draft) => draft with
    {
        Jobs = [.. draft.Jobs.Select(job => job.WithPrices(new(skip: job.Weight)))],
        Courses = [.. draft.Courses.Select(course => course with { Weight = 0 })],
        Setups = [.. draft.Setups.Select(row => row with { Price = 0 })],
        MakespanPrice = 0,
    };
}
