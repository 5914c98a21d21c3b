using System.Text;

namespace OneMachine.Input;

/// <summary>Tells the formats apart, and hands a file to its reader.</summary>
internal static class ProblemReader
{
    public static Noted<LoadedProblem> Read(ReadOnlyMemory<byte> bytes, string name, Settings given) =>
        from valid in given.Checked()
        from settings in WorkingHours.FromOptions(valid).OrRefuse()
        from loaded in ReadAny(bytes, name, settings)
        from _ in Noted.Of(loaded, BenchmarkReader.BadChoice(loaded.ProblemCount, name, settings))
        from judged in FamilyAdvice.Concerns(loaded.Problem)
            ? Noted.Of(loaded, FamilyAdvice.Of(loaded.Problem, settings.Names))
            : loaded
        from priced in Noted.Of(judged, AboutPrices(judged.Problem, name, settings))
        select priced;

    /// <summary>
    /// Text copied from a chat or a README, without its code fence. The line ends stay, so that rows keep their
    /// numbers.
    /// </summary>
    public static string WithoutFence(string text) =>
        text.AsSpan().Trim() is ['`', '`', '`', .. var inner, '`', '`', '`']
            && inner.IndexOfAny('\r', '\n') is >= 0 and var end
            ? inner[end..].ToString()
            : text;

    private static Note? AboutPrices(Problem problem, string name, Settings settings)
    {
        var hasPrices = problem.MakespanPrice > 0 || problem.Jobs.Any(job => job.Prices is not null)
            || problem.Setups.Any(row => row.Price > 0);
        var lack = new Fault(Words.Plain(name), "there is no price for total-cost to count",
            "Give the jobs a value, a penalty per day, a late fee, or a holding or rejection cost; "
                + "in JSON, \"prices\". Or choose another objective.");
        return hasPrices ? (problem.UsesPrices ? null : $"The prices count only with {settings.Names.TotalCost}.")
            : settings.CountsPrices && problem.Courses.All(course => course.Weight == 0)
                ? new Note(lack, null) { IsDerived = true }
            : null;
    }

    private static Noted<LoadedProblem> ReadAny(ReadOnlyMemory<byte> bytes, string name, Settings settings)
    {
        if (Workbook.IsOne(bytes.Span))
        {
            return Workbook.Read(bytes).In(name).ToNoted().Bind(sheets => TableReader.Read(sheets, name, settings));
        }

        // Most JSON needs no decoding, which saves a copy of a large file.
        return bytes.Span.TrimStart(" \t\r\n"u8) is [(byte)'{', ..] && settings.Options.Encoding is null
            && TextDecoder.IsUtf8(bytes.Span)
            ? PlainFormat.Read(name, settings, () => ProblemJsonReader.Read(bytes, settings).ToNoted())
            : SideFile.Decode(bytes, name, settings).Bind(text => ReadText(WithoutFence(text), name, settings));
    }

    private static Noted<LoadedProblem> ReadText(string text, string name, Settings settings)
    {
        var start = text.AsSpan().TrimStart();
        if (start.IsEmpty)
        {
            return new Fault("line 1", "the file is empty", "List the jobs in it, each with an id and a duration.")
                .In(name);
        }

        if (BenchmarkReader.TryRead(text, name, settings) is { } benchmark)
        {
            return benchmark;
        }

        if (OtherFormats.OfText(start) is { } other)
        {
            return other.In(name);
        }

        if (ProjectXml.IsXml(start))
        {
            return ProjectXml.Read(text, settings).In(name)
                .Bind(plan => TableReader.Read([plan.Tasks], name, plan.Settings));
        }

        bool Named(string extension) => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
        Func<Noted<Problem>>? plain = settings.Options is { Columns.Count: > 0 } or { Separator: not null } ? null
            : Named(".json") || IsJson(start)
                ? () => ProblemJsonReader.Read(Encoding.UTF8.GetBytes(text), settings).ToNoted()
            : Named(".sm") || PsplibReader.IsOne(text) ? () => PsplibReader.Read(text, settings)
            : Named(".rcp") || PattersonReader.IsOne(text) ? () => PattersonReader.Read(text, settings)
            : null;
        return plain is not null
            ? PlainFormat.Read(name, settings, plain)
            : DelimitedText.Split(text, settings.Options.Separator, Vocabulary.Score).In(name).ToNoted()
                .Bind(sheet => TableReader.Read([sheet], name, settings));
    }

    private static bool IsJson(ReadOnlySpan<char> start) =>
        start is ['{', ..] || (start is ['[', .. var list] && list.TrimStart() is ['{' or ']', ..])
        || (start is ['/', '/' or '*', ..] && start.Contains("\"jobs\"", StringComparison.Ordinal));
}
