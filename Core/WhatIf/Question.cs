using LanguageExt;

namespace OneMachine.WhatIf;

/// <summary>Solves a question. The shell passes this in, since it has the clock and the outside solvers.</summary>
internal delegate Validation<Fault, Standing> Answerer(Question question);

/// <summary>
/// One of the instances that are solved to answer a user: the user's own, or a variant or a part of it.
/// </summary>
internal sealed record Question(Selectable Instance)
{
    /// <summary>
    /// Whether it only gives a figure to compare with, so that <c>auto</c> solves it whatever was asked for.
    /// </summary>
    public bool IsComparison { get; init; }

    /// <summary>Its share of the time that is left.</summary>
    public double TimeShare { get; init; } = 1;

    /// <summary>The most steps that it is worth, whatever time is left; null for no such limit.</summary>
    public long? MostSteps { get; init; }

    /// <summary>The steps of a later question, for which it leaves time if that is a small part of its own.</summary>
    public int StepsToLeave { get; init; }

    /// <summary>The cost of the user's problem that a cost of this one stands for.</summary>
    public Func<Int128, Int128> WholeCost { get; init; } = cost => cost;

    /// <summary>The question about a whole problem, or why what-ifs do not apply to it.</summary>
    public static Validation<Fault, Question> About(Problem problem, string place) =>
        new Scope<Selectable>(Selectable.View.Features).Admit(problem, place).Map(instance => new Question(instance));

    /// <summary>The same question with further arcs, which must close no cycle.</summary>
    public Question Linked(IEnumerable<(int From, int To)> arcs) => this with { Instance = Instance.WithArcs(arcs) };
}
