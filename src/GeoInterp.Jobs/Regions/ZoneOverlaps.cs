using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;

namespace GeoInterp.Jobs;

/// <summary>Gives ground that several zones claim to the first, so that distances agree with membership.</summary>
internal static class ZoneOverlaps
{
    /// <summary>An overlap of less than this share of the smaller part comes from digitising, and is left.</summary>
    private const double SliverShare = 1e-3;
    private const int MostProbesOnAnEdge = 256;

    /// <summary>What is left of the parts, in order, and the pairs of zones that overlapped.</summary>
    public static (ZonePart[] Parts, (int First, int Second)[] Pairs) Remove(ZonePart[] parts, Workers workers)
    {
        var tree = new STRtree<ZonePart>();
        Array.ForEach(parts, part => tree.Insert(part.Shape.EnvelopeInternal, part));
        tree.Build();
        var trimmed = workers.Map(parts, part =>
        {
            var near = tree.Query(part.Shape.EnvelopeInternal);
            ZonePart[] winners = [.. near.Where(other => other.Zone < part.Zone && Overlap(part, other))];
            return (Parts: Without(part, winners), Pairs: winners.Select(winner => (winner.Zone, part.Zone)));
        });
        var pairs = trimmed.SelectMany(part => part.Pairs).Distinct().Order();
        return ([.. trimmed.SelectMany(part => part.Parts)], [.. pairs]);
    }

    private static ZonePart[] Without(ZonePart part, ZonePart[] winners)
    {
        if (winners.Length == 0)
        {
            return [part];
        }

        var taken = OverlayNGRobust.Union(winners.Select(Geometry (winner) => winner.Shape).ToList());
        var rest = OverlayNGRobust.Overlay(part.Shape, taken, SpatialFunction.Difference);
        return Array.ConvertAll(Polygons.In(rest), shape => new ZonePart(part.Zone, shape));
    }

    // An overlay of every two neighbours would take seconds, and nearly all of them only touch.
    private static bool Overlap(ZonePart first, ZonePart second) =>
        (Intrudes(first, second) || Intrudes(second, first))
        && OverlayNGRobust.Overlay(first.Shape, second.Shape, SpatialFunction.Intersection).Area
            > SliverShare * Math.Min(first.Shape.Area, second.Shape.Area);

    /// <summary>Whether both parts cover some place just beside the boundary of the one.</summary>
    private static bool Intrudes(ZonePart part, ZonePart other)
    {
        var thickness = Math.Min(part.Thickness, other.Thickness);
        foreach (var edge in part.EdgesBetween(other.Box.MinY, other.Box.MaxY))
        {
            if (Math.Max(edge.X0, edge.X1) < other.Box.MinX || Math.Min(edge.X0, edge.X1) > other.Box.MaxX)
            {
                continue;
            }

            var length = edge.Length;
            var probes = (int)Math.Min(Math.Ceiling(length / thickness), MostProbesOnAnEdge);
            var depth = SliverShare * thickness / length;
            var east = depth * (edge.Y1 - edge.Y0);
            var north = depth * (edge.X0 - edge.X1);
            for (var probe = 0; probe < probes; probe++)
            {
                var (x, y) = edge.At((probe + 0.5) / probes);
                if (BothCover(x + east, y + north) || BothCover(x - east, y - north))
                {
                    return true;
                }
            }
        }

        return false;

        bool BothCover(double x, double y) => other.Covers(x, y) && part.Covers(x, y);
    }
}
