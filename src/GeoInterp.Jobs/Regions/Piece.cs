using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;

namespace GeoInterp.Jobs;

/// <summary>
/// A polygon, or what cuts have left of it. A ring may run along a cut and back, which adds nothing to its moments, so
/// that cutting needs no topology. Immutable.
/// </summary>
internal sealed class Piece
{
    // Below this, the direction of a piece's longest axis is only rounding, and it is cut along a coordinate.
    private const double LeastSkew = 1e-6;

    private readonly List<(double X, double Y)[]> _rings;
    private readonly GroundDensity _density;
    private readonly double _xScale;

    private Piece(List<(double X, double Y)[]> rings, GroundDensity density)
    {
        _rings = rings;
        _density = density;
        Moments = AreaMoments.Of(rings, density);
        _xScale = density.Squeeze(Moments.Y);
    }

    public AreaMoments Moments { get; }

    /// <summary>The sum of squared distances from the centroid, which is what one point fails to stand for.</summary>
    public double Inertia => Moments.Size * ((_xScale * _xScale * Moments.XX) + Moments.YY);

    /// <summary>Makes one piece of parts, which must be valid and must not overlap.</summary>
    public static Piece Of(Polygon[] parts, GroundDensity density) => new([.. parts.SelectMany(RingsOf)], density);

    public double SquaredDistanceTo(Piece other) =>
        Math.Pow(other._xScale * (Moments.X - other.Moments.X), 2) + Math.Pow(Moments.Y - other.Moments.Y, 2);

    /// <summary>Cuts across the longest axis, through the centroid. Null if rounding leaves one side empty.</summary>
    public (Piece First, Piece Second)? Halve()
    {
        var xx = _xScale * _xScale * Moments.XX;
        var xy = _xScale * Moments.XY;
        var yy = Moments.YY;
        var noise = LeastSkew * (xx + yy);
        var (sin, cos) =
            Math.Abs(xy) > noise ? Math.SinCos(Math.Atan2(2 * xy, xx - yy) / 2)
            : yy > xx + noise ? (1, 0)
            : (0, 1);
        var first = Side(_xScale * cos, sin);
        var second = Side(-_xScale * cos, -sin);
        return first.Moments.Size > 0 && second.Moments.Size > 0 ? (first, second) : null;
    }

    [MethodImpl(Lanes.Hot)]
    public bool HoldsCentroid()
    {
        var x = Moments.X;
        var y = Moments.Y;
        var isInside = false;
        foreach (var ring in _rings)
        {
            var from = ring[^1];
            foreach (var to in ring)
            {
                isInside ^= from.Y > y != to.Y > y && x - from.X < (to.X - from.X) * (y - from.Y) / (to.Y - from.Y);
                from = to;
            }
        }

        return isInside;
    }

    private static IEnumerable<(double X, double Y)[]> RingsOf(Polygon part) =>
        part
            .Holes.Select(hole => Corners(hole, anticlockwise: false))
            .Prepend(Corners(part.Shell, anticlockwise: true));

    private static (double X, double Y)[] Corners(LinearRing ring, bool anticlockwise)
    {
        var corners = ring.Coordinates.Skip(1).Select(corner => (corner.X, corner.Y));
        return [.. ring.IsCCW == anticlockwise ? corners : corners.Reverse()];
    }

    /// <summary>The part that lies beyond the centroid in a direction, by Sutherland–Hodgman clipping.</summary>
    [MethodImpl(Lanes.Hot)]
    private Piece Side(double east, double north)
    {
        var rings = new List<(double X, double Y)[]>();
        var kept = new List<(double X, double Y)>();
        var (x, y) = (Moments.X, Moments.Y);
        foreach (var ring in _rings)
        {
            var from = ring[^1];
            var before = (east * (from.X - x)) + (north * (from.Y - y));
            kept.Clear();
            foreach (var to in ring)
            {
                var after = (east * (to.X - x)) + (north * (to.Y - y));
                if (before > 0 != after > 0)
                {
                    var share = before / (before - after);
                    kept.Add((from.X + (share * (to.X - from.X)), from.Y + (share * (to.Y - from.Y))));
                }

                if (after > 0)
                {
                    kept.Add(to);
                }

                from = to;
                before = after;
            }

            if (kept.Count > 2)
            {
                rings.Add([.. kept]);
            }
        }

        return new(rings, _density);
    }
}
