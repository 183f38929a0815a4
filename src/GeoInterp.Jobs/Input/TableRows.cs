using System.Diagnostics.CodeAnalysis;
using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>The rows of a table that meet a source's condition.</summary>
internal sealed class TableRows
{
    private readonly SourceRequest _request;
    private readonly JobContext _context;
    private bool[]? _meetsCondition;

    public TableRows(SourceRequest request, JobContext context)
    {
        InputException.Unless(
            request.Sql is null,
            $"{Setting.Sql.Of(request.Role)} applies to GIS layers and databases, and '{request.Source}' is a table. "
                + $"{Setting.Where.Of(request.Role)} filters its rows."
        );
        _request = request;
        _context = context;
        Table = Table.Open(request.Source, request.Table with { Sheet = request.Layer });
    }

    public Table Table { get; }

    public string Place => $"'{_request.Source}'";

    /// <summary>Columns as numbers, with no places.</summary>
    public NumericPoints ReadNumbers(IReadOnlyList<int> columns)
    {
        var numbers = Table.ReadNumbers(columns);
        _context.Note(Table.Notes);
        return new(
            [],
            [],
            Array.ConvertAll(numbers.Values, values => Filter(values)),
            Namer(numbers.Lines),
            numbers.BelowLimitCounts.Sum()
        );
    }

    /// <summary>
    /// Places from well-known text, with their Z as the one column, and the EPSG code that they state.
    /// </summary>
    public (NumericPoints Points, int? Srid) ReadShapes(int column)
    {
        var shapes = Table.ReadWktPoints(column);
        return (new(Filter(shapes.X), Filter(shapes.Y), [Filter(shapes.Z)], Namer(shapes.Lines), 0), shapes.Srid);
    }

    /// <summary>One column as it is written.</summary>
    public TextColumn ReadText(int column) => new(Table.Columns[column], Filter(Table.ReadText(column)));

    public FieldColumn[] ReadFields() => Array.ConvertAll<TypedColumn, FieldColumn>(Table.ReadTyped(), column => Filter(
                column.Numbers
            )
                is not { } numbers
                ? new TextColumn(column.Name, Filter(column.Text!))
            : column.IsInteger
                ? new IntegerColumn(
                    column.Name,
                    Array.ConvertAll(numbers, value => double.IsNaN(value) ? null : (long?)value)
                )
            : new NumberColumn(column.Name, numbers));

    private Func<int, string> Namer(int[] lines)
    {
        var kept = Filter(lines);
        var noun = Table.Sheets.Count > 0 ? "row" : "line";
        return row => $"{noun} {kept[row]}";
    }

    [return: NotNullIfNotNull(nameof(column))]
    private TValue[]? Filter<TValue>(TValue[]? column)
    {
        if (column is null || _request.Where is null)
        {
            return column;
        }

        _meetsCondition ??= RowCondition.Evaluate(_request.Where, Table.ReadTyped(), Place);
        return [.. column.Where((_, row) => _meetsCondition[row])];
    }
}
