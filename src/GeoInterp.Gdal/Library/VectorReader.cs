using NetTopologySuite.Features;
using NetTopologySuite.Geometries;

namespace GeoInterp.Gdal;

/// <summary>
/// Reads a layer of a GIS file or of PostGIS as NetTopologySuite's features. Each geometry knows its CRS, and has that
/// CRS's EPSG code as its SRID. An attribute is a double, a long, a string or null.
/// </summary>
public static class VectorReader
{
    /// <summary>Reads points. A multipoint gives a feature for each point, and no geometry an empty point.</summary>
    /// <param name="path">The path of a file, a folder or a zip archive, or a PostGIS connection.</param>
    /// <param name="layer">The layer's name, where there are several of points.</param>
    /// <param name="crs">The CRS to reproject to, such as EPSG:25832. By default the points keep their own.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">There is no such layer, or it cannot be read or reprojected.</exception>
    /// <exception cref="EnvironmentException">GDAL is missing, or the disk or the database failed.</exception>
    public static IReadOnlyList<IFeature> ReadPoints(
        string path,
        string? layer = null,
        string? crs = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        cancellationToken.ThrowIfCancellationRequested();
        using var source = VectorSource.Open(path);
        var chosen = source.PointLayer(layer);
        var target = TargetCrs(chosen, crs);
        var points = chosen.ReadPoints(AllFields(chosen), integersAsNumbers: false);
        if (chosen.Crs is { } own && target is not null)
        {
            using var transform = new CrsTransform(own, target);
            var lost = transform.Transform(points.X, points.Y);
            InputException.Unless(
                lost == 0,
                $"{Text.Count(lost, "point")} of {chosen.Place} cannot be reprojected to {target}. Check both CRSs."
            );
        }

        var factory = CrsText.FactoryFor(target);
        return Features(points.X.Length, PointAt, points.Columns, progress, cancellationToken);

        Geometry PointAt(int row) =>
            points.HasLocation(row)
                ? factory.CreatePoint(new CoordinateZ(points.X[row], points.Y[row], points.Z?[row] ?? double.NaN))
                : factory.CreatePoint();
    }

    /// <summary>Reads polygons. Each geometry is a polygon or a multipolygon, and may be empty.</summary>
    /// <param name="path">The path of a file, a folder or a zip archive, or a PostGIS connection.</param>
    /// <param name="layer">The layer's name, where there are several of polygons.</param>
    /// <param name="crs">The CRS to reproject to, such as <see cref="Samples.Crs"/>. By default, their own.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">There is no such layer, or it cannot be read or reprojected.</exception>
    /// <exception cref="EnvironmentException">GDAL is missing, or the disk or the database failed.</exception>
    public static IReadOnlyList<IFeature> ReadPolygons(
        string path,
        string? layer = null,
        string? crs = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        cancellationToken.ThrowIfCancellationRequested();
        using var source = VectorSource.Open(path);
        var chosen = source.PolygonLayer(layer);
        var target = TargetCrs(chosen, crs);
        var polygons = chosen.ReadPolygons(target, AllFields(chosen));
        var factory = CrsText.FactoryFor(target);
        return Features(polygons.Shapes.Count, ShapeAt, polygons.Columns, progress, cancellationToken);

        Geometry ShapeAt(int row) =>
            polygons.Shapes[row] is [var only]
                ? Polygon(only)
                : factory.CreateMultiPolygon([.. polygons.Shapes[row].Select(Polygon)]);

        Polygon Polygon(PolygonPart part) => factory.CreatePolygon(Ring(part.Shell), [.. part.Holes.Select(Ring)]);

        LinearRing Ring(PolygonRing ring) =>
            factory.CreateLinearRing([.. ring.X.Zip(ring.Y, (x, y) => new Coordinate(x, y))]);
    }

    private static int[] AllFields(VectorLayer layer) => [.. Enumerable.Range(0, layer.Fields.Count)];

    private static Crs? TargetCrs(VectorLayer layer, string? crs)
    {
        InputException.Unless(
            crs is null || layer.Crs is not null,
            $"There is no CRS in {layer.Place} to reproject from. Leave out the crs; for points, ToSamples can declare "
                + "one."
        );
        return CrsText.Parse(crs) ?? layer.Crs;
    }

    private static IFeature[] Features(
        int count,
        Func<int, Geometry> geometryAt,
        IReadOnlyList<FieldColumn> columns,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var reporter = new ProgressReporter(progress);
        var features = new IFeature[count];
        for (var row = 0; row < count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var attributes = new Dictionary<string, object?>(columns.Count);
            foreach (var column in columns)
            {
                attributes[column.Name] = column switch
                {
                    NumberColumn numbers => double.IsNaN(numbers.Values[row]) ? null : numbers.Values[row],
                    IntegerColumn integers => integers.Values[row],
                    _ => ((TextColumn)column).Values[row],
                };
            }

            features[row] = new Feature(geometryAt(row), new AttributesTable(attributes));
            reporter.Reach(Math.Floor(100.0 * row / count) / 100);
        }

        reporter.Reach(1);
        return features;
    }
}
