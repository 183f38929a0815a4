using GeoInterp.Gdal;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Polygonize;

namespace GeoInterp.Jobs;

/// <summary>Cuts the cells that have data along the contour lines. Coordinates are columns and rows.</summary>
/// <remarks>
/// GDAL 3.6 can make the polygons too, but it mislabels bands, loses area beside nodata, and takes a time that grows
/// with the square of the number of rings.
/// </remarks>
internal static class FilledBands
{
    /// <summary>Each piece, with the number of levels below it.</summary>
    public static List<(int Band, Polygon Piece)> Of(
        RasterBand raster,
        ContourTracer tracer,
        List<ContourLine> lines,
        CancellationToken cancellation
    )
    {
        // Z carries a line's level to the rings that it becomes part of.
        var traced = lines.ConvertAll(line => new LineString([
            .. line.X.Zip(line.Y, (x, y) => new CoordinateZ(x, y, line.Level)),
        ]));
        var polygonizer = new Polygonizer { IsCheckingRingsValid = false };
        polygonizer.Add([.. traced, .. Outline(raster, traced)]);
        var pieces = new List<(int Band, Polygon Piece)>();
        foreach (var piece in polygonizer.GetPolygons().Cast<Polygon>())
        {
            cancellation.ThrowIfCancellationRequested();
            if (BandOf(piece, raster, tracer) is { } band)
            {
                pieces.Add((band, piece));
            }
        }

        var area = pieces.Sum(row => row.Piece.Area);
        var cells = raster.Cells.Count(double.IsFinite);
        return Math.Abs(area - cells) <= 1e-3 + (1e-11 * cells) && polygonizer.GetDangles().Count == 0
            ? pieces
            : throw new InvalidOperationException($"The bands cover {area} of {cells} cells, or a line ends in one.");
    }

    /// <summary>The cells' sides between data and none, split where a line ends on them.</summary>
    private static List<LineString> Outline(RasterBand raster, List<LineString> lines)
    {
        var ends = lines
            .Where(line => !line.IsClosed)
            .SelectMany(line => new[] { line.Coordinates[0], line.Coordinates[^1] })
            .ToLookup(end => ((int)end.X, (int)end.Y, IsUpright: double.IsInteger(end.X)));
        var sides = new List<LineString>();
        for (var row = 0; row <= raster.Height; row++)
        {
            for (var column = 0; column <= raster.Width; column++)
            {
                var isEmpty = double.IsNaN(raster[column, row]);
                if (isEmpty != double.IsNaN(raster[column - 1, row]))
                {
                    Add(column, row, isUpright: true);
                }

                if (isEmpty != double.IsNaN(raster[column, row - 1]))
                {
                    Add(column, row, isUpright: false);
                }
            }
        }

        return sides;

        void Add(int column, int row, bool isUpright)
        {
            Coordinate[] stops =
            [
                new(column, row),
                .. ends[(column, row, isUpright)].Select(end => new Coordinate(end.X, end.Y)).Order(),
                isUpright ? new(column, row + 1) : new(column + 1, row),
            ];
            sides.AddRange(stops.Zip(stops[1..], (from, to) => new LineString([from, to])));
        }
    }

    /// <summary>
    /// The band of a piece, or null for nodata. A piece holds the centre of a cell beside its boundary, or lies between
    /// two levels, or else ends at a corner where two cells touch diagonally, which has the mean of their values.
    /// </summary>
    private static int? BandOf(Polygon piece, RasterBand raster, ContourTracer tracer)
    {
        var boundary = piece.Coordinates;
        var (lowest, highest) = Algorithms.BoundingBox.Range(Array.ConvertAll(boundary, point => point.Z));
        var locator = new IndexedPointInAreaLocator(piece);
        foreach (var point in boundary)
        {
            for (var corner = 0; corner < 4; corner++)
            {
                var column = (int)Math.Floor(point.X - 0.5) + (corner & 1);
                var row = (int)Math.Floor(point.Y - 0.5) + (corner >> 1);
                if (locator.Locate(new(column + 0.5, row + 0.5)) == Location.Interior)
                {
                    return double.IsNaN(raster[column, row]) ? null : tracer.LevelsBelow(raster[column, row]);
                }
            }
        }

        if (highest > lowest)
        {
            return (int)highest;
        }

        var tip = boundary.First(point => double.IsInteger(point.X) && double.IsInteger(point.Y));
        var (x, y) = ((int)tip.X, (int)tip.Y);
        double[] around = [raster[x - 1, y - 1], raster[x, y - 1], raster[x - 1, y], raster[x, y]];
        return tracer.LevelsBelow(around.Where(double.IsFinite).Average());
    }
}
