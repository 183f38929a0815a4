using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>γ = r.</summary>
internal readonly struct Linear : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T> => default(T) - T.Sqrt(squared);
}

/// <summary>γ = r^p.</summary>
internal readonly struct Power(double exponent) : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T> => default(T) - Lanes.Exp(T.Log(squared) * T.All(0.5 * exponent));
}
