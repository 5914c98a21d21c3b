using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace OneMachine.Tests.Architecture;

public partial class PurityTests
{
    private static readonly Assembly Core = typeof(Problem).Assembly;

    [Fact]
    public void Core_references_only_the_framework_and_LanguageExt() =>
        Assert.Equal(
            ["LanguageExt.Core"],
            Core.GetReferencedAssemblies().Select(name => name.Name)
                .Where(name => !name!.StartsWith("System.", StringComparison.Ordinal)));

    [Fact]
    public void Core_uses_no_IO_clock_thread_or_ambient_randomness() => Assert.Empty(ImpureUses(Core));

    [Fact]
    public void The_check_for_impurity_finds_it_in_the_library() =>
        Assert.Contains(
            ImpureUses(typeof(Runner).Assembly), use => use.Contains("Stopwatch", StringComparison.Ordinal));

    [Fact]
    public void Core_holds_no_mutable_static() => Assert.Empty(
        from type in Core.GetTypes()
        where !type.IsDefined(typeof(CompilerGeneratedAttribute)) && !type.Name.StartsWith('<')
        from field in type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
        where !field.IsLiteral && (!field.IsInitOnly || field.FieldType.IsArray
            || (field.FieldType.IsClass && field.FieldType.Namespace is "System.Collections.Generic" or "System.Collections.Concurrent"))
        select $"{type}.{field.Name}");

    [Fact]
    public void Mutable_collections_stay_in_the_kernels() => Assert.Empty(
        from path in Directory.EnumerateFiles(CommandLine.File("Core"), "*.cs", SearchOption.AllDirectories)
        let relative = Path.GetRelativePath(CommandLine.File("Core"), path)
        where relative.Split(Path.DirectorySeparatorChar)[0] != "obj"
            && !relative.EndsWith(".Kernel.cs", StringComparison.Ordinal)
        from match in MutableCollection().Matches(File.ReadAllText(path))
        select $"{relative}: {match}");

    private static string[] ImpureUses(Assembly assembly)
    {
        using var file = new PEReader(File.OpenRead(assembly.Location));
        var metadata = file.GetMetadataReader();
        return
        [
            .. from handle in metadata.MemberReferences
               let member = metadata.GetMemberReference(handle)
               where member.Parent.Kind == HandleKind.TypeReference
               let type = metadata.GetTypeReference((TypeReferenceHandle)member.Parent)
               let name = $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}.{metadata.GetString(member.Name)}"
               where Impure().IsMatch(name)
               select name,
        ];
    }

    // Every iterator that the compiler writes reads the thread's id.
    [GeneratedRegex(@"^System\.(IO|Net|Threading|Console|Random|Guid|DateTime|DateTimeOffset|TimeProvider|GC(?!\.Allocate)|Diagnostics\.(Stopwatch|Process)"
        + @"|Environment(?!\.get_CurrentManagedThreadId))\.|CultureInfo\.get_Current")]
    private static partial Regex Impure();

    [GeneratedRegex(@"(?<![\w.])(List|Dictionary|HashSet|Queue|Stack|PriorityQueue|SortedSet|SortedDictionary)<"
        + @"|\.To(List|Dictionary|HashSet|Builder)\(|CreateBuilder")]
    private static partial Regex MutableCollection();
}
