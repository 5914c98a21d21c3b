namespace OneMachine.Cli;

internal static class SupportingGenerators
{
    public static IEnumerable<Generator> All() => [];
}
