namespace OneMachine.Preemptive;

/// <summary>
/// A variable of the Boolean model, which is a cell of its assignment matrix: a part of a job in a slot, all counted
/// from 0.
/// </summary>
/// <remarks>
/// A job is interrupted only for whole jobs, so all its parts have one residue. A job's cells of one residue are a
/// chain, and a path takes one cell of a chain for each part. Cells are kept sorted by job, residue, slot − part and
/// part; then every path runs forwards through the list.
/// </remarks>
/// <param name="Job">The job.</param>
/// <param name="Residue">Slot − part, modulo the number of parts.</param>
/// <param name="Part">The part.</param>
/// <param name="Slot">
/// The slot. The spare one after the last holds any number of parts, and stands for whatever time the other jobs leave.
/// </param>
/// <param name="Cost">What the job costs by ending there, if this is its last part; else 0.</param>
internal readonly record struct Cell(int Job, int Residue, int Part, int Slot, Int128 Cost)
{
    public bool SharesChain(Cell other) => Job == other.Job && Residue == other.Residue;
}
