using MathNet.Numerics.Interpolation;

namespace GeoInterp.Algorithms;

/// <summary>The deterministic curves through samples whose coordinates ascend.</summary>
internal static class Curves
{
    private const int MostPolynomialSamples = 100;
    private const double DoubtfulGain = 4;

    /// <summary>The most that a polynomial may amplify errors. Beyond it, rounding reaches the sixth digit.</summary>
    private const double MostGain = 1e9;

    public static Func<double, double> Through(
        double[] x,
        double[] values,
        SeriesInterpolator settings,
        List<string> warnings
    ) =>
        settings.Method switch
        {
            SeriesMethod.Linear => LinearSpline.InterpolateSorted(x, values).Interpolate,
            SeriesMethod.Nearest => at => values[Nearest(x, at)],
            SeriesMethod.Quadratic => at => Local(x, values, FirstOfThree(x, Interval(x, at)), 3, at),
            SeriesMethod.Cubic => at => Local(x, values, Math.Clamp(Interval(x, at) - 1, 0, x.Length - 4), 4, at),
            SeriesMethod.Polynomial => Global(x, values, warnings),
            SeriesMethod.Spline => Spline(x, values, settings.EndSlopes).Interpolate,
            _ => throw new ArgumentOutOfRangeException(nameof(settings)),
        };

    private static CubicSpline Spline(double[] x, double[] values, (double First, double Last)? endSlopes)
    {
        const SplineBoundaryCondition Slope = SplineBoundaryCondition.FirstDerivative;
        return endSlopes is { } slopes
            ? CubicSpline.InterpolateBoundariesSorted(x, values, Slope, slopes.First, Slope, slopes.Last)
            : CubicSpline.InterpolateNaturalSorted(x, values);
    }

    /// <summary>The sample that starts the interval around a coordinate, or the interval at that end.</summary>
    private static int Interval(double[] x, double at)
    {
        var found = Array.BinarySearch(x, at);
        return Math.Max(0, Math.Min(found < 0 ? ~found - 1 : found, x.Length - 2));
    }

    private static int Nearest(double[] x, double at)
    {
        var low = Interval(x, at);
        return x.Length > 1 && IsShorter(x[low + 1] - at, at - x[low], x[low], x[low + 1]) ? low + 1 : low;
    }

    /// <summary>The first sample of the one parabola that serves a whole interval, so that it has no jumps.</summary>
    private static int FirstOfThree(double[] x, int low) =>
        low == 0
        || (low + 2 < x.Length && IsShorter(x[low + 2] - x[low + 1], x[low] - x[low - 1], x[low - 1], x[low + 2]))
            ? low
            : low - 1;

    /// <summary>Whether a step is shorter than another by more than the rounding of their ends.</summary>
    private static bool IsShorter(double step, double other, double start, double end) =>
        step < other - (1e-15 * Math.Max(Math.Abs(start), Math.Abs(end)));

    private static double Local(double[] x, double[] values, int first, int count, double at) =>
        NevillePolynomialInterpolation
            .InterpolateSorted(x[first..(first + count)], values[first..(first + count)])
            .Interpolate(at);

    private static Func<double, double> Global(double[] x, double[] values, List<string> warnings)
    {
        InputException.Unless(
            x.Length <= MostPolynomialSamples,
            $"One polynomial can go through at most {MostPolynomialSamples} samples, and there are "
                + $"{Text.Count(x.Length)}. Use {Setting.Method} spline."
        );
        var gain = x.Zip(x[1..], (low, high) => Gain(x, (low + high) / 2)).DefaultIfEmpty(1).Max();
        var swings =
            $"A polynomial of degree {x.Length - 1} swings between these samples (Runge's phenomenon): an "
            + $"error in the values can grow {Text.Short(gain, 2)} times or more";
        InputException.Unless(gain <= MostGain, $"{swings}, so that rounding spoils it. Use {Setting.Method} spline.");
        if (gain > DoubtfulGain)
        {
            warnings.Add($"{swings}. {Setting.Method} spline is steadier.");
        }

        return NevillePolynomialInterpolation.InterpolateSorted(x, values).Interpolate;
    }

    /// <summary>The Lebesgue function: the sum of the sizes of the samples' weights.</summary>
    private static double Gain(double[] x, double at) =>
        x.Sum(own =>
            x.Aggregate(1.0, (weight, other) => other == own ? weight : weight * Math.Abs((at - other) / (own - other)))
        );
}
