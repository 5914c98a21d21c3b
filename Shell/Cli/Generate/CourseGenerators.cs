namespace OneMachine.Cli;

internal static class CourseGenerators
{
    public static IEnumerable<Generator> All() => [];
}
