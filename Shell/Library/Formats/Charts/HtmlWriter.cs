using OneMachine.Output;
using static OneMachine.Charts.Markup;

namespace OneMachine.Charts;

/// <summary>Writes a result as HTML: the headline, the pictures, the tables, and the small print.</summary>
/// <remarks>It has no script and refers to no other file.</remarks>
internal sealed class HtmlWriter(TextWriter writer, Readout result, Frame[] frames, int most)
{
    private const int PageRows = 5000;
    private const int FragmentRows = 40;

    // The table of phases is for reading through, and not for looking things up.
    private const int PhaseRows = 24;

    // In the day out of days, in pixels.
    private const int NameWidth = 130;
    private const int DayWidth = 36;

    public static void WritePage(TextWriter writer, Readout result)
    {
        var headline = Headline.Of(result);
        writer.Write(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
            + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            + $"<title>{Escape(headline.Title)}</title>\n<style>{PageStyle.OfPage}</style>\n</head>\n<body>\n");
        new HtmlWriter(writer, result, [Frame.Desk, Frame.Paper, Frame.Phone], PageRows).Write(headline);
        writer.Write("</body>\n</html>\n");
    }

    /// <summary>
    /// One element, whose styles touch nothing around it. Its pictures have one width, and are scaled.
    /// </summary>
    public static void WriteFragment(TextWriter writer, Readout result) =>
        new HtmlWriter(writer, result, [Frame.Desk], FragmentRows).Write(Headline.Of(result));

    private void Write(Headline headline)
    {
        writer.Write($"<div class=\"om-result\">\n<style>\n{PageStyle.OfResult}{Gantt.Style}\n</style>\n");
        WriteOpening(headline);
        WritePictures();
        if (HorizonValues.ToGrid(result) is { Rows: > 0 } horizons)
        {
            HtmlTables.Write(writer, result, horizons, most);
        }

        WriteDayOutOfDays();
        WriteTable(
            result.DayOutOfDays is null ? $"{result.Wording.CoursesHeader} in figures" : "Days and cost",
            FullGrids.OfCourses(result));
        WriteAgenda();
        var unit = result.Problem.TimeAxis.Unit is { } name ? $"Lengths are in {name} of working time." : null;
        WriteTable(
            result.Choice is null ? "Jobs" : "Jobs in the plan", FullGrids.OfJobs(result, withCosts: false), unit);
        WriteTable(JobChoice.Mark, result.Choice?.ToGrid());
        if (result.Phases.Count > 1)
        {
            const string Meaning =
                "A phase is a group of jobs that pays off together. Each pays more slowly than the one before.";
            WriteTable("Phases", PhaseGrids.OfPhases(result), Meaning, PhaseRows);
        }

        var listed = "The input's order is working down the original list"
            + (result.Choice is null ? "." : ", as far as that fits.");
        WriteTable("Cost by kind", CostGrids.ByKind(result), result.BillAsListed is null ? null : listed);
        WriteTable("Cost by job", CostGrids.ByJob(result));
        writer.Write($"<p class=\"om-small\">{string.Join("<br/>", headline.SmallPrint.Select(Escape))}</p>\n</div>\n");
    }

    private void WriteOpening(Headline headline)
    {
        static string Card(Fact fact) => $"<div><dt>{Escape(fact.Label)}</dt>"
            + $"<dd{(fact.IsWarning ? " class=\"om-warning\"" : "")}>{Escape(fact.Value)}</dd>"
            + $"<dd>{Escape(fact.Note)}</dd></div>\n";
        writer.Write($"<h1>{Escape(headline.Title)}</h1>\n");
        writer.Write(headline.Subtitle is null ? "" : $"<p class=\"om-lead\">{Escape(headline.Subtitle)}</p>\n");
        writer.Write(headline.Facts.Length == 0 ? ""
            : $"<dl class=\"om-facts\">\n{string.Concat(headline.Facts.Select(Card))}</dl>\n");
        writer.Write(string.Concat(headline.Lead.Select(line => $"<p class=\"om-lead\">{Escape(line)}</p>\n")));
        foreach (var warning in result.Wording.Warnings.Take(most))
        {
            writer.Write($"<p class=\"om-lead\" role=\"alert\"><strong>{Escape(warning)}</strong></p>\n");
        }
    }

    private void WritePictures()
    {
        var sections = frames.ToDictionary(frame => frame, frame => Section.All(result, frame));
        foreach (var (at, section) in sections[frames[0]].Index())
        {
            WriteHeading(section.Title);
            ForEachFrame(frame => Gantt.Draw(writer, frame, section.Title, sections[frame][at].Panels));
        }
    }

    private void WriteDayOutOfDays()
    {
        if (result is not { DayOutOfDays: { } table, Days: { } days })
        {
            return;
        }

        WriteHeading("Day out of days", table.Key);
        ForEachFrame(frame =>
        {
            foreach (var grid in table.Marks((int)(frame.Width - NameWidth) / DayWidth, days.Name).Take(most))
            {
                HtmlTables.Write(writer, result, grid, most);
            }
        });
    }

    private void WriteAgenda()
    {
        if (Agenda.Of(result) is not { } agenda || agenda.Stints.Length > most)
        {
            return;
        }

        static string Small(string text) => text == "" ? "" : $"<small>{Escape(text)}</small>";
        string Late(Stint stint) =>
            agenda.Lateness(stint) is { } late ? $"late by {Prose.Length(result.Problem.TimeAxis, late)}" : "";
        string Item(Stint stint) => $"<li>{Small(agenda.Hours(stint))}<span>"
            + (stint.Setup is null ? Escape(agenda.Work(stint)) : Small(agenda.Work(stint)))
            + $"{Small(stint.Part)}{Small(Late(stint))}{Small(agenda.Courses(stint))}</span></li>";
        WriteHeading("By day");
        writer.Write("<div class=\"om-days\">\n");
        foreach (var day in agenda.Stints.GroupBy(stint => stint.Day))
        {
            writer.Write(
                $"<div><h3>{result.Days!.Name(day.Key)}</h3><ul>{string.Concat(day.Select(Item))}</ul></div>\n");
        }

        writer.Write("</div>\n");
    }

    private void ForEachFrame(Action<Frame> write)
    {
        foreach (var frame in frames)
        {
            writer.Write(frames.Length == 1 ? "<div>\n" : $"<div class=\"om-for-{frame.Name}\">\n");
            write(frame);
            writer.Write("</div>\n");
        }
    }

    private void WriteTable(string title, Grid? grid, string? note = null, int rows = int.MaxValue)
    {
        if (grid?.Rows > 0)
        {
            WriteHeading(title, note);
            HtmlTables.Write(writer, result, FullGrids.ByDates(grid, result), Math.Min(most, rows));
        }
    }

    private void WriteHeading(string title, string? note = null) =>
        writer.Write($"<h2>{Escape(title)}</h2>\n{(note is null ? "" : $"<p>{Escape(note)}</p>\n")}");
}
