using GeoInterp.Gdal;
using NetTopologySuite.Algorithm.Hull;
using NetTopologySuite.Geometries;

namespace GeoInterp.Jobs;

/// <summary>The polygons of a mask, in the CRS of the work: from a layer, or a hull of the samples.</summary>
internal static class MaskPolygons
{
    private const string Convex = "convex-hull";
    private const string Concave = "concave-hull";

    /// <summary>A concave hull keeps edges up to this many times the usual long gap between samples.</summary>
    private const double GapFactor = 4;
    private const int ThinningCells = 100;

    public static bool IsHull(string mask) => mask is Convex or Concave;

    public static IReadOnlyList<PolygonPart> Read(
        string mask,
        string? layerName,
        LoadedSamples input,
        JobContext context
    )
    {
        if (IsHull(mask))
        {
            InputException.Unless(layerName is null, $"{Setting.MaskLayer} does not apply to {Setting.Mask} {mask}.");
            InputException.Unless(!input.IsNone, $"{Setting.Mask} {mask} needs samples. Give the INPUT, or polygons.");
            return [Hull(input.Samples, mask == Concave)];
        }

        using var layer = Open(mask, layerName, context);
        PolygonPart[] parts = [.. layer.ReadPolygons("mask", [], input).Parts];
        return parts.Length > 0 ? parts : throw new InputException($"The mask, {layer.Place}, holds no polygon.");
    }

    /// <summary>The mask's CRS, in which work with no samples is done.</summary>
    public static Crs? CrsOf(GridSettings grid, JobContext context)
    {
        using var layer = grid.Mask is null || IsHull(grid.Mask) ? null : Open(grid.Mask, grid.MaskLayer, context);
        return layer?.Crs;
    }

    /// <summary>The box that a default grid must hold: that around the mask, or else around the samples.</summary>
    public static BoundingBox Cover(IReadOnlyList<PolygonPart>? mask, Samples samples) =>
        mask is null ? SampleExtent.Of(samples) : Around(mask);

    public static BoundingBox Around(IReadOnlyList<PolygonPart> parts) =>
        BoundingBox.Of([.. parts.SelectMany(part => part.Shell.X)], [.. parts.SelectMany(part => part.Shell.Y)]);

    private static InputLayer Open(string mask, string? layer, JobContext context) =>
        Sources.OpenLayer(new(mask), context, source => source.PolygonLayer(layer, layerSetting: Setting.MaskLayer));

    private static PolygonPart Hull(Samples samples, bool isConcave)
    {
        // A degree of longitude is shorter than one of latitude, which matters to the length of an edge.
        var box = SampleExtent.Of(samples);
        InputException.Unless(
            samples.Space.IsPlane || box.Width < 180,
            "The samples go around a pole or the globe, where they have no hull in degrees. Mask with "
                + $"{Setting.MaxGap}, or give a projected {Setting.Crs}."
        );
        var squeeze = samples.Space.IsPlane ? 1 : double.CosPi((box.MinY + box.MaxY) / 360);
        var points = samples
            .X.Zip(samples.Y, (x, y) => new Coordinate((x < box.MinX ? x + 360 : x) * squeeze, y))
            .ToArray();
        var hull = GeometryFactory.Default.CreateLineString(points.Length > 1 ? points : []).ConvexHull();
        InputException.Unless(
            hull is Polygon && !Spacing.IsOnOneLine(samples, 1e-6),
            $"The samples lie on one line, so they have no hull. Mask with polygons or {Setting.MaxGap}."
        );
        if (isConcave)
        {
            var kept = GeometryFactory.Default.CreateMultiPointFromCoords([
                .. Thin(points, hull.EnvelopeInternal).Union(hull.Coordinates),
            ]);
            var spacing = Math.Sqrt(hull.Area / Math.Min(points.Length, ThinningCells * ThinningCells));
            hull = ConcaveHull.ConcaveHullByLength(kept, GapFactor * spacing);
        }

        var ring = ((Polygon)hull).Shell.Coordinates;
        return new(new([.. ring.Select(point => point.X / squeeze)], [.. ring.Select(point => point.Y)]), []);
    }

    /// <summary>The points that can shape a hull: of very many, the outermost in each cell of a coarse grid.</summary>
    private static IEnumerable<Coordinate> Thin(Coordinate[] points, Envelope box) =>
        points.Length <= 2 * ThinningCells * ThinningCells
            ? points
            : points
                .GroupBy(point =>
                    (
                        (int)((point.X - box.MinX) / box.MaxExtent * ThinningCells),
                        (int)((point.Y - box.MinY) / box.MaxExtent * ThinningCells)
                    )
                )
                .SelectMany(cell =>
                    new[] { cell.MinBy(p => p.X), cell.MaxBy(p => p.X), cell.MinBy(p => p.Y), cell.MaxBy(p => p.Y) }
                )
                .OfType<Coordinate>();
}
