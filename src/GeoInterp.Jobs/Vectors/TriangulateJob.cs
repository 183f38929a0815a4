using GeoInterp.Gdal;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace GeoInterp.Jobs;

internal sealed record TriangulateRequest(InputRequest Input, TableDestination Output, MaskRequest? Mask);

/// <summary><paramref name="Flat"/> triangles have no area when they are drawn in longitude and latitude.</summary>
internal sealed record TriangulateResult(LoadedSamples Input, int Triangles, int Masked, int Flat);

/// <summary>Writes the Delaunay triangles with the names and values of their corners.</summary>
internal sealed class TriangulateJob(LoadedSamples input, Triangulation mesh, bool hasValues)
{
    private static readonly int[] Corners = [0, 1, 2];

    private readonly Samples _samples = input.Samples;
    private readonly BoundingBox _box = SampleExtent.Of(input.Samples);

    public static TriangulateResult Run(TriangulateRequest request, JobContext context)
    {
        var output = new TableOutput(request.Output, located: true, context);
        var hasValues = request.Input.Value is not null;
        var input = hasValues
            ? SampleLoader.Load(request.Input, context)
            : context.Stage("read", () => PlaceLoader.Load(request.Input, withFields: false, context).Input);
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
        List<FieldColumn> columns =
        [
            .. Corners.Select(i => TableOutput.Texts($"sample_{i + 1}", kept, one => names[Sample(one, i)])),
        ];
        if (hasValues)
        {
            columns.AddRange(Corners.Select(i => TableOutput.Numbers($"value_{i + 1}", kept, one => Value(one, i))));
        }

        var shapes = new ShapeRows(kept.Length, GeometryKind.Polygon, row => Shape(kept[row]), columns);
        output.WriteShapes(shapes with { HasZ = hasValues }, input.Crs);
        return new(input, kept.Length, drawn.Length - kept.Length, all.Length - drawn.Length);
    }

    private int[] Within(Geometry area, int[] triangles)
    {
        var locator = new IndexedPointInAreaLocator(area);
        double[] turns = _samples.Space.IsPlane ? [0] : [0, -360, 360];
        return Array.FindAll(triangles, triangle =>
        {
            var (a, b, c) = Vertices(triangle);
            var x = (a.X + b.X + c.X) / 3;
            var y = (a.Y + b.Y + c.Y) / 3;
            return turns.Any(turn => locator.Locate(new(x + turn, y)) != Location.Exterior);
        });
    }

    private bool CanBeDrawn(int triangle)
    {
        var (a, b, c) = Vertices(triangle);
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

    private double Value(int triangle, int corner) => _samples.Values[Sample(triangle, corner)];

    /// <summary>The corners. Longitudes go on past 180° where the samples, or this triangle, cross it.</summary>
    private (Vertex A, Vertex B, Vertex C) Vertices(int triangle)
    {
        var first = Sample(triangle, 0);
        var meridian = _samples.X[first] + (_samples.X[first] < _box.MinX ? 360 : 0);
        return (Place(first), Place(Sample(triangle, 1)), Place(Sample(triangle, 2)));

        Vertex Place(int sample)
        {
            var turns = _samples.Space.IsPlane ? 0 : Math.Round((meridian - _samples.X[sample]) / 360);
            return new(_samples.X[sample] + (360 * turns), _samples.Y[sample]);
        }
    }

    private Polygon Shape(int triangle)
    {
        var (a, b, c) = Vertices(triangle);
        return new(new LinearRing([Corner(a, 0), Corner(b, 1), Corner(c, 2), Corner(a, 0)]));

        Coordinate Corner(Vertex at, int corner) =>
            hasValues ? new CoordinateZ(at.X, at.Y, Value(triangle, corner)) : new Coordinate(at.X, at.Y);
    }
}
