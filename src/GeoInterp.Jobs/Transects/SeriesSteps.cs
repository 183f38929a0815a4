using GeoInterp.Algorithms;

namespace GeoInterp.Jobs;

/// <summary>Evenly spaced targets. What is null is taken from the samples.</summary>
internal sealed record SeriesSteps(double? Step, double? From, double? To)
{
    private const int MostTargets = 10_000_000;
    private const int LeastDefaultSteps = 200;
    private const int MostDefaultSteps = 100_000;

    /// <summary>A chosen step starts at a multiple of itself, and a given one at the first sample.</summary>
    public SeriesSteps Settle(double[] x)
    {
        var (from, to) = (From ?? x[0], To ?? x[^1]);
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

    /// <summary>The steps must be settled.</summary>
    public double[] Targets()
    {
        var step = Step!.Value;
        var from = From!.Value;
        var to = To!.Value;
        var rounding = 1e-15 * Math.Max(Math.Abs(from), Math.Abs(to));
        InputException.Unless(
            from == to || step > 2 * rounding,
            $"Steps of {Text.Exact(step)} are lost in the rounding of {Text.Exact(to)}. Give a larger {Setting.Step}."
        );
        var steps = from == to ? 0 : Math.Floor((to - from + rounding) / step);
        if (steps >= MostTargets)
        {
            throw new InputException(
                $"{Setting.Step} {Text.Exact(step)} makes more than {Text.Count(MostTargets)} rows. Give "
                    + $"{Setting.Step} {Text.Exact(RoundNumbers.AtLeast((to - from) / (MostTargets - 1)))} or more, or "
                    + $"{Setting.From} and {Setting.To}."
            );
        }

        return [.. Enumerable.Range(0, (int)steps + 1).Select(i => EvenSteps.At(from, step, i))];
    }
}
