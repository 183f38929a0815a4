using MathNet.Numerics;

namespace GeoInterp.Algorithms;

/// <summary>The standard normal distribution.</summary>
internal static class StandardNormal
{
    public static double Density(double score) => Math.Exp(-0.5 * score * score) / Constants.Sqrt2Pi;

    public static double Above(double score) => 0.5 * SpecialFunctions.Erfc(score / Constants.Sqrt2);

    public static double Below(double score) => Above(-score);

    public static double Quantile(double probability) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);
}
