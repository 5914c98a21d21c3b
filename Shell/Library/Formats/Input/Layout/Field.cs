using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>What a column of a task list can hold. Options name those up to <see cref="Family"/>.</summary>
internal enum Field
{
    Id,
    Name,
    Duration,
    Weight,

    /// <summary>A priority in which 1 comes first.</summary>
    Rank,
    Release,
    Due,
    Deadline,
    After,
    Before,
    Course,
    CourseWeight,

    /// <summary>An outline number, such as 2.1.</summary>
    Outline,

    /// <summary>The depth in an outline.</summary>
    Level,
    Parent,

    /// <summary>The kind or the lag of a row's links.</summary>
    Lag,

    /// <summary>The time that passes after a job before its successors may start.</summary>
    Wait,

    /// <summary>A job's own set-up time, which adds to its duration.</summary>
    Setup,
    Remaining,

    /// <summary>The share that is done.</summary>
    Progress,
    Status,

    /// <summary>With <see cref="Finish"/>, the dates that give a duration.</summary>
    Start,
    Finish,
    FixedStart,

    /// <summary>How <see cref="ConstraintDate"/> binds, as in "Must Start On".</summary>
    Constraint,
    ConstraintDate,

    /// <summary>How many units a job makes, if its duration is for one.</summary>
    Quantity,

    /// <summary>The price of each unit of time by which a job is late.</summary>
    Tardiness,

    /// <summary>The price of being late, which is paid once.</summary>
    LateFee,
    Earliness,

    /// <summary>The price of leaving a job out.</summary>
    Rejection,
    Must,
    Optional,

    /// <summary>The dates and ranges in which a job cannot run.</summary>
    Unavailable,
    Family,

    /// <summary>A price of being late that may be paid once or by the time.</summary>
    Penalty,

    /// <summary>"Task" or "Activity": the id if nothing else is, or else the name.</summary>
    Label,
    Description,

    /// <summary>A priority that may rank either way.</summary>
    Priority,

    /// <summary>The id of a scene, unless it has a name.</summary>
    Scene,

    /// <summary>People or equipment, which are courses under that objective.</summary>
    Cast,

    /// <summary>What is added to a business value to make a cost of delay.</summary>
    WeightPart,

    /// <summary>The cost of delay divided by the duration.</summary>
    Wsjf,

    /// <summary>A status that is a tick or a date.</summary>
    Done,

    /// <summary>A status in which any word closes the row.</summary>
    Resolution,

    /// <summary>A status in which "no" drops the row.</summary>
    Active,
    Owner,
}

/// <summary>The names of the fields in options and notices.</summary>
internal static class Fields
{
    public const int Count = (int)Field.Owner + 1;

    public static string[] Names { get; } =
    [
        "id", "name", "duration", "weight", "rank", "release", "due", "deadline", "after", "before", "course",
        "course-weight", "outline", "level", "parent",
        "lag", "wait", "setup", "remaining", "progress", "status", "start", "finish", "fixed-start",
        "constraint", "constraint-date", "quantity", "tardiness", "late-fee", "earliness", "rejection", "must",
        "optional", "unavailable", "family",
    ];

    public static string Name(this Field field) => Names[(int)field];

    /// <summary>The field that an option names, by its own name or by any header for it.</summary>
    public static Field? Named(string name) =>
        Array.IndexOf(Names, Spelling.Fold(name.Trim())) is >= 0 and var at ? (Field)at
            : Vocabulary.Meaning(name)?.Field switch
            {
                Field.Label or Field.Scene => Field.Id,
                Field.Description => Field.Name,
                Field.Cast => Field.Course,
                Field.Done or Field.Resolution => Field.Status,
                > Field.Family => null,
                var field => field,
            };

    /// <summary>Whether several columns can hold the field together, as in a Jira export.</summary>
    public static bool IsList(this Field field) =>
        field is Field.After or Field.Before or Field.Course or Field.Lag or Field.Status or Field.Parent;

    /// <summary>Whether its words are so much those of task lists that they tell a header from other rows.</summary>
    public static bool MarksHeader(this Field field) => field is <= Field.Lag or (>= Field.Label and <= Field.Scene);

    /// <summary>The option that reads a field from a column, or from none.</summary>
    public static string Column(this OptionNames names, Field field, Column? column) =>
        names.Column(field.Name(), column?.Reference);
}
