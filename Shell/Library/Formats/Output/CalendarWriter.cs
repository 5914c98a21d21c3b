using System.Security.Cryptography;
using System.Text;
using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;

namespace OneMachine.Output;

/// <summary>Writes a result as an iCalendar file, with an event for each piece of work, in wall-clock time.</summary>
/// <remarks>
/// An event's id follows from the title and the job's id alone, so importing a later plan updates it. A job that is
/// left out is a cancelled event, which withdraws an earlier one. Nothing depends on the time of writing.
/// </remarks>
internal sealed class CalendarWriter(Readout result, DateOnly firstDay)
{
    private readonly TimeAxis axis = result.Problem.TimeAxis;

    private readonly ImmutableArray<ImmutableArray<int>> coursesOf =
        Positions.Transposed(result.Problem.Jobs.Count, result.Problem.CourseJobs);

    /// <exception cref="FaultException">The plan runs past the last date there is.</exception>
    public static void Write(TextWriter writer, Readout result)
    {
        var (headline, own) = (Headline.Of(result), new CalendarWriter(result, result.Problem.TimeAxis.Start!.Value));
        var calendar = new Calendar { ProductId = "-//OneMachine//Plan//EN" };
        calendar.AddProperty("X-WR-CALNAME", Words.Plain(headline.Title));
        calendar.AddProperty("X-WR-CALDESC", Words.Plain(string.Join(' ', [.. headline.Facts, .. headline.Lead])));
        foreach (var entry in Enumerable.Range(0, result.Pieces.Count).Select(own.Planned)
            .Concat((result.Choice?.LeftOut ?? []).Select(own.Cancelled)))
        {
            calendar.Events.Add(entry);
        }

        writer.Write(new CalendarSerializer().SerializeToString(calendar));
    }

    private CalendarEvent Planned(int at)
    {
        var (piece, job) = (result.Pieces[at], result.JobIndexAt(at));
        var (start, end) = (axis.FirstDay(piece.Start, piece.End), axis.LastDay(piece.End));
        if (Prose.Moment(start) is not { } from || Prose.Moment(end) is not { Year: < 9999 } to)
        {
            throw new FaultException(
                [new(Faults.AtJob(piece.Job), "it ends past the year 9998", "Check the unit of time.")]);
        }

        var entry = Event(job, result.PiecesOf(job).BinarySearch(at), "", Notes(at));
        (entry.Start, entry.Status) = (new(from, Prose.HasClock(start)), EventStatus.Confirmed);

        // An event of whole days ends on the day after its last, and an instant has no end.
        entry.End =
            !Prose.HasClock(start) ? new(to.AddDays(1), hasTime: false) : to > from ? new(to, hasTime: true) : null;
        return entry;
    }

    private CalendarEvent Cancelled(int job)
    {
        var entry = Event(job, 0, $"{JobChoice.Mark}: ", [$"{result.Choice}, and this is not in the plan."]);
        (entry.Start, entry.Status, entry.Transparency) = (new(firstDay), EventStatus.Cancelled, "TRANSPARENT");
        return entry;
    }

    private CalendarEvent Event(int job, int piece, string prefix, string?[] notes)
    {
        var key = $"{result.Title}\0{result.Problem.Jobs[job].Id}\0{Words.Number(piece)}";
        return new()
        {
            Uid = $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)), 0, 16)}@onemachine",
            DtStamp = new(firstDay.ToDateTime(default), "UTC"),
            Summary = prefix + Words.Plain(result.Problem.Jobs[job].Title()),
            Description = string.Join('\n', notes.OfType<string>().Select(Words.Plain)),
        };
    }

    private string?[] Notes(int at)
    {
        var (job, courses) = (result.JobAt(at), coursesOf[result.JobIndexAt(at)]);
        var names = Words.List(courses.Select(course => result.Problem.Courses[course].Id), most: int.MaxValue);
        var late = result.LatenessAt(at) is { } lateness ? $"late by {Prose.Length(axis, lateness)}" : "on time";
        return
        [
            $"Job: {job.Id}",
            $"Duration: {Prose.Length(axis, job.Duration)}",
            result.PartAt(at) is { Length: > 0 } part ? $"Piece: {part}" : null,
            job.Due is { } due ? $"Due: {Prose.Date(axis.LastDay(due), Facts.LongDate)}, {late}" : null,
            result.SetupAt(at) is { } setup
                ? $"Changeover to {setup.To} before it: {Prose.Length(axis, setup.Duration)}"
                : null,
            courses.IsEmpty ? null : $"{result.Wording.CoursesHeader}: {names}",
            job.After.Count == 0 ? null : $"After: {Words.List(job.After)}",
        ];
    }
}
