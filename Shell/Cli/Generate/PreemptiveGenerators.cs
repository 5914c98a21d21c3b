namespace OneMachine.Cli;

internal static class PreemptiveGenerators
{
    public static IEnumerable<Generator> All() => [];
}
