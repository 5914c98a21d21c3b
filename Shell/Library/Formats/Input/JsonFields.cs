using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Reads typed fields from one JSON object. A bad field is noted as a fault and read as absent, so that reading goes
/// on.
/// </summary>
/// <remarks>One instance moves through all the objects of a list, so that a million jobs make little garbage.</remarks>
internal sealed class JsonFields(JsonElement element, List<Fault> faults, string? noun = null)
{
    // Up to this many digits fit a decimal.
    private const int ShortNumber = 18;

    private JsonElement element = element;
    private int index;

    // The keys that the object was expected to have, and the value of each.
    private string[] keys = [];
    private JsonElement[] values = [];

    /// <summary>
    /// Notes every key that is unknown or repeated, and every required one that is missing and not merely misspelt.
    /// </summary>
    public void Expect(string[] known, params ReadOnlySpan<string> required)
    {
        (keys, values) = (known, values.Length == known.Length ? values : new JsonElement[known.Length]);
        Array.Clear(values);
        var meant = 0;
        foreach (var property in element.EnumerateObject())
        {
            var at = PositionOf(property);
            if (at < 0)
            {
                meant |= EditDistance.Nearest(property.Name, known) is { } nearest
                    ? 1 << Array.IndexOf(known, nearest)
                    : 0;
                faults.Add(new(Place(Words.Quote(property.Name)), "this key is unknown",
                    Words.Suggest(property.Name, known, $"The keys here are {Words.List(known)}.")));
                continue;
            }

            if (values[at].ValueKind != JsonValueKind.Undefined)
            {
                faults.Add(new(Place(known[at]), "this key is given twice", "Keep one."));
            }

            values[at] = property.Value;
        }

        foreach (var key in required)
        {
            if (IsAbsent(Value(key)) && (meant & (1 << Array.IndexOf(known, key))) == 0)
            {
                faults.Add(new(Place(key), "it is missing", $"Add \"{key}\"."));
            }
        }
    }

    public string? Text(string key)
    {
        var value = Value(key);
        return IsAbsent(value) ? null : AsText(key, value);
    }

    public decimal? Number(string key)
    {
        var value = Value(key);
        if (value.ValueKind == JsonValueKind.Number && value.TryGetDecimal(out var number) && IsExact(value, number))
        {
            return number;
        }

        if (value.ValueKind == JsonValueKind.Number)
        {
            Note(
                key,
                $"{Words.Quote(value.GetRawText())} does not fit exact arithmetic",
                "Use at most 18 digits, and 6 decimal places.");
        }
        else if (!IsAbsent(value))
        {
            var isDate = value.ValueKind == JsonValueKind.String && DateText.Parse(value.ToString()) is not null;
            var mend = isDate
                ? "Write the time from the start as a number, such as 2.5; only a table may hold dates."
                : "Write a number without quotes, such as 2.5.";
            Note(key, $"{Shown(value)} is not a number", mend);
        }

        return null;
    }

    public bool? Flag(string key)
    {
        var value = Value(key);
        if (value.ValueKind is JsonValueKind.True or JsonValueKind.False)
        {
            return value.GetBoolean();
        }

        if (!IsAbsent(value))
        {
            Note(key, $"{Shown(value)} is neither true nor false", "Write true or false, without quotes.");
        }

        return null;
    }

    public ValueArray<string> Texts(string key)
    {
        if (!IsList(key, out var list))
        {
            return default;
        }

        var texts = ImmutableArray.CreateBuilder<string>(list.GetArrayLength());
        foreach (var item in list.EnumerateArray())
        {
            if (AsText(key, item) is { } text)
            {
                texts.Add(text);
            }
        }

        return new(texts.DrainToImmutable());
    }

