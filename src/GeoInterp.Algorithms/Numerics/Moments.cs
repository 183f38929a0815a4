namespace GeoInterp.Algorithms;

/// <summary>The moments of values: the variance over n − 1, and skewness and excess kurtosis as plain ratios.</summary>
internal readonly record struct Moments(double Mean, double Variance, double Skewness, double Kurtosis)
{
    public static Moments Of(ReadOnlySpan<double> values)
    {
        double shift = 0,
            second = 0,
            third = 0,
            fourth = 0,
            count = values.Length;
        foreach (var value in values)
        {
            shift += value - values[0];
        }

        var mean = values[0] + (shift / count);
        foreach (var value in values)
        {
            var squared = (value - mean) * (value - mean);
            second += squared;
            third += squared * (value - mean);
            fourth += squared * squared;
        }

        return new(
            mean,
            second / (count - 1),
            third / count / Math.Pow(second / count, 1.5),
            (fourth * count / (second * second)) - 3
        );
    }
}
