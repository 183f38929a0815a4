namespace GeoInterp.Algorithms;

/// <summary>Sizes that people would choose: 1, 2 or 5 times a power of ten.</summary>
internal static class RoundNumbers
{
    private static readonly double[] Steps = [0.5, 1, 2, 5, 10, 20];

    public static double AtLeast(double value) => Near(value).First(size => size >= value);

    public static double AtMost(double value) => Near(value).Last(size => size <= value);

    /// <summary>A product without the rounding error that makes 3 × 0.1 differ from 0.3.</summary>
    public static double Multiple(double count, double size) => Text.Round(count * size, 15);

    private static IEnumerable<double> Near(double value) =>
        Steps.Select(step => Multiple(step, Math.Pow(10, Math.Floor(Math.Log10(value)))));
}
