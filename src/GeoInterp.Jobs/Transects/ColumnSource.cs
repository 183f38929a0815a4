using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>A table or layer as points on the x axis, placed by one of its fields.</summary>
internal sealed class ColumnSource : PointSource
{
    private readonly TableRows? _table;
    private readonly PointSource? _layer;

    /// <summary>The request's X names the field.</summary>
    public ColumnSource(SourceRequest request, JobContext context)
        : base(request)
    {
        _table = IsTable(request.Source)
            ? Sources.ReadFile(request.Source, context, () => new TableRows(request, context))
            : null;
        _layer = _table is null ? Sources.OpenPoints(request with { X = null }, context) : null;
    }

    public override string Place => _layer?.Place ?? _table!.Place;

    public override IReadOnlyList<string> FieldNames => _layer?.FieldNames ?? _table!.Table.Columns;

    public override Crs? OwnCrs => null;

    public override bool HasCoordinateFields => true;

    public override NumericPoints ReadNumbers(IReadOnlyList<string> fields)
    {
        string[] names = [Request.X!, .. fields];
        var read = _layer?.ReadNumbers(names) ?? _table!.ReadNumbers([.. names.Select(IndexOf)]);
        return read with { X = read.Columns[0], Y = new double[read.Columns[0].Length], Columns = read.Columns[1..] };
    }

    public override PointFeatures ReadAll()
    {
        var points = ReadNumbers([]);
        var columns = _layer?.ReadAll().Columns ?? _table!.ReadFields();
        return new(points.X, points.Y, new long[points.X.Length], columns);
    }

    public override void Dispose()
    {
        _layer?.Dispose();
        base.Dispose();
    }
}
