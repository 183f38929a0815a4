namespace GeoInterp.Jobs;

/// <summary>Given levels, or else those at a base and every interval from it.</summary>
internal sealed record ContourLevels(IReadOnlyList<double> Given, double? Interval, double Base)
{
    private const int MostLevels = 1000;
    private const int UsualLevels = 10;

    /// <summary>With no levels or interval, takes the round interval that comes nearest to the usual count.</summary>
    public ContourLevels Choose(double min, double max)
    {
        if (Given.Count > 0 || Interval is not null)
        {
            return this;
        }

        var even = (max - min) / UsualLevels;
        var fine = RoundNumbers.AtMost(even);
        var coarse = RoundNumbers.AtLeast(even);
        return this with { Interval = even / fine < coarse / even ? fine : coarse };
    }

    /// <summary>
    /// The levels strictly between the extremes, with one more at each end that closes the outermost band: the next
    /// level, or else the extreme itself.
    /// </summary>
    public double[] Edges(double min, double max, string place)
    {
        var all = Interval is { } interval ? Steps(interval, min, max) : [.. Given.Order()];
        double[] crossing = [.. all.Where(level => level > min && level < max).Distinct()];
        var range = $"{place}, whose values run from {Text.Short(min, 7)} to {Text.Short(max, 7)}";
        InputException.Unless(
            crossing.Length > 0,
            $"No level crosses {range}. Give a {Setting.Level} between them, a smaller {Setting.Interval}, or neither."
        );
        InputException.Unless(crossing.Length <= MostLevels, TooMany(min, max));
        var lowest = all.LastOrDefault(level => level <= min, min);
        return [lowest, .. crossing, all.FirstOrDefault(level => level >= max, max)];
    }

    private static string TooMany(double min, double max) =>
        $"There would be more than {Text.Count(MostLevels)} levels from {Text.Short(min, 7)} to {Text.Short(max, 7)}. "
        + $"Give {Setting.Interval} {Text.Exact(RoundNumbers.AtLeast((max - min) / MostLevels))} or more. If an "
        + "extreme marks missing cells, declare it with gdal_translate -a_nodata.";

    private double[] Steps(double interval, double min, double max)
    {
        InputException.Unless((max - min) / interval <= MostLevels + 1, TooMany(min, max));
        var first = Math.Floor((min - Base) / interval) - 1;
        InputException.Unless(
            Math.Abs(first) < 1e14,
            $"The levels are too close to tell apart. Give a larger {Setting.Interval} or a nearer {Setting.Base}."
        );
        var count = (int)((max - min) / interval) + 5;
        return [.. Enumerable.Range(0, count).Select(i => EvenSteps.At(Base, interval, first + i))];
    }
}
