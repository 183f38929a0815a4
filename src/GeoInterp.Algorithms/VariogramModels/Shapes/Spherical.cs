using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>1 − 1.5r + 0.5r³, up to r = 1.</summary>
internal readonly struct Spherical : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T>
    {
        var clamped = T.Min(squared, T.All(1));
        return T.MultiplyAdd(T.Sqrt(clamped), T.MultiplyAdd(clamped, T.All(0.5), T.All(-1.5)), T.All(1));
    }
}
