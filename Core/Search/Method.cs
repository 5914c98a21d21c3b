using LanguageExt;

namespace OneMachine.Search;

/// <summary>A row of the table of methods. It may run alone, or take turns with others in the portfolio.</summary>
/// <param name="Name">Its name for <c>--method</c>.</param>
/// <param name="Summary">What it solves and how, in one short line, for the help and for <c>explain</c>.</param>
/// <param name="Scope">The problems on which it is right. Every other member takes only these.</param>
/// <param name="Search">The search, from what its context knows.</param>
internal record Method(string Name, string Summary, Scope Scope, Func<Instance, Context, IEnumerable<Step>> Search)
{
    /// <summary>Whether <c>auto</c> should use it, given that it applies and that no row above it was chosen.</summary>
    public Func<Instance, bool> Suits { get; init; } = _ => true;

    /// <summary>
    /// Sentences for <c>explain</c> on what it finds, such as the blocks that the problem splits into.
    /// </summary>
    public Func<Instance, IEnumerable<string>> Structure { get; init; } = _ => [];

    /// <summary>
    /// Its integer program, for <c>export</c>, or why that is too large to build; null if it has none.
    /// </summary>
    public Func<Instance, Validation<Fault, LinearProgram>>? Program { get; init; }

    /// <summary>Its claim on the turns of the portfolio.</summary>
    public Func<Instance, Claim> Claim { get; init; } = _ => new();

    /// <summary>Whether it applies and suits.</summary>
    public bool Fits(Instance instance) => Scope.Admits(instance) && Suits(instance);
}

/// <summary>A method whose functions take the view that its scope promises.</summary>
internal sealed record Method<T> : Method
    where T : Instance, IView<T>
{
    public Method(string name, string summary, Scope<T> scope, Func<T, Context, IEnumerable<Step>> search)
        : base(name, summary, scope, (instance, context) => search(instance.Assume<T>(), context))
    {
    }

    public new Scope<T> Scope => (Scope<T>)base.Scope;

    public new Func<T, bool> Suits { get => base.Suits; init => base.Suits = OnView(value); }

    public new Func<T, IEnumerable<string>> Structure { get => base.Structure; init => base.Structure = OnView(value); }

    public new Func<T, Validation<Fault, LinearProgram>>? Program
    {
        get => base.Program;
        init => base.Program = OnView(value!);
    }

    public new Func<T, Claim> Claim { get => base.Claim; init => base.Claim = OnView(value); }

    private static Func<Instance, TResult> OnView<TResult>(Func<T, TResult> function) =>
        instance => function(instance.Assume<T>());
}
