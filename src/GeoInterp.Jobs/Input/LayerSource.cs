using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Points in a GIS file or a database.</summary>
internal sealed class LayerSource(SourceRequest request, JobContext context) : PointSource(request)
{
    private readonly InputLayer _layer = Sources.OpenLayer(request, context, source =>
        source.PointLayer(request.Layer, request.Where, request.Sql)
    );

    public override string Place => _layer.Place;

    public override IReadOnlyList<string> FieldNames => _layer.FieldNames;

    public override Crs? OwnCrs => _layer.Crs;

    public override bool HasCoordinateFields => false;

    protected override bool TakesSelection => true;

    public override NumericPoints ReadNumbers(IReadOnlyList<string> fields)
    {
        var (points, columns) = Read(fields, integersAsNumbers: true);
        return AsNumbers(points, columns);
    }

    public override (NumericPoints Points, IReadOnlyList<string> Names) ReadCategories(IReadOnlyList<string> fields)
    {
        // Long codes would lose digits as numbers.
        var (points, columns) = Read(fields, integersAsNumbers: false);
        var (names, indexes) = Categories.Of(columns[0], Request.Table.MissingWords);
        return (AsNumbers(points, [new NumberColumn(fields[0], indexes), .. columns[1..]]), names);
    }

    public override PointFeatures ReadAll()
    {
        var points = _layer.ReadPoints(_layer.AllFields, integersAsNumbers: false);
        return points with { Columns = _layer.WithKey(points.FeatureIds, points.Columns) };
    }

    public override IReadOnlyList<FieldColumn> ReadFields() => ReadAll().Columns;

    public override void Dispose()
    {
        _layer.Dispose();
        base.Dispose();
    }

    private (PointFeatures Points, FieldColumn[] Columns) Read(IReadOnlyList<string> fields, bool integersAsNumbers)
    {
        var indexes = fields.Where(name => !IsGeometryZ(name)).Select(IndexOf).Distinct().ToList();
        var points = _layer.ReadPoints(indexes, integersAsNumbers);
        return (points, [.. fields.Select(Column)]);

        FieldColumn Column(string name) =>
            !IsGeometryZ(name) ? points.Columns[indexes.IndexOf(IndexOf(name))]
            : points.Z is { } heights ? new NumberColumn(name, heights)
            : throw new InputException($"The points of {Place} have no Z. Name a field in place of @z. {ListFields()}");
    }

    private NumericPoints AsNumbers(PointFeatures points, FieldColumn[] columns)
    {
        var ids = points.FeatureIds;
        var belowLimit = 0;
        var hasDates = false;
        var numbers = new double[columns.Length][];
        foreach (var (i, column) in columns.Index())
        {
            if (IsTime(column.Name))
            {
                (numbers[i], hasDates) = ReadTimes(column, NameOfRow);
                continue;
            }

            var notes = new List<string>();
            var where = $"{Place}, field '{column.Name}'";
            (numbers[i], var count) = column.AsNumbers(row => $"{where}, {NameOfRow(row)}", Request.Table, notes);
            belowLimit += count;
            context.Note(notes);
        }

        return new(points.X, points.Y, numbers, NameOfRow, belowLimit) { HasDates = hasDates };

        string NameOfRow(int row) => $"feature {ids[row]}";
    }
}
