using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Equal sectors around a target, clockwise, with the first centred on an azimuth. Sector s holds the lags at or beyond
/// edge s, and short of edge s + 1.
/// </summary>
internal sealed class Sectors(int count, int quota, double azimuth)
{
    private readonly (double Sin, double Cos)[] _edges =
    [
        .. Enumerable
            .Range(0, count + 1)
            .Select(edge => double.SinCosPi((azimuth / 180) + (((2.0 * (edge % count)) - 1) / count))),
    ];

    public int Count => count;

    /// <summary>The most samples that one sector gives.</summary>
    public int Quota => quota;

    /// <summary>How far clockwise of an edge's line a lag lies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Beyond(int edge, double east, double north) => (east * _edges[edge].Cos) - (north * _edges[edge].Sin);

    /// <summary>
    /// No point of a box lies farther inside the sector than this, which is negative for a box outside it. Rounding
    /// keeps that true, because the sums are those of <see cref="Beyond"/> at the box's corners.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Depth(int sector, in Position origin, ReadOnlySpan<double> low, ReadOnlySpan<double> high)
    {
        var west = low[0] - origin[0];
        var east = high[0] - origin[0];
        var south = low[1] - origin[1];
        var north = high[1] - origin[1];
        var first = _edges[sector];
        var next = _edges[sector + 1];
        return double.MinNative(
            double.MaxNative(west * first.Cos, east * first.Cos)
                - double.MinNative(south * first.Sin, north * first.Sin),
            double.MaxNative(south * next.Sin, north * next.Sin) - double.MinNative(west * next.Cos, east * next.Cos)
        );
    }
}
