namespace GeoInterp.Jobs;

/// <summary>The evenly spaced targets that are asked for. What is null is taken from the samples.</summary>
internal sealed record SeriesSteps(double? Step, double? From, double? To)
{
    private const int LeastDefaultSteps = 200;
    private const int MostDefaultSteps = 100_000;

    /// <summary>A chosen step starts at a multiple of itself, and a given one at the first sample.</summary>
    public EvenTargets Choose(double[] x)
    {
        var from = From ?? x[0];
        var to = To ?? x[^1];
        InputException.Unless(Step is null or > 0, $"{Setting.Step} must be more than 0.");
        InputException.Unless(
            from <= to,
            $"The steps would run backwards, from {Text.Exact(from)} to {Text.Exact(to)}. Give a {Setting.From} below "
                + $"{Setting.To}."
        );
        if (Step is not null || from == to)
        {
            return new(Step ?? 1, from, to);
        }

        var step = RoundNumbers.AtMost((to - from) / Math.Clamp(2.0 * x.Length, LeastDefaultSteps, MostDefaultSteps));
        return new(step, From ?? EvenSteps.At(0, step, Math.Ceiling((from / step) - 1e-6)), to);
    }
}

internal sealed record EvenTargets(double Step, double From, double To)
{
    private const int MostTargets = 10_000_000;

    public double[] Coordinates()
    {
        var rounding = 1e-15 * Math.Max(Math.Abs(From), Math.Abs(To));
        InputException.Unless(
            From == To || Step > 2 * rounding,
            $"Steps of {Text.Exact(Step)} are lost in the rounding of {Text.Exact(To)}. Give a larger {Setting.Step}."
        );
        var steps = From == To ? 0 : Math.Floor((To - From + rounding) / Step);
        if (steps >= MostTargets)
        {
            throw new InputException(
                $"{Setting.Step} {Text.Exact(Step)} makes more than {Text.Count(MostTargets)} rows. Give "
                    + $"{Setting.Step} {Text.Exact(RoundNumbers.AtLeast((To - From) / (MostTargets - 1)))} or more, or "
                    + $"{Setting.From} and {Setting.To}."
            );
        }

        return [.. Enumerable.Range(0, (int)steps + 1).Select(i => EvenSteps.At(From, Step, i))];
    }
}
