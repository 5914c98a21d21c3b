using System.Reflection;
using System.Text.RegularExpressions;
using Mono.Cecil;

namespace OneMachine.Tests.Architecture;

/// <summary>
/// Dependencies between folders point one way. They are read from the compiled code, so no using directive or alias can
/// hide one.
/// </summary>
public partial class LayerTests
{
    // Each folder may use those before it.
    private static readonly string[] CoreLayers =
    [
        "Collections", "Shapes", "Graphs", "Text", "Instances", "Sequencing", "Problems", "Results", "Search",
        "Propagation", "Bounds",
        "LocalSearch", "Methods/Completion", "Methods/Sequencing", "Methods/Courses", "Methods/LateJobs",
        "Methods/Selection",
        "Methods/Days", "Methods/Preemptive", "Methods/TimeIndexed", "Methods/TimePrices", "Methods/CpSat", "Solving",
        "WhatIf",
    ];

    private static readonly string[] LibraryLayers =
    [
        "Formats/Cells", "Formats/Benchmarks",
        "Formats/Input", "Formats/Output", "Formats/Schedules", "Formats/Charts", "Formats",
        "Backends", "Running", "Files",
    ];

    [Fact]
    public void A_folder_of_Core_uses_only_those_before_it() =>
        AssertNone(Uses("Core", typeof(Problem).Assembly, CoreFolder).Where(use => !IsAllowedInCore(use)));

    [Fact]
    public void A_folder_of_the_library_uses_only_those_before_it() => AssertNone(
        Uses("Shell/Library", typeof(Runner).Assembly, LibraryFolder)
            .Where(use => Rank(LibraryLayers, use.To) > Rank(LibraryLayers, use.From)));

    [Fact]
    public void Uses_are_found_in_method_bodies() =>
        Assert.Contains(
            Uses("Core", typeof(Problem).Assembly, CoreFolder),
            use => use is { From: "Solving", To: "Methods/Completion", User: "MethodTable" });

    private static void AssertNone(IEnumerable<Use> uses) => Assert.False(uses.Any(), string.Join('\n', uses));

    // Problem.Check is public, and so stays on the problem although it judges a result.
    private static bool IsAllowedInCore(Use use) =>
        Rank(CoreLayers, use.To) < Rank(CoreLayers, use.From)
            || use is { User: "Problem", Used: "OneMachine.Checker" or "OneMachine.Verdict" or "OneMachine.Schedule" };

    private static int Rank(string[] layers, string folder) =>
        layers.Contains(folder)
            ? Array.IndexOf(layers, folder)
            : throw new InvalidOperationException($"The folder {folder} has no place among the layers.");

    private static string CoreFolder(string[] folders) =>
        string.Join('/', folders.Take(folders[0] == "Methods" ? 2 : 1));

    private static string LibraryFolder(string[] folders) =>
        string.Join('/', folders.Take(folders[0] == "Formats" ? 2 : 1));

    private static Use[] Uses(string project, Assembly assembly, Func<string[], string> folderOf)
    {
        var home = Declarations(CommandLine.File(project)).DistinctBy(type => type.Name)
            .ToDictionary(type => type.Name, type => folderOf(type.Folders));
        using var module = ModuleDefinition.ReadModule(assembly.Location);
        return
        [
            .. (from user in module.GetTypes()
                where home.ContainsKey(Outermost(user))
                from used in Mentions(user).SelectMany(Parts).Select(Outermost)
                where home.ContainsKey(used) && home[used] != home[Outermost(user)]
                select new Use(home[Outermost(user)], home[used], Outermost(user).Split('.')[^1], used)).Distinct(),
        ];
    }

    private static IEnumerable<(string Name, string[] Folders)> Declarations(string root) =>
        from path in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
        let folders = Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar)[..^1]
        where folders is not ([] or ["obj", ..])
        let text = File.ReadAllText(path)
        from declaration in TopLevelType().Matches(text)
        select ($"{Namespace().Match(text).Groups[1]}.{declaration.Groups["name"]}", folders);

    private static IEnumerable<TypeReference> Mentions(TypeDefinition type) =>
        type.Fields.Select(field => field.FieldType)
            .Concat(
                type.Methods.SelectMany(
                    method => method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType)))
            .Concat(type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions)
                .Select(instruction =>
                    instruction.Operand as TypeReference ?? (instruction.Operand as MemberReference)?.DeclaringType)
                .OfType<TypeReference>());

    private static IEnumerable<TypeReference> Parts(TypeReference type) => type switch
    {
        GenericInstanceType generic => generic.GenericArguments.SelectMany(Parts).Append(generic.ElementType),
        TypeSpecification wrapped => Parts(wrapped.ElementType),
        GenericParameter => [],
        _ => [type],
    };

    private static string Outermost(TypeReference type) =>
        type.DeclaringType is { } outer ? Outermost(outer) : type.FullName.Split('`')[0];

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(@"^(public|internal) (\w+ )*?((class|struct|enum|interface|record( struct)?) (?<name>[A-Z]\w*)|delegate .*? (?<name>\w+)(<.*>)?\()",
        RegexOptions.Multiline)]
    private static partial Regex TopLevelType();

    private sealed record Use(string From, string To, string User, string Used);
}
