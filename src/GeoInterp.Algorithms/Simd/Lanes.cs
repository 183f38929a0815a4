using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoInterp.Algorithms;

/// <summary>What the SIMD kernels share: the choice of width, access to single lanes, and the exponential.</summary>
internal static unsafe class Lanes
{
    /// <summary>Compiles a hot loop fully at once. Most runs are over before tiered compilation starts.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public static bool Prefer512 => Vector512.IsHardwareAccelerated;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double Lane<TLanes>(TLanes* vector, int lane)
        where TLanes : unmanaged => ref ((double*)vector)[lane];

    /// <summary>Copies one lane out of vectors that lie one after another.</summary>
    [MethodImpl(Hot)]
    public static void CopyLane<TLanes>(TLanes* vectors, int lane, Span<double> values)
        where TLanes : unmanaged
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Lane(vectors + i, lane);
        }
    }

    /// <summary>
    /// The exponential of arguments up to 700, to about one unit in the last place. The runtime's is not inlined,
    /// which doubles the time of a kernel. Arguments below −80 are raised to it, to keep slow subnormals away.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp<T>(T value)
        where T : unmanaged, ILanes<T>
    {
        // Adding 1.5 × 2^52 rounds to a whole number, and leaves it, with the exponent's bias, in the lowest bits.
        const double Rounder = 6755399441055744.0 + 1023;
        var x = T.Max(value, T.All(-80));
        var rounded = T.MultiplyAdd(x, T.All(1.4426950408889634), T.All(Rounder));
        var twos = rounded - T.All(Rounder);
        var r = T.MultiplyAdd(twos, T.All(-1.9082149292705877e-10), T.MultiplyAdd(twos, T.All(-0.6931471803691238), x));
        var sum = T.MultiplyAdd(r, T.All(1.0 / 479001600), T.All(1.0 / 39916800));
        sum = T.MultiplyAdd(r, sum, T.All(1.0 / 3628800));
        sum = T.MultiplyAdd(r, sum, T.All(1.0 / 362880));
        sum = T.MultiplyAdd(r, sum, T.All(1.0 / 40320));
        sum = T.MultiplyAdd(r, sum, T.All(1.0 / 5040));
        sum = T.MultiplyAdd(r, sum, T.All(1.0 / 720));
        sum = T.MultiplyAdd(r, sum, T.All(1.0 / 120));
        sum = T.MultiplyAdd(r, sum, T.All(1.0 / 24));
        sum = T.MultiplyAdd(r, sum, T.All(1.0 / 6));
        sum = T.MultiplyAdd(r, sum, T.All(1.0 / 2));
        return T.MultiplyAdd(r, T.MultiplyAdd(r, sum, T.All(1)), T.All(1)) * T.ShiftToExponent(rounded);
    }
}
