using System.Xml;
using System.Xml.Linq;

namespace OneMachine.Input;

/// <summary>
/// A project as a task list, which is then read as any other, and the settings with the project's calendar.
/// </summary>
internal sealed record ProjectPlan(Sheet Tasks, Settings Settings);

/// <summary>Reads the XML of a planning program, and hands it to the reader of its format.</summary>
internal static class ProjectXml
{
    private const int Deepest = Outline.Deepest + 10;
    private const int MostElements = 20 * Limits.Jobs;

    public static bool IsXml(ReadOnlySpan<char> start) =>
        start is ['<', '?' or '!', ..] || start.StartsWith("<project", StringComparison.OrdinalIgnoreCase);

    public static Noted<ProjectPlan> Read(string text, Settings settings) => Parse(text).Bind(
        root => root.Name.LocalName switch
    {
        "Project" => MsProjectReader.Read(root, settings),
        "project" when root.Attribute("mrproject-version") is null && root.Element("tasks") is not null =>
            GanttProjectReader.Read(root, settings),
        "APIBusinessObjects" => OtherFormats.Primavera,
        "document" => OtherFormats.OpenDocument,
        _ => new Fault(
            "format",
            "this XML is neither a Microsoft Project nor a GanttProject file",
            "Export the tasks as one of those, CSV or .xlsx."),
    });

    /// <summary>The sheet of some tasks, without the columns that say nothing.</summary>
    public static Noted<Sheet> Sheet(string[] header, Row[] tasks)
    {
        bool Tells(int column) => header[column] == "Duration"
            || Array.Exists(
                tasks, row => row[column] != (header[column] is "Priority" or "Outline Level" ? tasks[0][column] : ""));
        var kept = Enumerable.Range(0, header.Length).Where(Tells).ToArray();
        Row Narrowed(Row row) => new(row.Number, Array.ConvertAll(kept, column => row[column]));
        return tasks.Length == 0 ? new Fault("tasks", "the project has none", "Add at least one, with a duration.")
            : tasks.Length > Limits.Jobs ? Faults.TooManyJobs("tasks", tasks.Length)
            : new Sheet([Narrowed(new(-1, header)), .. tasks.Select(Narrowed)], Separator: null) { IsProject = true };
    }

    /// <summary>The text of a child element; empty if there is none.</summary>
    public static string Text(this XElement? element, string child) => element?.Element(child)?.Value.Trim() ?? "";

    /// <summary>The text of an attribute; empty if there is none.</summary>
    public static string Attr(this XElement? element, string name) => element?.Attribute(name)?.Value.Trim() ?? "";

    // A document type is never processed, so no entity is fetched or expanded.
    private static Noted<XElement> Parse(string text)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            CheckCharacters = false,
            IgnoreComments = true,
        };
        using var reader = XmlReader.Create(new StringReader(text.TrimStart()), settings);
        try
        {
            return Tree(reader);
        }
        catch (XmlException error)
        {
            var place = $"line {Words.Number(Math.Max(error.LineNumber, 1))}";
            return error.LineNumber == 0 && text.Contains("<!DOCTYPE", StringComparison.Ordinal)
                ? new Fault(
                    place,
                    "the XML has a DOCTYPE, whose entities could read other files",
                    "Remove it, or save the project again.")
                : new Fault(place, "the XML is damaged or cut short", "Save or copy the file again.");
        }
    }

    // The elements that some reader needs, by their local names. Most of a project's file is others, which are skipped.
    private static Noted<XElement> Tree(XmlReader reader)
    {
        var needed = $"{MsProjectReader.Elements}{GanttProjectReader.Elements}".Split(' ').ToHashSet();
        var (open, count, top) = (new List<XElement?>(), 0, new XElement("file"));
        while (reader.Read())
        {
            var parent =
                reader.Depth == 0 ? top : reader.NodeType == XmlNodeType.EndElement ? null : open[reader.Depth - 1];
            if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                parent?.Add(new XText(reader.Value));
            }
            else if (reader.NodeType == XmlNodeType.Element)
            {
                var element =
                    parent == top || (parent is not null && needed.Contains(reader.LocalName)) ? Element(reader) : null;
                count += element is null ? 0 : 1;
                if (reader.Depth > Deepest || count > MostElements)
                {
                    var cause = count > MostElements
                        ? $"it is past the limit of {Words.Count(MostElements, "element")}"
                        : "the XML is nested too deeply";
                    return new Fault(
                        $"line {Words.Number(((IXmlLineInfo)reader).LineNumber)}",
                        cause,
                        "Split the project, or flatten its outline.");
                }

                parent?.Add(element);
                open.RemoveRange(reader.Depth, open.Count - reader.Depth);
                open.Add(element);
            }
        }

        return top.Elements().First();
    }

    private static XElement Element(XmlReader reader)
    {
        const int MostAttributes = 64;
        var element = new XElement(reader.LocalName);
        for (var count = 0; count < MostAttributes && reader.MoveToNextAttribute(); count++)
        {
            if (reader is { Prefix: "", LocalName: not "xmlns" })
            {
                element.SetAttributeValue(reader.LocalName, reader.Value);
            }
        }

        reader.MoveToElement();
        return element;
    }
}
