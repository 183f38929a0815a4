using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>−√(1 + r²). The sign changes no interpolant, and makes it fall like a covariance.</summary>
internal readonly struct Multiquadric : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T> => default(T) - T.Sqrt(squared + T.All(1));
}
