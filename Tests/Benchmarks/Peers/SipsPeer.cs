using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace OneMachine.Benchmarks.Peers;

/// <summary>
/// Tanaka's SiPS, and SiPSi for problems with releases: version 1.08, run as the programs <c>sips</c> and <c>sipsi</c>
/// in a folder.
/// </summary>
internal sealed partial record SipsPeer(string Folder)
{
    public static string NameFor(Instance instance) => instance.HasReleases ? "SiPSi" : "SiPS";

    /// <summary>
    /// Its answer and the solving time that it reports, on weighted tardiness or completion without arcs.
    /// </summary>
    public Trial Run(Instance instance, double limit)
    {
        var (name, clock) = (NameFor(instance), Stopwatch.StartNew());
        var weighted = instance.Assume<Weighted>();
        var program = Path.Combine(Folder, name.ToLowerInvariant());
        using var child = Process.Start(
            new ProcessStartInfo(program, "-v 1") { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        child.StandardInput.Write(
            $"{instance.Count}\n{string.Concat(instance.Jobs.Select(job => Line(weighted, job)))}");
        child.StandardInput.Close();
        var output = child.StandardOutput.ReadToEndAsync();
        if (!child.WaitForExit(TimeSpan.FromSeconds(limit)))
        {
            child.Kill();
        }

        var proof = Proof().Match(output.Result);
        var answer = proof.Success
            ? Answer.Proven(decimal.Parse(proof.Groups[1].Value, CultureInfo.InvariantCulture))
            : Answer.None;
        var solving = proof.Success
            ? double.Parse(proof.Groups[2].Value, CultureInfo.InvariantCulture)
            : clock.Elapsed.TotalSeconds;
        return new(answer, solving, clock.Elapsed.TotalSeconds, 0);
    }

    // Completion time is tardiness past a due date of 0.
    private static string Line(Weighted instance, int job)
    {
        var release = instance.HasReleases ? $" {instance.Release[job]}" : "";
        var due = instance.As<Linear>() is null ? instance.Due[job] : 0;
        return $"{instance.Duration[job]}{release} {due} {instance.Weight[job]}\n";
    }

    [GeneratedRegex(@"OPT=(\d+) time=([\d.]+)")]
    private static partial Regex Proof();
}
