using GeoInterp.Gdal;
using NetTopologySuite.Geometries;

namespace GeoInterp.Jobs;

/// <summary>Polygons to average over, in their source's order and in the CRS of the work. Immutable.</summary>
internal sealed class PolygonTargets(PolygonFeatures features, string place, GroundDensity density, Workers workers)
{
    private static readonly BoundingBox Nowhere = new(double.NaN, double.NaN, double.NaN, double.NaN);

    private readonly (Piece? Whole, BoundingBox Box)[] _measured = workers.Map(features.Shapes, parts =>
        Measure(parts, density)
    );

    public int Count => features.Shapes.Count;

    /// <summary>The source as messages name it.</summary>
    public string Place => place;

    /// <summary>All the fields, after the key of a database.</summary>
    public IReadOnlyList<FieldColumn> Columns => features.Columns;

    /// <summary>Reads the targets, or gives null if the request is for anything but polygons.</summary>
    public static PolygonTargets? TryRead(SourceRequest request, LoadedSamples input, JobContext context)
    {
        if (!Sources.IsLayer(request.Source))
        {
            return null;
        }

        using var layer = Sources.TryOpenLayer(request, context, source =>
            source.PolygonLayerUnlessPoints(request.Layer, request.Where, request.Sql)
        );
        if (layer is null)
        {
            return null;
        }

        var features = layer.ReadAllPolygons("targets");
        InputException.Unless(features.Shapes.Count > 0, $"There are no targets in {layer.Place}.");
        if (input.Crs is null && layer.DeclaredOrOwnCrs is { } crs)
        {
            context.Warn(
                $"The polygons are in {crs}, and the samples have no CRS. Their coordinates are taken to be alike."
            );
        }

        var columns = layer.WithKey(features.FeatureIds, features.Columns);
        features = Placed(features, layer.PlacementBeside(input)) with { Columns = columns };
        var targets = new PolygonTargets(features, layer.Place, new(input.Crs), context.Workers);
        if (!input.IsNone && targets.AreFarFrom(input.Samples))
        {
            context.Warn($"Every polygon is far outside the samples' extent. Check the CRS of {layer.Place}.");
        }

        return targets;
    }

    /// <summary>The area in the CRS's unit squared, or square metres on the globe. NaN with no geometry.</summary>
    public double Size(int polygon) => _measured[polygon].Whole?.Moments.Size ?? double.NaN;

    /// <summary>The box around a polygon, or NaN with no geometry. Its longitudes may go on past ±180°.</summary>
    public BoundingBox Box(int polygon) => _measured[polygon].Box;

    /// <summary>That many points inside the polygon, or null if it has no area.</summary>
    public Area? Cover(int polygon, int points) =>
        _measured[polygon].Whole is { Moments.Size: > 0 } whole ? PolygonCover.Of(whole, points) : null;

    /// <summary>The parts of each polygon as they were read, unrepaired.</summary>
    public Polygon[][] Outlines() => [.. features.Shapes.Select(parts => parts.Select(Polygons.Of).ToArray())];

    private static PolygonFeatures Placed(PolygonFeatures features, Placement placement)
    {
        foreach (var (parts, id) in features.Shapes.Zip(features.FeatureIds))
        {
            foreach (var part in parts)
            {
                placement.RequireOnGlobe(part.Shell.X, part.Shell.Y, _ => $"a corner of feature {id}");
            }
        }

        return placement is { From: { } from, To: { } to } ? features.Reproject(from, to, placement.Place) : features;
    }

    /// <summary>Repairs a polygon, and joins its parts across the antimeridian.</summary>
    private static (Piece? Whole, BoundingBox Box) Measure(IReadOnlyList<PolygonPart> parts, GroundDensity density)
    {
        if (parts.Count == 0)
        {
            return (null, Nowhere);
        }

        var meridian = (parts[0].Shell.X.Min() + parts[0].Shell.X.Max()) / 2;
        var shape = new MultiPolygon([
            .. parts.Select(part => Polygons.Of(density.IsPlane ? part : part.Beside(meridian))),
        ]);
        return (Piece.Of(Polygons.In(Polygons.Valid(shape)), density), Polygons.BoxOf(shape));
    }

    /// <summary>Whether all polygons are far away. One may surround the samples, so its box stands for it.</summary>
    private bool AreFarFrom(Samples samples)
    {
        BoundingBox[] boxes = [.. _measured.Where(one => one.Whole is not null).Select(one => one.Box)];
        var x = samples.X[0];
        var y = samples.Y[0];
        var turn = samples.Space.IsPlane ? 0 : 360;
        double Beside(BoundingBox box) => x + (turn * Math.Round((((box.MinX + box.MaxX) / 2) - x) / 360));
        var nearestX = Array.ConvertAll(boxes, box => Math.Clamp(Beside(box), box.MinX, box.MaxX));
        var nearestY = Array.ConvertAll(boxes, box => Math.Clamp(y, box.MinY, box.MaxY));
        return boxes.Length > 0 && Placement.AreFarApart(samples, nearestX, nearestY);
    }
}
