using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Sorts pairs into bins by their lag.</summary>
internal interface IBinning
{
    int Count { get; }

    /// <summary>No pair farther apart than this is in a bin.</summary>
    double Reach { get; }

    /// <summary>A number whose whole part is the bin, or <see cref="Count"/> for none.</summary>
    T Bin<T>(T east, T north, T distance)
        where T : unmanaged, ILanes<T>;
}

/// <summary>Lags by distance. A pair within <paramref name="Resolution"/> of a boundary is in the lower lag.</summary>
internal readonly record struct LagGrid(double Size, int Count, double Cutoff, double Offset, double Resolution)
    : IBinning
{
    // The compiler would leave these sums inside the loop over pairs.
    private readonly (double PerUnit, double Last, double None) _lags = ((1 - 1e-14) / Size, Count - 1, Count);

    public double Size { get; } = Size;

    public int Count { get; } = Count;

    public double Reach => (Cutoff * (1 + 1e-14)) + Resolution;

    public double UpperEdge(int lag) => Math.Min(Cutoff, (lag + 1 - Offset) * Size);

    public int LagOf(double distance) =>
        Math.Min(Count - 1, (int)((((distance - Resolution) * (1 - 1e-14)) / Size) + Offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Bin<T>(T east, T north, T distance)
        where T : unmanaged, ILanes<T>
    {
        var lag = T.MultiplyAdd(T.Max(distance - T.All(Resolution), default), T.All(_lags.PerUnit), T.All(Offset));
        return T.Select(T.LessOrEqual(distance, T.All(Reach)), T.Min(lag, T.All(_lags.Last)), T.All(_lags.None));
    }
}

/// <summary>Lags within an angle of a direction, and within a distance of its line.</summary>
internal readonly struct DirectedLags(LagGrid grid, double azimuth, double tolerance, double bandwidth) : IBinning
{
    private readonly (double Sin, double Cos) _direction = double.SinCosPi(azimuth / 180);
    private readonly double _leastCosine = double.CosPi(tolerance / 180) * (1 - 1e-12);

    public int Count => grid.Count;

    public double Reach => grid.Reach;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Bin<T>(T east, T north, T distance)
        where T : unmanaged, ILanes<T>
    {
        var along = T.Abs((east * T.All(_direction.Sin)) + (north * T.All(_direction.Cos)));
        var across = T.Abs((east * T.All(_direction.Cos)) - (north * T.All(_direction.Sin)));
        var inBand = T.Select(
            T.LessOrEqual(across, T.All(bandwidth + grid.Resolution)),
            grid.Bin(east, north, distance),
            T.All(Count)
        );
        return T.Select(T.LessOrEqual(distance * T.All(_leastCosine), along), inBand, T.All(Count));
    }
}

/// <summary>Square cells of lag, row by row from the north-west, centred on multiples of their size.</summary>
internal readonly record struct LagCells(double Size, int Rings) : IBinning
{
    public int Side => (2 * Rings) + 1;

    public int Count => Side * Side;

    public double Reach => (Rings + 0.5) * Size * Math.Sqrt(2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Bin<T>(T east, T north, T distance)
        where T : unmanaged, ILanes<T>
    {
        var column = T.Floor(T.MultiplyAdd(east, T.All(1 / Size), T.All(0.5)));
        var row = T.Floor(T.MultiplyAdd(north, T.All(-1 / Size), T.All(0.5)));
        var cell = T.MultiplyAdd(row, T.All(Side), column + T.All(Count / 2));
        return T.Select(T.LessOrEqual(T.Max(T.Abs(column), T.Abs(row)), T.All(Rings)), cell, T.All(Count));
    }
}
