using LanguageExt;

namespace OneMachine.WhatIf;

/// <summary>Finds the jobs that a user names.</summary>
internal static class JobNames
{
    /// <summary>
    /// The number of the job that has an id or, failing that, of the only job that has it as its name.
    /// </summary>
    public static Validation<Fault, int> Find(Problem problem, string word, string place)
    {
        if (problem.Index[word] >= 0)
        {
            return problem.Index[word];
        }

        var instance = problem.Instance;
        var known = instance.Ids.Concat(problem.Jobs.Select(job => job.Name).OfType<string>());
        return instance.Jobs.Where(job => word is not null && problem.Jobs[job].Name == word).ToImmutableArray() switch
        {
            [var only] => only,
            [] => new Fault(
                place,
                $"no job has the id or the name {Words.Quote(word ?? "")}",
                Words.Suggest(
                    word ?? "", known, $"The ids are {Words.List(instance.Jobs.Select(instance.Name), most: 5)}.")),
            var several => new Fault(
                place,
                $"{Words.Count(several.Length, "job")} have the name {Words.Quote(word)}",
                $"Use an id: {Words.List(several.Select(instance.Name), "or")}."),
        };
    }
}
