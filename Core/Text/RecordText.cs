using System.Text;

namespace OneMachine;

/// <summary>
/// The text of a public record. Users keep it in snapshots, so a newer member shows only where it is set.
/// </summary>
internal static class RecordText
{
    public static bool Print(
        StringBuilder text, (string Name, object? Value)[] always, params (string Name, object? Value)[] ifSet)
    {
        var shown = always.Concat(ifSet.Where(member => member.Value is not null));
        text.AppendJoin(", ", shown.Select(member => $"{member.Name} = {member.Value}"));
        return true;
    }
}
