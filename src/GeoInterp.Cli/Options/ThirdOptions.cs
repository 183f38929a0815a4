using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using GeoInterp.Tables;

namespace GeoInterp.Cli;

/// <summary>A height or a time of the samples, and those to estimate at.</summary>
internal static class ThirdOptions
{
    public const string WithZ = "use with --z";
    public const string WithTime = "use with --time";

    public static readonly OptionSpec Z = new("z", "FIELD", "A height or a depth. @z is the geometry's Z.");
    public static readonly OptionSpec Time = new("time", "FIELD", "The dates of the samples, or times as numbers.");

    private static readonly OptionSpec Order = new(
        "date-order",
        "ORDER",
        "dmy, mdy or ymd, where the dates leave it in doubt.",
        WithTime
    );
    private static readonly OptionSpec Level = new("level", "Z", "A level to map. May be repeated.", WithZ)
    {
        Repeats = true,
    };
    private static readonly OptionSpec Levels = new(
        "levels",
        "FIRST LAST STEP",
        "Even levels, a band each. Default: about ten through the samples.",
        "grids with --z"
    );
    private static readonly OptionSpec Thickness = new(
        "thickness",
        "HEIGHT",
        "The height of a block. Default: the step of --levels.",
        "use with --z and --block"
    );
    private static readonly OptionSpec When = new(
        "when",
        "TIME",
        "A time to map: a date, latest (default), or as in latest-7. May be repeated.",
        WithTime
    )
    {
        Repeats = true,
    };
    private static readonly OptionSpec Period = new(
        "period",
        "FIRST LAST STEP",
        "Even times, a band each. The step is in days, or in hours as in 6h.",
        "grids with --time"
    );
    private static readonly OptionSpec AtZ = new(
        "at-z",
        "FIELD",
        "The targets' heights. Default: the field named like --z.",
        "--at with --z, and without --level"
    );
    private static readonly OptionSpec AtTime = new(
        "at-time",
        "FIELD",
        "The targets' times. Default: the field named like --time.",
        "--at with --time, and without --when"
    );

    public static OptionGroup OfSamples { get; } = Group();

    public static OptionGroup OfGrid { get; } = Group(Level, Levels, Thickness, When, Period);

    public static OptionGroup OfTargets { get; } =
        Group(
            AtZ,
            AtTime,
            Level with
            {
                Help = "One height for all targets.",
            },
            When with
            {
                Help = "One time for all targets: a date, or latest.",
            },
            Thickness with
            {
                Help = "The height of a block.",
            }
        );

    public static OptionGroup OfSimulation { get; } = Group(Level, Levels, When, Period, AtZ, AtTime);

    /// <summary>With no samples, the options of the targets alone can ask for a height.</summary>
    public static bool HasHeight(GivenOptions given) =>
        given.HasInput ? given.Peek(Z) : given.Peek(Level) || given.Peek(Levels) || given.Peek(AtZ);

    public static SourceRequest Add(SourceRequest source, GivenOptions given)
    {
        InputException.Unless(
            !given.Peek(Z) || !given.Peek(Time),
            "Give --z or --time, not both. Choose one level or one time with --where."
        );
        return !given.HasInput
            ? source with
            {
                Z = HasHeight(given) ? given.PeekText(AtZ) ?? "z" : null,
            }
            : source with
            {
                Z = given.Text(Z),
                Time = given.Text(Time),
                DateOrder = given.Peek(Time) ? given.Choice<DateOrder>(Order) : null,
            };
    }

    public static LevelRequest ReadGrid(GivenOptions given) =>
        ReadSingles(given) with
        {
            Run =
                HasHeight(given) ? given.Texts(Levels)
                : given.Peek(Time) ? given.Texts(Period)
                : [],
        };

    public static (SourceRequest Source, LevelRequest Level) ReadTargets(SourceRequest targets, GivenOptions given)
    {
        var level = ReadSingles(given);
        InputException.Unless(
            level.Singles.Count <= 1,
            "Targets take one --level or --when. For several, give each target its own in a field."
        );
        return (
            level.IsGiven
                ? targets
                : targets with
                {
                    Z = targets.Z is null ? null : given.Text(AtZ) ?? targets.Z,
                    Time = targets.Time is null ? null : given.Text(AtTime) ?? targets.Time,
                },
            level
        );
    }

    private static LevelRequest ReadSingles(GivenOptions given)
    {
        var thickness = HasHeight(given) && given.Peek(KrigingOptions.Block) ? given.Number(Thickness) : null;
        InputException.Unless(thickness is null or > 0, "--thickness must be above 0.");
        return new()
        {
            Singles =
                HasHeight(given) ? given.Texts(Level)
                : given.Peek(Time) ? given.Texts(When)
                : [],
            Thickness = thickness,
            DateOrder = given.Peek(Time) ? given.Choice<DateOrder>(Order) : null,
        };
    }

    private static OptionGroup Group(params OptionSpec[] more) => new("Depth or time", [Z, Time, Order, .. more]);
}
