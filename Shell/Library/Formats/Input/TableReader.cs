namespace OneMachine.Input;

/// <summary>
/// Reads a task list from the sheets of a file, in stages that are each a pure function of the one before.
/// </summary>
internal static class TableReader
{
    public static Noted<LoadedProblem> Read(Sheet[] sheets, string file, Settings given)
    {
        var loaded =
            from layout in Layout.Find(sheets, file, given)
            from settings in WorkingHours.FromTables(layout.Sides, given).OrRefuse()
            from mapping in Mapping.Of(layout, settings)
            from times in Times.Read(mapping)
            from problem in ProblemBuilder.Build(mapping, times)
            let account = RowAccount.Of(layout.AsWritten, mapping)
            let source = new SourceTable(layout.AsWritten, layout.Sides, mapping, account, given)
            select new LoadedProblem(problem, default) { Source = source };
        return loaded.HasFaults ? loaded : loaded.With($"{loaded.Value.Source!.Account}");
    }
}
