using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>exp(−r).</summary>
internal readonly struct Exponential : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T> => Lanes.Exp(default(T) - T.Sqrt(squared));
}
