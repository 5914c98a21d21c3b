using PublicApiGenerator;

namespace OneMachine.Tests.Architecture;

/// <summary>Everything public is a promise: these snapshots may gain lines, and never lose or change one.</summary>
public class PublicApiTests
{
    [Fact]
    public Task Core() => VerifySurface(typeof(Problem));

    [Fact]
    public Task Library() => VerifySurface(typeof(Runner));

    private static Task VerifySurface(Type member) =>
        Verify(
            member.Assembly.GeneratePublicApi(
                new() { IncludeAssemblyAttributes = false, TreatRecordsAsClasses = false }));
}
