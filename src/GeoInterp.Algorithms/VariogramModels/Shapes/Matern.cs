using System.Runtime.CompilerServices;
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
            return smoothness >= 0.99 || squared == 0 ? 1 : 1 - (GammaRatio() * Math.Pow(squared / 4, smoothness));
        }

        var r = Math.Sqrt(squared);
        var logFactor =
            ((1 - smoothness) * Math.Log(2)) + (smoothness * Math.Log(r)) - SpecialFunctions.GammaLn(smoothness);
        return r >= 128 ? 0 : Math.Exp(logFactor - r) * SpecialFunctions.BesselKScaled(smoothness, r);

        double GammaRatio() => SpecialFunctions.Gamma(1 - smoothness) / SpecialFunctions.Gamma(1 + smoothness);
    }

    /// <summary>Where the correlation is exp(−3), in units of the scale.</summary>
    public static double PracticalRange(double smoothness) =>
        Brent.FindRoot(r => At(smoothness, r * r) - Math.Exp(-3), 1e-3, 40, 1e-14);
}

/// <summary>(1 + r + c·r²)·exp(−r): Matérn's smoothness 1.5 for c = 0, and 2.5 for c = 1/3.</summary>
internal readonly struct HalfIntegerMatern(double quadratic) : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T>
    {
        var distance = T.Sqrt(squared);
        return T.MultiplyAdd(squared, T.All(quadratic), distance + T.All(1)) * Lanes.Exp(default(T) - distance);
    }
}
