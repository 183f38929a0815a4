using GeoInterp.Gdal;
using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>The rows of a text table or a workbook that meet a source's condition. They have no places.</summary>
internal class TableRows : PointSource
{
    private readonly JobContext _context;
    private bool[]? _meetsCondition;

    public TableRows(SourceRequest request, JobContext context)
        : base(request)
    {
        InputException.Unless(
            request.Sql is null,
            $"{Setting.Sql.Of(request.Role)} applies to GIS layers and databases, and '{request.Source}' is a table. "
                + $"{Setting.Where.Of(request.Role)} filters its rows."
        );
        _context = context;
        Table = Table.Open(request.Source, request.Table with { Sheet = request.Layer });
    }

    public Table Table { get; }

    public override string Place => $"'{Request.Source}'";

    public override IReadOnlyList<string> FieldNames => Table.Columns;

    public override bool HasCoordinates => false;

    public override NumericPoints ReadNumbers(IReadOnlyList<string> fields) => ReadColumns([.. fields.Select(IndexOf)]);

    public override IReadOnlyList<FieldColumn> ReadFields() => Array.ConvertAll(Table.ReadTyped(), FieldOf);

    protected NumericPoints ReadColumns(IReadOnlyList<int> columns)
    {
        var numbers = Table.ReadNumbers(columns);
        _context.Note(Table.Notes);
        var values = Array.ConvertAll(numbers.Values, Filter);
        return new([], [], values, RowNames(numbers.Lines), numbers.BelowLimitCounts.Sum());
    }

    /// <summary>One column as it is written.</summary>
    protected TextColumn ReadText(int column) => new(Table.Columns[column], Filter(Table.ReadText(column)));

    /// <summary>Names a row that meets the condition by its line in the file.</summary>
    protected Func<int, string> RowNames(int[] lines)
    {
        var kept = Filter(lines);
        var noun = Table.Sheets.Count > 0 ? "row" : "line";
        return row => $"{noun} {kept[row]}";
    }

    protected TValue[] Filter<TValue>(TValue[] column)
    {
        if (Request.Where is null)
        {
            return column;
        }

        _meetsCondition ??= RowCondition.Evaluate(Request.Where, Table.ReadTyped(), Place);
        return [.. column.Where((_, row) => _meetsCondition[row])];
    }

    private static long? AsInteger(double value) => double.IsNaN(value) ? null : (long)value;

    private FieldColumn FieldOf(TypedColumn column) =>
        column.Numbers switch
        {
            null => new TextColumn(column.Name, Filter(column.Text ?? [])),
            var whole when column.IsInteger => new IntegerColumn(column.Name, [.. Filter(whole).Select(AsInteger)]),
            var numbers => new NumberColumn(column.Name, Filter(numbers)),
        };
}
