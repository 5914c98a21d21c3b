namespace OneMachine.WhatIf;

/// <summary>What a user asks of a solve beyond the least cost. The public options say what each member means.</summary>
internal sealed record Request(
    ValueArray<string> First = default,
    ValueArray<string> Previous = default,
    Schedule? PreviousSchedule = null,
    decimal? Freeze = null,
    Objective? Then = null)
{
    public ValueArray<string> PreviousOrder => Previous.Count > 0 ? Previous : PreviousSchedule?.Order ?? [];
}
