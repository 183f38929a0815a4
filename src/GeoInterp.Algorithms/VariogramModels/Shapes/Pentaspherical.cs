using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>1 − 15r/8 + 5r³/4 − 3r⁵/8, up to r = 1.</summary>
internal readonly struct Pentaspherical : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T>
    {
        var clamped = T.Min(squared, T.All(1));
        var odd = T.MultiplyAdd(clamped, T.MultiplyAdd(clamped, T.All(-0.375), T.All(1.25)), T.All(-1.875));
        return T.MultiplyAdd(T.Sqrt(clamped), odd, T.All(1));
    }
}
