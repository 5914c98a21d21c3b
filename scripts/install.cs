#:property PublishAot=false
// Installs the command in a folder, with the example problems and a feed of the packages for scripts in that folder.
using System.Diagnostics;

if (args.Length is not (1 or 2))
{
    Console.Error.WriteLine("Usage: dotnet run scripts/install.cs FOLDER [SOURCE]");
    Console.Error.WriteLine("SOURCE is a folder of packages or a git URL; by default, this checkout.");
    return 2;
}

var checkout = Path.GetDirectoryName((string)AppContext.GetData("EntryPointFileDirectoryPath")!)!;
var target = Path.GetFullPath(args[0]);
var feed = Path.Combine(target, "feed");
var source = args.ElementAtOrDefault(1);
var clone = Directory.CreateTempSubdirectory();
try
{
    Directory.CreateDirectory(feed);
    var packages = Directory.Exists(source) ? Directory.GetFiles(source, "OneMachine*.nupkg") : [];
    if (packages.Length > 0)
    {
        Copy(
            packages.Where(package => Path.GetDirectoryName(Path.GetFullPath(package)) != feed), feed, overwrite: true);
    }
    else
    {
        if (source is not null)
        {
            Run("git", "clone", "--quiet", "--depth", "1", "--", source, clone.FullName);
            checkout = clone.FullName;
        }

        Console.WriteLine("Building the packages, which takes about a minute.");
        var solution = Path.Combine(checkout, "Functional.sln");
        Run("dotnet", "pack", solution, "-c", "Release", "-p:ThisPlatformOnly=true", "-p:RunAnalyzers=false",
            $"-p:PackageOutputPath={feed}", "--verbosity", "quiet");
    }

    CopyExamples(Path.Combine(checkout, "examples"), Path.Combine(target, "examples"));
    RegisterFeed(Path.Combine(target, "nuget.config"));
    ForgetCachedPackages();
    Output("dotnet", "tool", "uninstall", "OneMachine.Tool", "--tool-path", target);
    Run("dotnet", "tool", "install", "OneMachine.Tool", "--tool-path", target, "--source", feed);
    Console.WriteLine($"Add {target} to your PATH to run it from anywhere.");
    return 0;
}
catch (Exception error) when (error is IOException or UnauthorizedAccessException or System.ComponentModel.Win32Exception)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 1;
}
finally
{
    // Git makes some files read-only, which Windows then refuses to delete.
    Array.ForEach(clone.GetFiles("*", SearchOption.AllDirectories), file => file.IsReadOnly = false);
    clone.Delete(recursive: true);
}

// A user's edits to an example stay.
static void CopyExamples(string from, string to)
{
    Copy(Directory.GetFiles(from), to, overwrite: false);
    Copy(Directory.GetFiles(Path.Combine(from, "papers")), Path.Combine(to, "papers"), overwrite: false);
}

static void Copy(IEnumerable<string> files, string folder, bool overwrite)
{
    Directory.CreateDirectory(folder);
    foreach (var file in files)
    {
        var copy = Path.Combine(folder, Path.GetFileName(file));
        if (overwrite || !File.Exists(copy))
        {
            File.Copy(file, copy, overwrite);
        }
    }
}

void RegisterFeed(string config)
{
    if (!File.Exists(config))
    {
        const string Sources = """<packageSources><add key="onemachine" value="feed" /></packageSources>""";
        File.WriteAllText(config, $"<configuration>{Sources}</configuration>\n");
    }
    else if (!File.ReadAllText(config).Contains("key=\"onemachine\"", StringComparison.Ordinal))
    {
        Run("dotnet", "nuget", "add", "source", feed, "--name", "onemachine", "--configfile", config);
    }
}

// NuGet would prefer an older build of the same version from its cache.
static void ForgetCachedPackages()
{
    var cache = Output("dotnet", "nuget", "locals", "global-packages", "--list").Split(": ", 2)[^1].Trim();
    string[] folders = [Path.Combine(cache, "onemachine"), Path.Combine(cache, "onemachine.core")];
    foreach (var folder in folders.Where(folder => Path.IsPathRooted(folder) && Directory.Exists(folder)))
    {
        Directory.Delete(folder, recursive: true);
    }
}

static void Run(string program, params string[] arguments)
{
    using var process = Process.Start(program, arguments);
    process.WaitForExit();
    if (process.ExitCode != 0)
    {
        throw new IOException($"{program} {arguments[0]} failed; its own message is above.");
    }
}

// What a program prints, whether it succeeds or not.
static string Output(string program, params string[] arguments)
{
    var start =
        new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
    using var process = Process.Start(start)!;
    process.BeginErrorReadLine();
    var output = process.StandardOutput.ReadToEnd();
    process.WaitForExit();
    return output;
}
