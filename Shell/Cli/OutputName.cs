namespace OneMachine.Cli;

/// <summary>
/// Refuses an output file whose name promises another format, since it would look like a broken file.
/// </summary>
internal static class OutputName
{
    private static readonly string[] Known =
    [
        ".json", ".csv", ".svg", ".html", ".htm", ".lp", ".ics",
        ".mps", ".xlsx", ".xls", ".ods", ".tsv", ".pdf", ".png", ".jpg", ".docx", ".xml", ".yaml", ".sm", ".rcp",
    ];

    /// <summary>A fault if the extension is that of a known format and not one of <paramref name="fitting"/>.</summary>
    public static Fault[] Faults(string? path, params string[] fitting)
    {
        var extension = Path.GetExtension(path ?? "").ToLowerInvariant();
        return path is not null && Known.Contains(extension) && !fitting.Contains(extension)
            ? [ResultFormat.Unknown(path, fitting)]
            : [];
    }
}
