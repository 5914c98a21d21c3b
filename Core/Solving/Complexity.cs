namespace OneMachine;

/// <summary>What is known about the hardness of a class of problems.</summary>
internal static class Complexity
{
    public static string Of(Instance instance) => instance switch
    {
        { Objective: Objective.WeightedCompletion, HasReleases: false, HasDeadlines: false, Pauses.IsEmpty: true } =>
            instance.Graph.ArcCount == 0 ? "polynomial: O(n log n) by Smith's rule" : "strongly NP-hard in general",
        _ => "not classified",
    };
}
