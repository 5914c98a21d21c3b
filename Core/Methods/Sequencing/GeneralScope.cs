using LanguageExt;

namespace OneMachine.Sequencing;

/// <summary>What the scopes of the general methods share.</summary>
internal static class GeneralScope
{
    public static Option<Obstacle> CoursesRunWhole(Instance instance) => Obstacle.Unless(
        instance.Objective != Objective.CourseDuration || !instance.Features.Has(Features.Preemption),
        () => "it allows no preemption of courses that have releases, deadlines or unavailable periods");
}
