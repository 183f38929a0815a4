using GeoInterp.Jobs;
using GeoInterp.Tables;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

/// <summary>A height or a time of the samples, and those to estimate at.</summary>
internal static class DepthTimeOptions
{
    /// <summary>With no samples, the options of the targets alone can ask for a height.</summary>
    public static bool HasHeight(GivenOptions given) =>
        given.HasInput ? given.Peek(Z) : given.Peek(Level) || given.Peek(OptionTable.Levels) || given.Peek(AtZ);

    public static SourceRequest Add(SourceRequest source, GivenOptions given)
    {
        InputException.Unless(
            !given.Peek(Z) || !given.Peek(Time),
            "Give --z or --time, not both. Choose one level or one time with --where."
        );
        if (!given.HasInput)
        {
            return source with { Z = HasHeight(given) ? given.PeekText(AtZ) ?? "z" : null };
        }

        return source with
        {
            Z = given.Text(Z),
            Time = given.Text(Time),
            DateOrder = ReadDateOrder(given),
        };
    }

    public static LevelRequest ReadGrid(GivenOptions given) =>
        ReadSingles(given) with
        {
            Run = HeightsOrTimes(given, OptionTable.Levels, Period),
        };

    /// <summary>The targets of --at, and the one level or time for all of them, if that is given.</summary>
    public static (SourceRequest Source, LevelRequest Level) ReadTargets(GivenOptions given, SourceRequest samples)
    {
        var targets = InputOptions.ReadSecondSource(given, At, samples);
        var level = ReadSingles(given);
        InputException.Unless(
            level.Singles.Count <= 1,
            "Targets take one --level or --when. For several, give each target its own in a field."
        );
        if (level.IsGiven)
        {
            return (targets, level);
        }

        var z = targets.Z is null ? null : given.Text(AtZ) ?? targets.Z;
        var time = targets.Time is null ? null : given.Text(AtTime) ?? targets.Time;
        return (targets with { Z = z, Time = time }, level);
    }

    private static LevelRequest ReadSingles(GivenOptions given)
    {
        var thickness = HasHeight(given) && given.Peek(OptionTable.Block) ? given.Number(Thickness) : null;
        InputException.Unless(thickness is null or > 0, $"{Thickness} must be above 0.");
        return new()
        {
            Singles = HeightsOrTimes(given, Level, When),
            Thickness = thickness,
            DateOrder = ReadDateOrder(given),
        };
    }

    private static string[] HeightsOrTimes(GivenOptions given, Option heights, Option times) =>
        HasHeight(given) ? given.Texts(heights)
        : given.Peek(Time) ? given.Texts(times)
        : [];

    private static DateOrder? ReadDateOrder(GivenOptions given) =>
        given.Peek(Time) ? given.Choice<DateOrder>(OptionTable.DateOrder) : null;
}
