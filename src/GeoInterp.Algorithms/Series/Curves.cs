using MathNet.Numerics.Interpolation;

namespace GeoInterp.Algorithms;

/// <summary>The deterministic curves through samples whose coordinates ascend.</summary>
internal static class Curves
{
    private const int MostPolynomialSamples = 100;
    private const double DoubtfulGain = 4;

    /// <summary>Beyond this, rounding alone reaches the sixth digit.</summary>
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
            _ when settings.EndSlopes is var (first, last) => CubicSpline
                .InterpolateBoundariesSorted(
                    x,
                    values,
                    SplineBoundaryCondition.FirstDerivative,
                    first,
                    SplineBoundaryCondition.FirstDerivative,
                    last
                )
                .Interpolate,
            _ => CubicSpline.InterpolateNaturalSorted(x, values).Interpolate,
        };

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

    /// <summary>One parabola serves a whole interval, so that the curve has no jumps.</summary>
    private static int FirstOfThree(double[] x, int low) =>
        low == 0
        || (low + 2 < x.Length && IsShorter(x[low + 2] - x[low + 1], x[low] - x[low - 1], x[low - 1], x[low + 2]))
            ? low
            : low - 1;

    /// <summary>Steps such as 0.1 differ by the rounding of their ends, which must not break a tie.</summary>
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
