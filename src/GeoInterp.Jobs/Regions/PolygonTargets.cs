using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using NetTopologySuite.Geometries;

namespace GeoInterp.Jobs;

/// <summary>Polygons to average over, in their source's order and in the CRS of the work. Immutable.</summary>
internal sealed class PolygonTargets
{
    private static readonly BoundingBox Nowhere = new(double.NaN, double.NaN, double.NaN, double.NaN);

    private readonly IReadOnlyList<IReadOnlyList<PolygonPart>> _shapes;
    private readonly (Piece? Whole, BoundingBox Box)[] _grounds;

    private PolygonTargets(PolygonFeatures features, string place, Crs? crs, Workers workers)
    {
        _shapes = features.Shapes;
        Columns = features.Columns;
        Place = place;
        var density = new GroundDensity(crs);
        _grounds = workers.Map(_shapes, parts => GroundOf(parts, density));
    }

    public int Count => _shapes.Count;

    /// <summary>The source as messages name it.</summary>
    public string Place { get; }

    /// <summary>All the fields, after the key of a database.</summary>
    public IReadOnlyList<FieldColumn> Columns { get; }

    /// <summary>Null when the request is for points, or for anything else that is not polygons.</summary>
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
        features = Placed(features, layer, request, input, context) with
        {
            Columns = layer.WithKey(features.FeatureIds, features.Columns),
        };
        var targets = new PolygonTargets(features, layer.Place, input.Crs, context.Workers);
        if (!input.IsNone && targets.AreFarFrom(input.Samples))
        {
            context.Warn($"Every polygon is far outside the samples' extent. Check the CRS of {layer.Place}.");
        }

        return targets;
    }

    /// <summary>In the CRS's unit squared, or square metres on the globe. NaN when there is no geometry.</summary>
    public double Size(int polygon) => _grounds[polygon].Whole?.Moments.Size ?? double.NaN;

    /// <summary>NaN when there is no geometry. Across the antimeridian, longitudes go on past ±180°.</summary>
    public BoundingBox Box(int polygon) => _grounds[polygon].Box;

    /// <summary>That many points inside the polygon, or null if it has no area.</summary>
    public Area? Cover(int polygon, int points) =>
        _grounds[polygon].Whole is { Moments.Size: > 0 } whole ? PolygonCover.Of(whole, points) : null;

    /// <summary>The parts of each polygon as they were read, unrepaired.</summary>
    public Polygon[][] Outlines() => [.. _shapes.Select(parts => parts.Select(Polygons.Of).ToArray())];

    private static PolygonFeatures Placed(
        PolygonFeatures features,
        InputLayer layer,
        SourceRequest request,
        LoadedSamples input,
        JobContext context
    )
    {
        var crs = request.DeclaredCrs is { } declared ? Crs.Parse(declared) : layer.Crs;
        if (input.Crs is null && crs is not null)
        {
            context.Warn(
                $"The polygons are in {crs}, and the samples have no CRS. Their coordinates are taken to be alike."
            );
        }

        var placement = Placement.Of((layer.Crs, crs, layer.Place), request, input.Crs, input.SourceCrs, context);

        // With nowhere to go, it only refuses what cannot be degrees.
        var check = placement with { To = null };
        foreach (var (parts, id) in features.Shapes.Zip(features.FeatureIds))
        {
            foreach (var part in parts)
            {
                check.Apply(part.Shell.X, part.Shell.Y, _ => $"a corner of feature {id}");
            }
        }

        return placement is { From: { } from, To: { } to } ? features.Reproject(from, to, layer.Place) : features;
    }

    private static (Piece? Whole, BoundingBox Box) GroundOf(IReadOnlyList<PolygonPart> parts, GroundDensity density)
    {
        if (parts.Count == 0)
        {
            return (null, Nowhere);
        }

        var meridian = (parts[0].Shell.X.Min() + parts[0].Shell.X.Max()) / 2;
        var shape = new MultiPolygon([
            .. parts.Select(part => Polygons.Of(density.IsPlane ? part : part.Beside(meridian))),
        ]);
        var box = shape.EnvelopeInternal;
        return (Piece.Of(Polygons.In(Polygons.Valid(shape)), density), new(box.MinX, box.MinY, box.MaxX, box.MaxY));
    }

    /// <summary>A polygon may surround the samples from afar, so its box's nearest place stands for it.</summary>
    private bool AreFarFrom(Samples samples)
    {
        BoundingBox[] boxes = [.. _grounds.Where(ground => ground.Whole is not null).Select(ground => ground.Box)];
        var x = samples.X[0];
        var y = samples.Y[0];
        var turn = samples.Space.IsPlane ? 0 : 360;
        double Beside(BoundingBox box) => x + (turn * Math.Round((((box.MinX + box.MaxX) / 2) - x) / 360));
        return boxes.Length > 0
            && Placement.AreFarApart(
                samples,
                Array.ConvertAll(boxes, box => Math.Clamp(Beside(box), box.MinX, box.MaxX)),
                Array.ConvertAll(boxes, box => Math.Clamp(y, box.MinY, box.MaxY))
            );
    }
}
