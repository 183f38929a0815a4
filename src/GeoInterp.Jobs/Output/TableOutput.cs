using GeoInterp.Gdal;
using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>A file whose extension gives its format, or a PostGIS connection and a table's name.</summary>
internal sealed record TableDestination(string Path, string? Table = null);

/// <summary>A claimed destination for rows of results.</summary>
internal sealed class TableOutput
{
    private readonly JobContext _context;
    private readonly string _stagedPath = "";
    private readonly PostgisTable? _table;

    /// <summary>Claims the destination. Rows that are not <paramref name="located"/> can go to CSV only.</summary>
    public TableOutput(TableDestination destination, bool located, JobContext context)
    {
        _context = context;
        var path = destination.Path;
        var isDatabase = PostgisConnection.IsConnectionString(path);
        InputException.Unless(
            isDatabase ? located : IsCsv(path) || (located && FeatureFileWriter.Supports(path)),
            $"'{PostgisConnection.Redact(path)}' names no format for this table. End it with .csv"
                + (located ? ", .gpkg, .shp, .geojson or .fgb, or give a PostGIS connection." : ".")
        );
        InputException.Unless(
            isDatabase == (destination.Table is not null),
            isDatabase
                ? $"Name the table to write in that database with {Setting.Table}."
                : $"{Setting.Table} applies only when -o is a PostGIS connection."
        );
        if (destination.Table is { } table)
        {
            _table = new PostgisTable(path, table);
            context.Outputs.Claim(_table);
        }
        else
        {
            _stagedPath = context.Outputs.Claim(path);
        }
    }

    public bool HasGeometry => !IsCsv(_stagedPath);

    public static NumberColumn Numbers<TRow>(string name, IEnumerable<TRow> rows, Func<TRow, double> value) =>
        new(name, [.. rows.Select(value)]);

    public static IntegerColumn Integers<TRow>(string name, IEnumerable<TRow> rows, Func<TRow, long?> value) =>
        new(name, [.. rows.Select(value)]);

    public static TextColumn Texts<TRow>(string name, IEnumerable<TRow> rows, Func<TRow, string?> value) =>
        new(name, [.. rows.Select(value)]);

    /// <summary>Finds out before the work whether a database will take the result.</summary>
    public void Check(Crs? crs) => _table?.Check(crs, _context.Outputs.Overwrite);

    public void Write(PointFeatures points, Crs? crs) =>
        Write(points.X.Length, () => points.Columns, () => FeatureRows.Of(points), crs);

    /// <summary>Writes target polygons with the given columns. CSV gets the columns alone.</summary>
    public void Write(PolygonTargets polygons, IReadOnlyList<FieldColumn> columns, Crs? crs) =>
        Write(
            polygons.Count,
            () => columns,
            () => ShapeRows.OfPolygons(polygons.Outlines(), columns).ToFeatures(),
            crs
        );

    /// <summary>Writes lines or polygons. CSV gets them as well-known text, in a last column.</summary>
    public void WriteShapes(ShapeRows shapes, Crs? crs)
    {
        FieldColumn[] WithWkt() => AddedFields.Append(shapes.Columns, [shapes.ToWkt(_context.Workers)], _context);
        Write(shapes.Count, WithWkt, shapes.ToFeatures, crs);
    }

    public void Write(int rows, IReadOnlyList<FieldColumn> columns)
    {
        using var writer = new CsvTableWriter(_stagedPath, [.. columns.Select(column => column.Name)]);
        for (var row = 0; row < rows; row++)
        {
            _context.Workers.Cancellation.ThrowIfCancellationRequested();
            for (var column = 0; column < columns.Count; column++)
            {
                switch (columns[column])
                {
                    case NumberColumn numbers:
                        writer.Write(numbers.Values[row]);
                        break;
                    case IntegerColumn integers when integers.Values[row] is { } integer:
                        writer.Write(integer);
                        break;
                    case var other:
                        writer.Write((other as TextColumn)?.Values[row]);
                        break;
                }
            }

            writer.EndRow();
        }

        writer.Complete();
    }

    /// <summary>Makes the rows in the one form that the destination takes, and writes them.</summary>
    private void Write(int count, Func<IReadOnlyList<FieldColumn>> asCsv, Func<FeatureRows> asLayer, Crs? crs)
    {
        if (!HasGeometry)
        {
            Write(count, asCsv());
            return;
        }

        var rows = asLayer();
        var cancellation = _context.Workers.Cancellation;
        var outputs = _context.Outputs;
        if (_table is not null)
        {
            outputs.AtCommit(() => _context.Note(_table.Write(rows, crs, outputs.Overwrite, cancellation)));
        }
        else
        {
            _context.Note(_context.Stage("write", () => FeatureFileWriter.Write(_stagedPath, rows, crs, cancellation)));
        }
    }

    private static bool IsCsv(string path) => path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase);
}
