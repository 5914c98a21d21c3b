namespace OneMachine.Tests.Cli;

public class ExplainCommandTests
{
    [Theory]
    [InlineData("backlog.csv")]
    [InlineData("film-shoot.json")]
    [InlineData("paint-line.csv")]
    public Task It_names_the_class_and_why_each_method_does_or_does_not_apply(string example) =>
        Verify(CommandLine.Run("explain", CommandLine.File($"examples/{example}")).ToString())
            .UseTextForParameters(Path.GetFileNameWithoutExtension(example));
}
