// Assets that earn nothing, and the videos that need them. Run it with: dotnet run examples/supporting.cs
#:package OneMachine@1.0.0
#:property PublishAot=false

using OneMachine;
using OneMachine.Supporting;

var problem = SupportingProblem.Create(
    tasks: [new("logo", 2), new("music", 3), new("voice", 2)],
    jobs: [new("teaser", 1, weight: 4, due: 3), new("trailer", 2, weight: 2, due: 8), new("advert", 2, weight: 3, due: 10)],
    needs: [("teaser", "logo"), ("trailer", "logo"), ("trailer", "music"), ("advert", "music"), ("advert", "voice")],
    Objective.LateJobs);

Console.WriteLine(problem.Solve().ToTable());
Console.WriteLine($"With the music first, the late weight is {KononovLinFang.FixedTasks(problem, ["music", "logo", "voice"]).Objective}.");
