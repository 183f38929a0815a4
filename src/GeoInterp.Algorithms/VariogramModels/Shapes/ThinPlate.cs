using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>r² log r, the deflection of a thin plate under a point load.</summary>
internal readonly struct ThinPlate : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T> => squared * T.Log(T.Max(squared, T.All(1e-300))) * T.All(0.5);
}
