using System.Runtime.CompilerServices;
using OneMachine.Output;

namespace OneMachine.Charts;

/// <summary>The colours of the families of jobs, where a schedule has several.</summary>
internal sealed class Palette
{
    // Okabe and Ito's and Tol's, without the vermilion that marks late jobs.
    private static readonly Ink[] Distinct =
    [
        Ink.Work, Ink.Course, Plain("#d99400"), Plain("#8a63c7"), Plain("#3fa7d6"), Plain("#8f8f26"), Plain("#cc6677"),
        Plain("#9c6b4a"),
    ];

    // On a paint line it would mislead to draw red in blue.
    private static readonly (string Name, Ink Ink)[] Named =
    [
        ("white", Plain("#d3ccb8")), ("grey", Plain("#8a929c")), ("gray", Plain("#8a929c")), ("black", Ink.Black),
        ("red", Plain("#d23c3c")), ("blue", Ink.Work), ("green", Ink.Course), ("yellow", Plain("#dcb400")),
        ("orange", Plain("#ee8a1d")), ("purple", Plain("#8a63c7")), ("brown", Plain("#9c6b4a")),
    ];

    private static readonly ConditionalWeakTable<Readout, Palette> Known = [];

    private Palette(Readout result)
    {
        string[] names =
        [
            .. result.Planned.Select(job => result.Problem.Jobs[job].Family).OfType<string>().CountBy(name => name)
                .OrderByDescending(count => count.Value).Select(count => count.Key),
        ];
        Ink? Own(string name) =>
            Array.Find(Named, named => named.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Ink;
        Families = names.Length < 2 ? []
            : Array.TrueForAll(names, name => Own(name) is not null) ? [.. names.Select(name => (name, Own(name)!))]
            : [.. names.Zip(Distinct)];
    }

    /// <summary>The families that have a colour, the largest first.</summary>
    public (string Name, Ink Ink)[] Families { get; }

    public static Palette Of(Readout result) => Known.GetValue(result, own => new(own));

    /// <summary>Grey for a job of any other family, or of none; null where families have no colours.</summary>
    public Ink? InkOf(Job job) =>
        Families.Length == 0 ? null : Array.Find(Families, family => family.Name == job.Family).Ink ?? Ink.Support;

    private static Ink Plain(string colour) => new("family", colour, colour);
}
