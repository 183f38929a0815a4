using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>exp(−r²).</summary>
internal readonly struct Gaussian : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T> => Lanes.Exp(default(T) - squared);
}
