using GeoInterp.Gdal;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace GeoInterp.Jobs;

internal sealed record ContourRequest(
    string Raster,
    int? Band,
    ContourLevels Levels,
    bool IsFilled,
    TableDestination Output
);

/// <summary>The request has its choices made, and <paramref name="Levels"/> are those that cross the values.</summary>
internal sealed record ContourResult(
    ContourRequest Request,
    Crs? Crs,
    double Min,
    double Max,
    double[] Levels,
    int Features
);

/// <summary>Writes a raster's contour lines, or the bands between them.</summary>
internal static class ContourJob
{
    public static ContourResult Run(ContourRequest request, JobContext context)
    {
        InputException.Unless(request.Levels.Interval is null or > 0, $"{Setting.Interval} must be more than 0.");
        var output = new TableOutput(request.Output, located: true, context);
        var band = request.Band ?? 1;
        var cancellation = context.Workers.Cancellation;
        var raster = context.Stage("read", () => Sources.ReadBand(request.Raster, band, context));
        output.Check(raster.Crs);
        var place = $"band {band} of '{request.Raster}'";
        var (min, max) = BoundingBox.Range(raster.Cells);
        InputException.Unless(
            min < max,
            $"No level crosses {place}: every cell is {(min == max ? $"{Text.Exact(min)} or " : "")}nodata. Check the "
                + $"raster and {Setting.Band}."
        );
        if (request.Band is null && raster.BandCount > 1)
        {
            context.Note(
                $"'{request.Raster}' has {raster.BandCount} bands, and the first is used. {Setting.Band} chooses "
                    + "another."
            );
        }

        if (raster.Crs is null)
        {
            context.Warn($"There is no CRS in {place}, so the contours have none.");
        }

        context.Warn(new[] { min, max }.Where(LooksLikeNodata).Select(code => NodataWarning(code, place)));

        var chosen = request.Levels.Choose(min, max);
        var edges = chosen.Edges(min, max, place);
        var levels = edges[1..^1];
        if (chosen.Given.Except(levels).ToArray() is [_, ..] unused)
        {
            context.Note($"No contour at {Text.List(unused.Select(Text.Exact))}: the values do not cross it.");
        }

        var tracer = new ContourTracer(raster, levels);
        var lines = context.Stage("trace", () => tracer.Trace(cancellation));
        var affine = raster.Affine;
        var toMap = new AffineTransformation(affine[1], affine[2], affine[0], affine[4], affine[5], affine[3]);
        var shapes = request.IsFilled
            ? context.Stage("fill", () =>
                Bands(FilledBands.Of(raster, tracer, lines, cancellation), edges, toMap, context.Workers)
            )
            : Lines(lines, levels, toMap);
        InputException.Unless(
            shapes.Count > 0,
            $"No level crosses {place}: nodata parts the cells above the levels from those below. Give other levels."
        );
        output.WriteShapes(shapes, raster.Crs);
        return new(request with { Band = band, Levels = chosen }, raster.Crs, min, max, levels, shapes.Count);
    }

    private static bool LooksLikeNodata(double value) => value is -9999 or -32768 or -99999 or < -1e30 or > 1e30;

    private static string NodataWarning(double code, string place) =>
        $"Some cells of {place} are {Text.Exact(code)}, which is used as a value. If it marks missing ones, declare it "
        + "with gdal_translate -a_nodata.";

    private static ShapeRows Lines(List<ContourLine> lines, double[] levels, AffineTransformation toMap) =>
        new(
            lines.Count,
            GeometryKind.LineString,
            row => toMap.Transform(new LineString([.. lines[row].X.Zip(lines[row].Y, (x, y) => new Coordinate(x, y))])),
            [TableOutput.Numbers("level", lines, line => levels[line.Level])]
        );

    private static ShapeRows Bands(
        List<(int Band, Polygon Piece)> pieces,
        double[] edges,
        AffineTransformation toMap,
        Workers workers
    )
    {
        var groups = pieces.GroupBy(row => row.Band, row => row.Piece).OrderBy(group => group.Key).ToArray();

        // Rounding to the map's coordinates can close the hairline between two rings.
        var bands = workers
            .Map(groups, group =>
                (group.Key, Parts: Polygons.In(Polygons.Valid(toMap.Transform(new MultiPolygon([.. group])))))
            )
            .Where(band => band.Parts.Length > 0)
            .ToArray();
        return ShapeRows.OfPolygons(
            Array.ConvertAll(bands, band => band.Parts),
            [
                TableOutput.Numbers("min", bands, band => edges[band.Key]),
                TableOutput.Numbers("max", bands, band => edges[band.Key + 1]),
            ]
        );
    }
}
