using System.Text.Json;

namespace OneMachine.Input;

/// <summary>Reads typed fields from one JSON object. A bad field is noted as a fault and read as absent, so that reading goes on.</summary>
internal readonly struct JsonFields(JsonElement element, Func<string, string> place, List<Fault> faults)
{
    /// <summary>Notes every key that is unknown or repeated, and every required one that is missing and not merely misspelt.</summary>
    public void Expect(string[] known, params ReadOnlySpan<string> required)
    {
        var (seen, meant) = (0, 0);
        foreach (var property in element.EnumerateObject())
        {
            var at = 0;
            while (at < known.Length && !property.NameEquals(known[at]))
            {
                at++;
            }

            if (at == known.Length)
            {
                meant |= Kernels.EditDistance.Nearest(property.Name, known) is { } nearest ? 1 << Array.IndexOf(known, nearest) : 0;
                faults.Add(new(place(Words.Quote(property.Name)), "this key is unknown", Words.Suggest(property.Name, known, $"The keys here are {Words.List(known)}.")));
            }
            else if ((seen & (1 << at)) != 0)
            {
                faults.Add(new(place(known[at]), "this key is given twice", "Keep one."));
            }

            seen |= 1 << at;
        }

        foreach (var key in required)
        {
            if (Value(key) is null && (meant & (1 << Array.IndexOf(known, key))) == 0)
            {
                faults.Add(new(place(key), "it is missing", $"Add \"{key}\"."));
            }
        }
    }

    public string? Text(string key) => Value(key) is { } value ? AsText(key, value) : null;

    public decimal? Number(string key) => Value(key) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Number } value when value.TryGetInt64(out var whole) => whole,
        { ValueKind: JsonValueKind.Number } value when value.TryGetDecimal(out var number) && Digits(value.GetRawText()) == Digits(Words.Number(number)) => number,
        { ValueKind: JsonValueKind.Number } value => Note<decimal?>(key, $"{Words.Quote(value.GetRawText())} does not fit exact arithmetic", "Use at most 18 digits, and 6 decimal places."),
        { } value => Note<decimal?>(key, $"{Shown(value)} is not a number", "Write a number without quotes, such as 2.5."),
    };

    public bool? Flag(string key) => Value(key) switch
    {
        null => null,
        { ValueKind: JsonValueKind.True or JsonValueKind.False } value => value.GetBoolean(),
        { } value => Note<bool?>(key, $"{Shown(value)} is neither true nor false", "Write true or false, without quotes."),
    };

    public ValueArray<string> Texts(string key)
    {
        var self = this;
        return Items(key).Select(item => self.AsText(key, item)).OfType<string>().ToValueArray();
    }

    /// <summary>The objects in a list, each read with the places that <paramref name="noun"/> and its position give it.</summary>
    public ValueArray<T> Objects<T>(string key, string noun, Func<JsonFields, T> read)
    {
        var (results, notes) = (ImmutableArray.CreateBuilder<T>(), faults);
        foreach (var item in Items(key))
        {
            var index = results.Count;
            if (item.ValueKind != JsonValueKind.Object)
            {
                return Note<ValueArray<T>>(key, $"item {Words.Number(index + 1)} is {Shown(item)}, not an object", $"Write each {noun} in braces.");
            }

            results.Add(read(new(item, field => $"{Draft.Numbered(noun, index, item.TryGetProperty("id", out var id) ? id.ToString() : null)}, {field}", notes)));
        }

        return new(results.DrainToImmutable());
    }

    private static string Shown(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        JsonValueKind.String => $"the text {Words.Quote(value.ToString())}",
        _ => value.GetRawText(),
    };

    // The significant digits, which differ when parsing rounded.
    private static string Digits(string number) => string.Concat(number.TakeWhile(c => c is not ('e' or 'E')).Where(char.IsAsciiDigit)).Trim('0');

    private JsonElement? Value(string key) => element.TryGetProperty(key, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private IEnumerable<JsonElement> Items(string key) => Value(key) switch
    {
        null => [],
        { ValueKind: JsonValueKind.Array } list => list.EnumerateArray(),
        { } value => Note<JsonElement[]>(key, $"{Shown(value)} is not a list", "Put the items in square brackets.") ?? [],
    };

    private string? AsText(string key, JsonElement value) => value.ValueKind is JsonValueKind.String or JsonValueKind.Number
        ? value.ToString()
        : Note<string>(key, $"{Shown(value)} is not text", "Write it in double quotes.");

    private T? Note<T>(string key, string cause, string mend)
    {
        faults.Add(new(place(key), cause, mend));
        return default;
    }
}
