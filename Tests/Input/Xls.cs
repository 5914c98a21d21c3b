using System.Text;

namespace OneMachine.Tests.Input;

/// <summary>Writes a small .xls file of one sheet. A cell is text, a number, #REF! or =#REF! for a formula.</summary>
internal static class Xls
{
    private const int Sector = 512;
    private const int Sectors = 8;
    private const int EndOfChain = -2;

    public static byte[] Of(string rows)
    {
        static byte[] Opening(int kind) => Record(0x809, Shorts(0x600, kind, 0, 0, 0, 0, 0, 0));
        static byte[] Globals(int offset) =>
            [.. Opening(5), .. Record(0x85, [.. Ints(offset), 0, 0, 1, 0, (byte)'S']), .. Record(0xA, [])];
        var cells = rows.Split('\n').SelectMany((line, row) =>
            line.Split('|').SelectMany((text, column) => Cell(Shorts(row, column, 0), text)));
        byte[] stream = [.. Globals(Globals(0).Length), .. Opening(0x10), .. cells, .. Record(0xA, [])];

        // A compound file: its header, the table of sectors, the directory, and the stream.
        byte[] header =
        [
            0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1, .. new byte[16], .. Shorts(0x3E, 3, 0xFFFE, 9, 6, 0, 0, 0),
            .. Ints(0, 1, 1, 0, Sector * Sectors, EndOfChain, 0, EndOfChain, 0, 0),
        ];
        var table = Ints([-3, EndOfChain, .. Enumerable.Range(3, Sectors - 1), EndOfChain]);
        byte[] directory =
            [.. Entry("Root Entry", 5, 1, EndOfChain, 0), .. Entry("Workbook", 2, -1, 2, Sector * Sectors)];
        return
        [
            .. Padded(header, Sector, 0xFF), .. Padded(table, Sector, 0xFF), .. Padded(directory, Sector, 0),
            .. Padded(stream, Sector * Sectors, 0),
        ];
    }

    private static byte[] Cell(byte[] place, string text) => text switch
    {
        "" => [],
        "#REF!" => Record(0x205, [.. place, 0x17, 1]),
        "=#REF!" => Record(6, [.. place, 2, 0, 0x17, 0, 0, 0, 0xFF, 0xFF, .. new byte[6], 2, 0, 0x1C, 0x17]),
        _ when int.TryParse(text, out var number) =>
            Record(0x203, [.. place, .. BitConverter.GetBytes((double)number)]),
        _ => Record(0x204, [.. place, .. Shorts(text.Length), 0, .. Encoding.ASCII.GetBytes(text)]),
    };

    private static byte[] Entry(string name, byte kind, int child, int first, int size) =>
    [
        .. Padded(Encoding.Unicode.GetBytes(name), 64, 0), .. Shorts((2 * name.Length) + 2), kind, 1,
        .. Ints(-1, -1, child), .. new byte[36], .. Ints(first, size, 0),
    ];

    private static byte[] Record(int id, byte[] body) => [.. Shorts(id, body.Length), .. body];

    private static byte[] Shorts(params int[] values) =>
        [.. values.SelectMany(value => BitConverter.GetBytes((ushort)value))];

    private static byte[] Ints(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    private static byte[] Padded(byte[] bytes, int length, byte filler) =>
        [.. bytes, .. Enumerable.Repeat(filler, length - bytes.Length)];
}
