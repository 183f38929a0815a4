using GeoInterp.Gdal;
using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>A table or layer as points on the x axis, placed by the field that the request's X names.</summary>
internal sealed class ColumnSource(SourceRequest request, JobContext context) : PointSource(request)
{
    private readonly PointSource _rows =
        !Sources.IsLayer(request.Source) && Table.IsTable(request.Source)
            ? Sources.ReadFile(request.Source, context, () => new TableRows(request, context))
            : Sources.OpenPoints(request with { X = null }, context);

    public string Coordinate { get; } = request.X ?? throw new ArgumentException("X names no field.", nameof(request));

    public override string Place => _rows.Place;

    public override IReadOnlyList<string> FieldNames => _rows.FieldNames;

    public override NumericPoints ReadNumbers(IReadOnlyList<string> fields)
    {
        var read = _rows.ReadNumbers([Coordinate, .. fields]);
        return read with { X = read.Columns[0], Y = new double[read.Columns[0].Length], Columns = read.Columns[1..] };
    }

    public override IReadOnlyList<FieldColumn> ReadFields() => _rows.ReadFields();

    public override void Dispose()
    {
        _rows.Dispose();
        base.Dispose();
    }
}
