using System.Text.Json;
using OneMachine.Input;
using static OneMachine.Output.JsonLines;

namespace OneMachine.Output;

/// <summary>Says what became of the rows of a task list, and why.</summary>
internal static class RowReport
{
    private const int ScreenRows = 200;

    /// <summary>The name of a use in JSON.</summary>
    public static string Key(RowUse use) => JsonNamingPolicy.CamelCase.ConvertName($"{use}");

    /// <summary>The counts and a line for each row; on a screen, a long list keeps only the rows left out.</summary>
    public static void Write(TextWriter writer, RowAccount account, int? screenWidth)
    {
        var isAbridged = screenWidth is not null && account.Counts.Sum() > ScreenRows;
        var rows = account.Records.Where(row => !isAbridged || row.Use != RowUse.Planned).ToArray();
        var grid = Grid.Of(
            rows.Length,
            [
                Grid.Numbers(account.Noun == "row" ? "Row" : "Task", at => rows[at].Number),
                new("Job", CellKind.Text, at => rows[at].Id),
                rows.Any(row => row.Name.Length > 0) ? new("Name", CellKind.Text, at => rows[at].Name) : null,
                new("Became", CellKind.Text, at => RowAccount.Name(rows[at].Use)),
                new("Because", CellKind.Text, at => rows[at].Why),
            ]);
        writer.Write($"{account}\n");
        if (rows.Length > 0)
        {
            TableWriter.Write(writer, grid, isAbridged ? ScreenRows : int.MaxValue, screenWidth);
        }

        writer.Write(isAbridged ? "To see every row, pipe the result.\n" : "");
    }

    /// <summary>The answer of <c>why</c> for a row that is no job.</summary>
    public static string Sentence(RowRecord row)
    {
        var state = row.Use switch
        {
            RowUse.Done => "is finished",
            RowUse.Summary => "is a summary",
            RowUse.NoDuration => "has no duration",
            _ => $"is {RowAccount.Name(row.Use)}",
        };
        return $"{Wording.Caption(row.Id, row.Name)} {state}, so it is no job of the plan: {row.Why}.";
    }

    public static void WriteJson(TextWriter writer, RowRecord row) => JsonLines.Write(
        writer,
        [Field("job", Text(row.Id)), Field("leftOut", Text(Key(row.Use))), Field("reason", Text(Sentence(row)))],
        []);
}
