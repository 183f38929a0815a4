using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace GeoInterp.Algorithms;

/// <summary>2^(1−ν) r^ν K_ν(r) / Γ(ν) for any smoothness ν.</summary>
internal static class Matern
{
    public static double At(double smoothness, double squared)
    {
        if (squared < 1e-15)
        {
            return smoothness >= 0.99 || squared == 0
                ? 1
                : 1
                    - (
                        SpecialFunctions.Gamma(1 - smoothness)
                        / SpecialFunctions.Gamma(1 + smoothness)
                        * Math.Pow(squared / 4, smoothness)
                    );
        }

        var r = Math.Sqrt(squared);
        var logFactor =
            ((1 - smoothness) * Math.Log(2)) + (smoothness * Math.Log(r)) - SpecialFunctions.GammaLn(smoothness);
        return r >= 128 ? 0 : Math.Exp(logFactor - r) * SpecialFunctions.BesselKScaled(smoothness, r);
    }

    /// <summary>Where the correlation is exp(−3), in units of the scale.</summary>
    public static double PracticalRange(double smoothness) =>
        Brent.FindRoot(r => At(smoothness, r * r) - Math.Exp(-3), 1e-3, 40, 1e-14);
}
