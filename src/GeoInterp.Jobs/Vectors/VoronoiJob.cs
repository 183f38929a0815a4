using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Operation.OverlayNG;

namespace GeoInterp.Jobs;

internal sealed record VoronoiRequest(
    InputRequest Input,
    TableDestination Output,
    MaskRequest? Mask,
    BoundingBox? Extent
);

/// <summary><paramref name="Extent"/> is the box around the area that was filled.</summary>
internal sealed record VoronoiResult(LoadedSamples Input, int Polygons, double Area, BoundingBox Extent, bool IsMasked)
{
    public int Outside => Input.Samples.Count - Polygons;
}

/// <summary>Writes each sample's Thiessen polygon with its fields.</summary>
internal static class VoronoiJob
{
    public static VoronoiResult Run(VoronoiRequest request, JobContext context)
    {
        var output = new TableOutput(request.Output, located: true, context);
        var (input, fields) = context.Stage("read", () => PlaceLoader.Load(request.Input, withFields: true, context));
        output.Check(input.Crs);
        var samples = input.Samples;
        var clip = Clip(request, input, context);
        var box = Polygons.BoxOf(clip);
        var (parts, areas) = context.Stage("polygons", () => Fill(input, clip, context.Workers));
        var filled = Enumerable.Range(0, samples.Count).Where(i => parts[i].Length > 0);
        int[] kept = [.. filled.OrderBy(i => samples.Values[i])];
        var result = new VoronoiResult(input, kept.Length, areas.Sum(), box, request.Mask is not null);
        if (result.Outside > 0)
        {
            context.Note(
                $"Left out {Text.Count(result.Outside, "sample")} with no part of the area nearest, such as "
                    + $"{input.NameOf(Array.FindIndex(parts, cell => cell.Length == 0))}."
            );
        }

        var envelope = clip.EnvelopeInternal;
        var areCornersFar = Placement.AreFarApart(samples, [box.MinX, box.MaxX], [box.MinY, box.MaxY]);
        if (areCornersFar && !samples.X.Zip(samples.Y).Any(at => envelope.Contains(at.First, at.Second)))
        {
            context.Warn(
                $"The area to fill is far from every sample. Check {Setting.Extent} or {Setting.Mask}, and the CRS."
            );
        }

        // The value of a place is the index of its row.
        var rows = Array.ConvertAll(kept, i => (int)samples.Values[i]);
        var area = TableOutput.Numbers("area", kept, i => areas[i]);
        var columns = AddedFields.Append([.. fields.Select(field => field.Take(rows))], [area], context);
        output.WriteShapes(ShapeRows.OfPolygons(Array.ConvertAll(kept, i => parts[i]), columns), input.Crs);
        return result;
    }

    private static Geometry Clip(VoronoiRequest request, LoadedSamples input, JobContext context)
    {
        var box = request.Extent ?? ClipArea.Around(input.Samples);
        var frame = ClipArea.Of(box);
        if (request.Mask is null)
        {
            return frame;
        }

        var mask = ClipArea.Of(request.Mask, (box.MinX + box.MaxX) / 2, input, context);
        var parts = Polygons.In(request.Extent is null ? mask : Intersection(mask, frame));
        InputException.Unless(
            parts.Length > 0,
            $"{Setting.Mask} and {Setting.Extent} do not overlap. Check them, or leave one out."
        );
        return parts.Length == 1 ? parts[0] : new MultiPolygon(parts);
    }

    private static (Polygon[][] Parts, double[] Areas) Fill(LoadedSamples input, Geometry clip, Workers workers)
    {
        var box = Polygons.BoxOf(clip);
        ICells cells = input.Crs is { IsGeographic: true } crs
            ? new GlobeCells(input.Samples, box, crs.SemiMajorAxis, crs.InverseFlattening, workers.Cancellation)
            : new PlaneCells(input.Samples, box, workers.Cancellation);
        var parts = new Polygon[input.Samples.Count][];
        var areas = new double[input.Samples.Count];
        workers.ForEach(
            parts.Length,
            () => PreparedGeometryFactory.Prepare(clip.Copy()),
            (area, sample) =>
            {
                parts[sample] = Within(area, cells.Outline(sample));
                areas[sample] = parts[sample].Sum(part => AreaOf(part.Shell) - part.Holes.Sum(AreaOf));
            }
        );
        return (parts, areas);

        double AreaOf(LinearRing ring) => cells.Area(Array.ConvertAll(ring.Coordinates, at => new Vertex(at.X, at.Y)));
    }

    private static Polygon[] Within(IPreparedGeometry area, List<Vertex> outline)
    {
        if (outline.Count < 3)
        {
            return [];
        }

        outline.Add(outline[0]);
        var cell = Polygons.Valid(new Polygon(new LinearRing([.. outline.Select(at => new Coordinate(at.X, at.Y))])));
        return area.Contains(cell) ? Polygons.In(cell)
            : area.Intersects(cell) ? Polygons.In(Intersection(cell, area.Geometry))
            : [];
    }

    private static Geometry Intersection(Geometry first, Geometry second) =>
        OverlayNGRobust.Overlay(first, second, OverlayNG.INTERSECTION);
}
