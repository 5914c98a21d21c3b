namespace OneMachine.Input;

/// <summary>
/// Finds the errors in an .xls file, which ExcelDataReader reads as empty cells. Records are in [MS-XLS].
/// </summary>
internal static class XlsErrors
{
    private const byte Reference = 0x17;

    /// <summary>A copy in which each error is a Boolean, true for #REF!; null if there is none.</summary>
    public static byte[]? AsBooleans(byte[] content)
    {
        var copy = content.ToArray();
        for (var at = 0; content[0] != 'P' && at < copy.Length; at++)
        {
            // A BoolErr record, or a Formula record with its saved result.
            var record = copy.AsSpan(at);
            if (record is [5, 2, 8, 0, _, _, _, 0, _, _, var code, 1, ..])
            {
                (record[10], record[11]) = ((byte)(code == Reference ? 1 : 0), 0);
            }
            else if (record is [6, 0, _, _, _, _, _, 0, _, _, 2, _, var result, _, _, _, 0xFF, 0xFF, ..])
            {
                (record[10], record[12]) = (1, (byte)(result == Reference ? 1 : 0));
            }
        }

        return copy.AsSpan().SequenceEqual(content) ? null : copy;
    }
}
