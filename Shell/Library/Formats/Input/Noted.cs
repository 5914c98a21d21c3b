using LanguageExt;

namespace OneMachine.Input;

/// <summary>
/// What a stage of reading gives: a value with its notes. In a query the notes add up and reading goes on past a fault,
/// so that all are reported together; only a refusal, which has no value, ends it.
/// </summary>
internal sealed record Noted<T>(T Value, Note[] Notes, bool IsRefused = false)
{
    public bool HasFaults => Array.Exists(Notes, note => note.Fault is not null);

    public static implicit operator Noted<T>(T value) => new(value, []);

    public static implicit operator Noted<T>(Note refusal) => new(default!, [refusal], IsRefused: true);

    public static implicit operator Noted<T>(Fault refusal) => new(default!, [refusal], IsRefused: true);

    /// <summary>The same with further notes, of which those that are null are left out.</summary>
    public Noted<T> With(params IEnumerable<Note?> notes) => this with { Notes = [.. Notes, .. notes.OfType<Note>()] };

    /// <summary>A refusal if there are faults, for a value that later stages could only misread.</summary>
    public Noted<T> OrRefuse() => this with { IsRefused = HasFaults };

    public Noted<TResult> Select<TResult>(Func<T, TResult> map) =>
        new(IsRefused ? default! : map(Value), Notes, IsRefused);

    public Noted<TResult> Bind<TResult>(Func<T, Noted<TResult>> next)
    {
        var later = IsRefused ? new(default!, [], IsRefused: true) : next(Value);
        return Notes.Length == 0 ? later : later with { Notes = [.. Notes, .. later.Notes] };
    }

    public Noted<TResult> SelectMany<TNext, TResult>(Func<T, Noted<TNext>> next, Func<T, TNext, TResult> join) =>
        Bind(value => next(value).Select(other => join(value, other)));

    /// <summary>The value, or else the faults; the notices go to <paramref name="notice"/> either way.</summary>
    public Validation<Fault, T> Report(Action<string>? notice)
    {
        foreach (var text in Note.Notices(Notes))
        {
            notice?.Invoke(text);
        }

        return HasFaults ? Note.Faults(Notes).ToSeq() : Validation<Fault, T>.Success(Value);
    }
}

/// <summary>Makes and combines <see cref="Noted{T}"/> values.</summary>
internal static class Noted
{
    public static Noted<T> Of<T>(T value, params IEnumerable<Note?> notes) => new(value, [.. notes.OfType<Note>()]);

    public static Noted<T> ToNoted<T>(this Validation<Fault, T> result) =>
        result.IsSuccess
            ? Of((T)result)
            : new(default!, [.. result.FaultList().Select(fault => (Note)fault)], IsRefused: true);

    /// <summary>The values that were not refused, with the notes of all.</summary>
    public static Noted<T[]> Gather<T>(this IEnumerable<Noted<T>> parts)
    {
        var all = parts.ToArray();
        return new(
            [.. all.Where(part => !part.IsRefused).Select(part => part.Value)],
            [.. all.SelectMany(part => part.Notes)]);
    }

    /// <summary>Puts a file's name in front of the place of each fault.</summary>
    public static Noted<T> In<T>(this Noted<T> result, string name) => result with
    {
        Notes = Array.ConvertAll(
            result.Notes, note => note.Fault is null ? note : note with { Fault = note.Fault.In(name) }),
    };
}
