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

/// <summary>The overlap of two discs: (2/π)(arccos r − r√(1 − r²)), up to r = 1.</summary>
internal readonly struct Circular : IScalarShape
{
    public double At(double squared) =>
        squared >= 1 ? 0 : (Math.Acos(Math.Sqrt(squared)) - Math.Sqrt(squared * (1 - squared))) * (2 / Math.PI);
}

/// <summary>exp(−r).</summary>
internal readonly struct Exponential : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T> => Lanes.Exp(default(T) - T.Sqrt(squared));
}

/// <summary>exp(−r²).</summary>
internal readonly struct Gaussian : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T> => Lanes.Exp(default(T) - squared);
}

/// <summary>exp(−r^p).</summary>
internal readonly struct Stable(double exponent) : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T> => Lanes.Exp(new Power(exponent).At(squared));
}

/// <summary>sin(r)/r, the hole effect that is valid in up to three dimensions.</summary>
internal readonly struct Hole : IScalarShape
{
    public double At(double squared) => squared == 0 ? 1 : Math.Sin(Math.Sqrt(squared)) / Math.Sqrt(squared);
}

/// <summary>1 where a lag is no more than the rounding of a coordinate or a date, and otherwise 0.</summary>
internal readonly struct Spike : IShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T> => T.Select(T.LessOrEqual(squared, T.All(1e-14)), T.All(1), default);
}
