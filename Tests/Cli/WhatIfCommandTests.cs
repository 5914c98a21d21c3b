using System.Text.RegularExpressions;
using OneMachine.Tests.Output;
using OneMachine.Tests.WhatIf;

namespace OneMachine.Tests.Cli;

public class WhatIfCommandTests
{
    [Fact]
    public Task Why_answers_in_sentences_or_json() => Transcript(
        "why three.json c", "why three.json b", "why three.json a", "why three.json c --format json",
        "why urgent.json c", "why urgent.json c --format json",
        "why urgent.json a", "why backlog.csv reports --start 2027-03-01", "why backlog.csv Subscriptions",
        "why backlog.csv reprots", "why three.json",
        "why three.json c --format csv");

    [Fact]
    public Task Phases_and_pins() => Transcript(
        "solve three.json --format json --no-timings", "solve backlog.csv --phases", "solve three.json --first c",
        "solve three.json --first c --format json",
        "solve three.json --first b", "solve three.json --first a,a", "solve three.json --first a,x",
        "solve three.json --first ,");

    [Fact]
    public Task A_previous_result_is_compared() => Transcript(
        "solve three.json --output old.json", "solve three.json --output old.csv",
        "solve later.json --previous old.json",
        "solve later.json --previous old.csv --format json", "solve later.json --previous old.csv --format csv",
        "solve urgent.json --previous old.json",
        "solve three.json --previous old.json", "solve backlog.csv --previous old.json",
        "solve later.json --previous old.json --output old.json");

    [Fact]
    public Task Several_files_get_a_row_each() => Transcript(
        "solve three.json missing.json backlog.csv --format csv --no-timings",
        "solve three.json later.json --format csv --no-timings",
        "solve missing.json three.json --format json --no-timings", "solve three.json later.json --chart plan.svg",
        "solve three.json later.json --output plan.html",
        "solve three.json later.json --output later.json");

    [Fact]
    public Task What_fits_and_what_more_time_would_buy() => Transcript(
        "solve backlog.csv --until 20", "solve backlog.csv --until 1",
        "why backlog.csv mobile --until 20 --format json",
        "why backlog.csv coupons --until 20 --format json", "solve backlog.csv --until 20 --objective makespan");

    [Fact]
    public Task A_second_aim_says_whether_it_is_proven() => Transcript(
        "solve three.json --objective makespan --then weighted-completion",
        "solve three.json --objective makespan --then weighted-completion --format json",
        "solve three.json --then makspan");

    [Fact]
    public Task Times_are_frozen_and_compared_by_their_dates() => Transcript(
        "solve three.json --first c --start 2027-03-01 --output old.xlsx",
        "solve three.json --start 2027-03-01 --previous old.xlsx --freeze 2027-03-02",
        "solve three.json --start 2027-03-03 --previous old.xlsx --first c",
        "solve three.json --start 2027-02-27 --previous old.xlsx --freeze 3 --format json",
        "solve three.json --freeze 3", "solve three.json --previous old.xlsx --freeze soon",
        "solve three.json --previous old.xlsx --freeze 2027-03-02");

    [Fact]
    public Task Why_answers_for_a_course() => Transcript(
        "why shoot.json Ben", "why shoot.json crane", "why shoot.json crane --format json",
        "why shoot.json crane --objective makespan");

    // Words with an extension are files in a folder that holds a few problems.
    private static Task Transcript(params string[] lines)
    {
        using var folder = new Folder();
        var three = Questions.Three;
        three.Save(folder["three.json"]);
        three.WithJob(three["c"] with { Deadline = 3 }).Save(folder["urgent.json"]);
        three.WithoutJobs("b").WithJob(new("d", 2)).Save(folder["later.json"]);
        Results.Shoot.Problem.WithCourses([.. Results.Shoot.Problem.Courses, new("Cy", ["s2", "s5"], 500)])
            .Save(folder["shoot.json"]);
        File.Copy(CommandLine.File("examples/backlog.csv"), folder["backlog.csv"]);
        string Run(string line) =>
            folder.Hide(
                CommandLine.Run([.. line.Split(' ').Select(word => Path.HasExtension(word) ? folder[word] : word)]));
        return Verify(Regex.Replace(
            string.Concat(lines.Select(line => $"$ {line}\n{Run(line)}")), @"(?<=proven by )[\w-]+", "#"));
    }
}
