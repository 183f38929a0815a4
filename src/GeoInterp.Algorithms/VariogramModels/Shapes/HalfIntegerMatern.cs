using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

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
