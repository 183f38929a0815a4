using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>1 where a lag is no more than the rounding of a coordinate or a date, and otherwise 0.</summary>
internal readonly struct Spike : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T> => T.Select(T.LessOrEqual(squared, T.All(1e-14)), T.All(1), default);
}