    /// <summary>The object under a key, whose fields are placed by that key; null if there is none.</summary>
    public JsonFields? Object(string key)
    {
        var value = Value(key);
        if (value.ValueKind != JsonValueKind.Object && !IsAbsent(value))
        {
            Note(key, $"{Shown(value)} is not an object", "Write its keys and values in braces.");
        }

        return value.ValueKind == JsonValueKind.Object ? new(value, faults, Place(key)) { index = -1 } : null;
    }

    /// <summary>
    /// The objects in a list, each read with the places that <paramref name="noun"/> and its position give it.
    /// </summary>
    public ValueArray<T> Objects<T>(string key, string noun, Func<JsonFields, T> read)
    {
        if (!IsList(key, out var list))
        {
            return default;
        }

        var (results, fields) = (ImmutableArray.CreateBuilder<T>(), new JsonFields(default, faults, Place(noun)));
        foreach (var item in list.EnumerateArray())
        {
            if (item.ValueKind != JsonValueKind.Object)
            {
                Note(
                    key,
                    $"item {Words.Number(results.Count + 1)} is {Shown(item)}, not an object",
                    $"Write each {noun} in braces.");
                return default;
            }

            (fields.element, fields.index, fields.keys) = (item, results.Count, []);
            results.Add(read(fields));
        }

        return new(results.DrainToImmutable());
    }

    /// <summary>The number of items under a key; 0 if it holds no list.</summary>
    public int Count(string key) => Value(key) is { ValueKind: JsonValueKind.Array } list ? list.GetArrayLength() : 0;

    public bool Has(string key) => !IsAbsent(Value(key));

    public void Note(string key, string cause, string mend) => faults.Add(new(Place(key), cause, mend));

    private static bool IsAbsent(JsonElement value) => value.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null;

    private static string Shown(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        JsonValueKind.String => $"the text {Words.Quote(value.ToString())}",
        _ => value.GetRawText(),
    };

    // The significant digits differ when parsing rounded.
    private static bool IsExact(JsonElement value, decimal number) =>
        (JsonMarshal.GetRawUtf8Value(value) is { Length: <= ShortNumber } raw && !raw.ContainsAny((byte)'e', (byte)'E'))
            || Digits(value.GetRawText()) == Digits(Words.Number(number));

    private static string Digits(string number) =>
        string.Concat(number.TakeWhile(c => c is not ('e' or 'E')).Where(char.IsAsciiDigit)).Trim('0');

    private int PositionOf(JsonProperty property)
    {
        var name = JsonMarshal.GetRawUtf8PropertyName(property);
        for (var at = 0; at < keys.Length; at++)
        {
            if (name.Length == keys[at].Length && Ascii.Equals(name, keys[at]))
            {
                return at;
            }
        }

        // It may be written with escapes.
        return Array.IndexOf(keys, property.Name);
    }

    private JsonElement Value(string key)
    {
        for (var at = 0; at < keys.Length; at++)
        {
            if (keys[at] == key)
            {
                return values[at];
            }
        }

        return element.TryGetProperty(key, out var value) ? value : default;
    }

    private bool IsList(string key, out JsonElement list)
    {
        list = Value(key);
        if (list.ValueKind != JsonValueKind.Array && !IsAbsent(list))
        {
            Note(key, $"{Shown(list)} is not a list", "Put the items in square brackets.");
        }

        return list.ValueKind == JsonValueKind.Array;
    }

    private string? AsText(string key, JsonElement value)
    {
        if (value.ValueKind is JsonValueKind.String or JsonValueKind.Number)
        {
            // A data frame turns the id 1 into 1.0 in a column that has gaps.
            var text = value.ToString();
            return value.ValueKind == JsonValueKind.Number && text is [.. var whole, '.', '0'] ? whole : text;
        }

        Note(key, $"{Shown(value)} is not text", "Write it in double quotes.");
        return null;
    }

    private string Place(string field) => noun is null ? field
        : index < 0 ? $"{noun}, {field}"
        : $"{Draft.Numbered(noun, index, element.TryGetProperty("id", out var id) ? id.ToString() : null)}, {field}";
}
