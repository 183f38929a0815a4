using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>exp(−r^p).</summary>
internal readonly struct Stable(double exponent) : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T> => Lanes.Exp(new Power(exponent).At(squared));
}
