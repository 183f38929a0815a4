using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>1/√(1 + r²).</summary>
internal readonly struct InverseMultiquadric : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T> => T.All(1) / T.Sqrt(squared + T.All(1));
}
