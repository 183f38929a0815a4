using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace GeoInterp.Algorithms;

/// <summary>−√(1 + r²). The sign changes no interpolant, and makes it fall like a covariance.</summary>
internal readonly struct Multiquadric : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T> => default(T) - T.Sqrt(squared + T.All(1));
}

/// <summary>1/√(1 + r²).</summary>
internal readonly struct InverseMultiquadric : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T> => T.All(1) / T.Sqrt(squared + T.All(1));
}

/// <summary>r² log r, the deflection of a thin plate under a point load.</summary>
internal readonly struct ThinPlate : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T> => squared * T.Log(T.Max(squared, T.All(1e-300))) * T.All(0.5);
}

/// <summary>
/// −(K₀(r) + log(r/2) + γ), the deflection of a plate in tension (Wessel and Bercovici, 1998). It bends like a plate
/// over short distances, and stretches like a membrane over long ones.
/// </summary>
internal static class Tension
{
    public static double At(double squared)
    {
        var logarithm = (0.5 * Math.Log(squared / 4)) + Constants.EulerMascheroni;
        if (squared > 4)
        {
            return -logarithm - (squared > 1600 ? 0 : SpecialFunctions.BesselK(0, Math.Sqrt(squared)));
        }

        // K₀'s series without its first term, which would cancel the logarithm and take the digits with it.
        double term = 1,
            harmonic = 0,
            sum = 0;
        for (var k = 1; k <= 14 && squared > 0; k++)
        {
            term = term * squared / (4 * k * k);
            harmonic += 1.0 / k;
            sum += term * (logarithm - harmonic);
        }

        return sum;
    }
}
