using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using Point = GeoInterp.Algorithms.Vertex;

namespace GeoInterp.Jobs;

internal sealed record TriangulateRequest(InputRequest Input, TableDestination Output, MaskRequest? Mask);

/// <summary><paramref name="Flat"/> triangles have no area when they are drawn in longitude and latitude.</summary>
internal sealed record TriangulateResult(LoadedSamples Input, int Triangles, int Masked, int Flat);

/// <summary>Writes the Delaunay triangles with the names and values of their corners.</summary>
internal sealed class TriangulateJob(LoadedSamples input, Triangulation mesh, bool hasValues)
{
    private static readonly int[] Corners = [0, 1, 2];

    private readonly Samples _samples = input.Samples;
    private readonly Algorithms.BoundingBox _box = GridLayout.Around(input.Samples);

    public static TriangulateResult Run(TriangulateRequest request, JobContext context)
    {
        var output = new TableOutput(request.Output, located: true, context);
        var hasValues = request.Input.Value is not null;
        var input = hasValues
            ? SampleLoader.Load(request.Input, context)
            : PlaceLoader.Load(request.Input, withFields: false, context).Input;
        output.Check(input.Crs);
        InputException.Unless(
            input.Samples.Count >= 3,
            $"A triangle needs three points at different places, and {input.Place} has {input.Samples.Count}. Add "
                + "points, or use the voronoi command."
        );
        InputException.Unless(
            !Spacing.IsOnOneLine(input.Samples, 1e-6),
            $"The points of {input.Place} are collinear: on one line, they make no triangle. Use the series command "
                + "for a transect, or voronoi."
        );
        var mesh = context.Stage("triangulate", () => input.Samples.Mesh(context.Workers.Cancellation));
        return new TriangulateJob(input, mesh, hasValues).Write(request.Mask, output, context);
    }

    private TriangulateResult Write(MaskRequest? mask, TableOutput output, JobContext context)
    {
        int[] all = [.. Enumerable.Range(0, mesh.Count).Where(triangle => !mesh.IsGhost(triangle))];
        var drawn = _samples.Space.IsPlane ? all : Array.FindAll(all, CanBeDrawn);
        InputException.Unless(
            drawn.Length > 0,
            $"The points of {input.Place} are collinear in longitude and latitude. Give a projected {Setting.Crs}."
        );
        if (drawn.Length < all.Length)
        {
            context.Note(
                $"Left out {Text.Count(all.Length - drawn.Length, "sliver")} that straight edges in longitude and "
                    + $"latitude would flatten or fold. A projected {Setting.Crs} avoids this."
            );
        }

        var kept = mask is null ? drawn : Within(ClipArea.Of(mask, (_box.MinX + _box.MaxX) / 2, input, context), drawn);
        InputException.Unless(
            kept.Length > 0,
            $"{Setting.Mask} holds the centre of no triangle. Check its place and its CRS."
        );
        string[] names = [.. Enumerable.Range(0, _samples.Count).Select(input.NameOf)];
        FieldColumn[] columns =
        [
            .. Corners.Select(i => TableOutput.Texts($"sample_{i + 1}", kept, triangle => names[Sample(triangle, i)])),
            .. Corners
                .Where(_ => hasValues)
                .Select(i =>
                    TableOutput.Numbers($"value_{i + 1}", kept, triangle => _samples.Values[Sample(triangle, i)])
                ),
        ];
        output.WriteShapes(
            new ShapeRows(kept.Length, GeometryKind.Polygon, row => Shape(kept[row]), columns) { HasZ = hasValues },
            input.Crs
        );
        return new(input, kept.Length, drawn.Length - kept.Length, all.Length - drawn.Length);
    }

    private int[] Within(Geometry area, int[] triangles)
    {
        var locator = new IndexedPointInAreaLocator(area);
        double[] turns = _samples.Space.IsPlane ? [0] : [0, -360, 360];
        return Array.FindAll(triangles, triangle =>
        {
            var a = Place(triangle, 0);
            var b = Place(triangle, 1);
            var c = Place(triangle, 2);
            var (x, y) = ((a.X + b.X + c.X) / 3, (a.Y + b.Y + c.Y) / 3);
            return turns.Any(turn => locator.Locate(new(x + turn, y)) != Location.Exterior);
        });
    }

    private bool CanBeDrawn(int triangle)
    {
        var a = Place(triangle, 0);
        var b = Place(triangle, 1);
        var c = Place(triangle, 2);
        if (Math.Abs(b.X - c.X) >= 180 || Math.Max(Math.Abs(a.Y), Math.Max(Math.Abs(b.Y), Math.Abs(c.Y))) == 90)
        {
            throw new InputException(
                $"The triangle of {Text.List(Corners.Select(i => input.NameOf(Sample(triangle, i))))} in {input.Place} "
                    + $"holds a pole, so it has no outline in longitude and latitude. Give a projected {Setting.Crs}, "
                    + "such as EPSG:3995 or EPSG:3031."
            );
        }

        return Predicates.Side(a, b, c) > 0;
    }

    private int Sample(int triangle, int corner) => mesh.SampleOf[mesh.Start((3 * triangle) + corner)];

    /// <summary>Longitudes go on past 180° where the samples, or this triangle, cross the antimeridian.</summary>
    private Vertex Place(int triangle, int corner)
    {
        var sample = Sample(triangle, corner);
        var x = _samples.X[sample];
        var turns =
            _samples.Space.IsPlane ? 0
            : corner == 0 ? (x < _box.MinX ? 1 : 0)
            : Math.Round((Place(triangle, 0).X - x) / 360);
        return new(x + (360 * turns), _samples.Y[sample]);
    }

    private Polygon Shape(int triangle)
    {
        return new(new LinearRing([Vertex(0), Vertex(1), Vertex(2), Vertex(0)]));

        Coordinate Vertex(int corner)
        {
            var (x, y) = Place(triangle, corner);
            return hasValues ? new CoordinateZ(x, y, _samples.Values[Sample(triangle, corner)]) : new Coordinate(x, y);
        }
    }
}
