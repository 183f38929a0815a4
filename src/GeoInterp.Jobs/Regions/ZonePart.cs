using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;

namespace GeoInterp.Jobs;

/// <summary>
/// One valid polygon of a zone, with its edges filed by horizontal strip. NetTopologySuite's locator allocates for each
/// place, and has no tolerance. Immutable.
/// </summary>
internal sealed class ZonePart
{
    private const double RelativeRounding = 1e-14;
    private const double StripsPerEdgeHeight = 2;

    private readonly Edge[] _edges;
    private readonly int[] _starts;
    private readonly double _stripsPerUnit;

    public ZonePart(int zone, Polygon shape)
    {
        Zone = zone;
        Shape = shape;
        var box = shape.EnvelopeInternal;
        Rounding = RelativeRounding * Math.Max(Math.Max(-box.MinX, box.MaxX), Math.Max(-box.MinY, box.MaxY));
        Box = new(box.MinX - Rounding, box.MinY - Rounding, box.MaxX + Rounding, box.MaxY + Rounding);
        Thickness = shape.Area / shape.Length;

        Edge[] edges = [.. Edge.AllOf(shape)];
        var meanHeight = edges.Average(edge => edge.Y1 - edge.Y0) + Rounding;
        var strips = (int)Math.Clamp(StripsPerEdgeHeight * Box.Height / meanHeight, 1, edges.Length);
        _stripsPerUnit = strips / Box.Height;
        _starts = new int[strips + 1];
        ForEachStrip(edges, (strip, _) => _starts[strip]++);
        for (var strip = 1; strip <= strips; strip++)
        {
            _starts[strip] += _starts[strip - 1];
        }

        _edges = new Edge[_starts[strips]];
        ForEachStrip(edges, (strip, edge) => _edges[--_starts[strip]] = edge);
    }

    public int Zone { get; }

    public Polygon Shape { get; }

    /// <summary>A place this near the boundary is on it: a cell centre and a typed corner round differently.</summary>
    public double Rounding { get; }

    public BoundingBox Box { get; }

    /// <summary>The area for each unit of boundary.</summary>
    public double Thickness { get; }

    /// <summary>At least the edges that reach between two heights, some more than once.</summary>
    public ReadOnlySpan<Edge> EdgesBetween(double low, double high) =>
        _edges.AsSpan(_starts[StripOf(low)].._starts[StripOf(high) + 1]);

    /// <summary>Whether the place is inside or on the boundary.</summary>
    [MethodImpl(Lanes.Hot)]
    public bool Covers(double x, double y)
    {
        if (!(x >= Box.MinX && x <= Box.MaxX && y >= Box.MinY && y <= Box.MaxY))
        {
            return false;
        }

        var strip = StripOf(y);
        var isInside = false;
        foreach (ref readonly var edge in _edges.AsSpan(_starts[strip].._starts[strip + 1]))
        {
            var across = edge.X1 - edge.X0;
            var up = edge.Y1 - edge.Y0;
            var side = (across * (y - edge.Y0)) - (up * (x - edge.X0));
            if (
                Math.Abs(side) <= Rounding * (Math.Abs(across) + up)
                && IsBetween(x, edge.X0, edge.X1)
                && IsBetween(y, edge.Y0, edge.Y1)
            )
            {
                return true;
            }

            isInside ^= (y >= edge.Y0) & (y < edge.Y1) & (side > 0);
        }

        return isInside;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBetween(double value, double first, double second) =>
        value >= Math.Min(first, second) - Rounding && value <= Math.Max(first, second) + Rounding;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StripOf(double y) => Math.Clamp((int)((y - Box.MinY) * _stripsPerUnit), 0, _starts.Length - 2);

    private void ForEachStrip(Edge[] edges, Action<int, Edge> add)
    {
        foreach (var edge in edges)
        {
            for (int strip = StripOf(edge.Y0 - Rounding), last = StripOf(edge.Y1 + Rounding); strip <= last; strip++)
            {
                add(strip, edge);
            }
        }
    }
}
