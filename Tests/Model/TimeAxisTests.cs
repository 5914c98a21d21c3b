using OneMachine.Output;

namespace OneMachine.Tests.Model;

public class TimeAxisTests
{
    private static readonly DateOnly March = new(2027, 3, 1);

    [Property]
    public Property The_days_of_an_axis_are_those_that_a_walk_through_the_calendar_keeps() => Prop.ForAll(
        Gen.Choose(-10, 40).ArrayOf().ToArbitrary(),
        Gen.Choose(0, 6).ToArbitrary(),
        Gen.Elements(true, false).ToArbitrary(),
        (offsets, first, skipsWeekends) =>
        {
            var axis =
                new TimeAxis
                {
                    Holidays = [.. offsets.Select(March.AddDays)],
                    Start = March.AddDays(first),
                    WorkingDays = skipsWeekends,
                    UnitsPerDay = 8,
                };
            var walk = Enumerable.Range(first, 90).Select(March.AddDays)
                .Where(day =>
                    !axis.Holidays.Contains(day)
                        && !(skipsWeekends && day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday));
            Assert.All(walk, (day, at) => Assert.Equal(
                (day, day, 8m * at, 8m * (at + 1)),
                (axis.StartDate(8 * at)!.Value, axis.EndDate(8 * (at + 1))!.Value, axis.TimeOf(day, close: false), axis.TimeOf(day, close: true))));
        });

    [Property(MaxTest = 30)]
    public Property The_calendar_agrees_with_a_walk_minute_by_minute() => Prop.ForAll(Axes().ToArbitrary(), axis =>
    {
        var origin = axis.Start!.Value.ToDateTime(axis.StartTime ?? default);
        var worked = Walk(axis).Where(minute => axis.StartTime is null ? minute.Day >= axis.Start : minute.At >= origin)
            .ToArray();
        foreach (var (time, (day, at)) in worked.Index().Where(minute => minute.Index % 15 is 0 or 14))
        {
            Assert.Equal(
                (day, day, $"{at:yyyy-MM-dd HH:mm}", $"{at.AddMinutes(1):yyyy-MM-dd HH:mm}", (decimal)time),
                (axis.StartDate(time)!.Value, axis.EndDate(time + 1)!.Value, axis.FirstDay(time),
                    axis.LastDay(time + 1), axis.TimeOf(DateOnly.FromDateTime(at), TimeOnly.FromDateTime(at))));
        }

        var gaps = worked.Skip(1)
            .Select((minute, before) =>
                new TimeOff(before + 1, (decimal)(minute.At - worked[before].At).TotalSeconds - 60));
        Assert.Equal(gaps.Where(gap => gap.Seconds > 0), axis.TimeOff().TakeWhile(off => off.At < worked.Length));
        if (worked.Length > 0)
        {
            Assert.Equal(worked.Count(minute => minute.At < worked[0].At.AddHours(50)), axis.After(0, 50));
        }
    });

    [Fact]
    public void Work_round_the_clock_has_no_time_off() =>
        Assert.Empty(
            new TimeAxis { Start = March, Shifts = [new(TimeSpan.FromHours(6), TimeSpan.FromHours(6))] }.TimeOff());

    [Theory]
    [InlineData("hours", 8, 8, 8, "2027-03-03 08:00", "2027-03-01 16:00")]
    [InlineData("minutes", 480, 8, 90.5, "2027-03-01 09:30:30", "2027-03-01 09:30:30")]
    [InlineData("days", 1, 9, 1.5, "2027-03-03 13:00", "2027-03-03 13:00")]
    [InlineData("hours", 8, 22, 3, "2027-03-02 01:00", "2027-03-02 01:00")]
    public void Times_of_day_count_from_the_start_of_the_day(
        string unit, decimal perDay, int opening, decimal time, string asStart, string asEnd)
    {
        var axis = new TimeAxis
        {
            Unit = unit,
            UnitsPerDay = perDay,
            Start = March,
            DayStart = new(opening, 0),
            Holidays = [March.AddDays(1)],
        };
        Assert.Equal((asStart, asEnd), (axis.FirstDay(time), axis.LastDay(time)));
    }

    [Fact]
    public void An_axis_without_holidays_prints_as_it_always_did() =>
        Assert.Equal(
            "TimeAxis { Unit = days, Start = , WorkingDays = False, UnitsPerDay = 1 }",
            $"{new TimeAxis { Unit = "days" }}");

    private static Gen<TimeAxis> Axes()
    {
        var clock = Gen.Choose(0, 47).Select(half => TimeSpan.FromMinutes(30 * half));
        var (date, weekday) =
            (Gen.Choose(-2, 12).Select(March.AddDays), Gen.Choose(0, 6).Select(day => (DayOfWeek)day));
        var hours = Gen.Zip(clock, clock).Select(ends => new Shift(ends.Item1, ends.Item2));
        var shift = Gen.OneOf(
            hours,
            hours.Zip(weekday).Select(own => own.Item1 with { Day = own.Item2 }),
            hours.Zip(date).Select(own => own.Item1 with { Date = own.Item2 }));
        static Gen<T[]> Some<T>(Gen<T> item) => Gen.Choose(0, 4).SelectMany(count => item.ArrayOf(count));
        return from shifts in Some(shift)
               from week in Some(weekday)
               from holidays in Some(date)
               from opening in clock
               from time in Gen.OneOf(
                   Gen.Constant<TimeOnly?>(null), clock.Select(at => (TimeOnly?)TimeOnly.FromTimeSpan(at)))
               select new TimeAxis
               {
                   Unit = "minutes",
                   UnitsPerDay = 480,
                   Start = March,
                   StartTime = time,
                   DayStart = TimeOnly.FromTimeSpan(opening),
                   Week = [.. week],
                   Holidays = [.. holidays],
                   Shifts = [.. shifts],
               };
    }

    // Each minute that some shift covers, with the first day that has such a shift.
    private static IEnumerable<(DateOnly Day, DateTime At)> Walk(TimeAxis axis)
    {
        Shift[] weekly = axis.Shifts.Any(shift => shift.Date is null)
            ? [.. axis.Shifts.Where(shift => shift.Date is null)]
            : [new(axis.DayStart!.Value.ToTimeSpan(), axis.DayStart.Value.AddHours(8).ToTimeSpan())];
        IEnumerable<Shift> Of(DateOnly day) => axis.Holidays.Contains(day) ? []
            : axis.Shifts.Any(shift => shift.Date == day) ? axis.Shifts.Where(shift => shift.Date == day)
            : axis.Week.Count > 0 && !axis.Week.Contains(day.DayOfWeek) ? []
            : weekly.Where(shift => shift.Day is null || shift.Day == day.DayOfWeek);
        return Enumerable.Range(-2, 23).Select(March.AddDays)
            .SelectMany(day => Of(day).SelectMany(shift => Enumerable
                .Range(0, (int)(((shift.To - shift.From).TotalMinutes + 1439) % 1440) + 1)
                .Select(minute => (Day: day, At: day.ToDateTime(default).Add(shift.From).AddMinutes(minute)))))
            .DistinctBy(minute => minute.At).OrderBy(minute => minute.At);
    }
}
