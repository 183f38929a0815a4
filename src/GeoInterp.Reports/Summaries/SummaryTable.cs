namespace GeoInterp.Reports;

/// <summary>A table of text. The first <paramref name="NumericColumns"/> hold numbers, and the rest words.</summary>
internal sealed record SummaryTable(string Title, string[] Headers, int NumericColumns, IReadOnlyList<string[]> Rows)
{
    /// <summary>Starts a table with a row for each item and no columns.</summary>
    public static TableBuilder<TItem> Of<TItem>(string title, IEnumerable<TItem> items) => new(title, [.. items]);
}

/// <summary>Builds a <see cref="SummaryTable"/> column by column. The columns of numbers come first.</summary>
internal sealed class TableBuilder<TItem>(string title, TItem[] items)
{
    private readonly List<(string Header, Func<TItem, string> Cell)> _columns = [];
    private int _numericColumns;

    public static implicit operator SummaryTable(TableBuilder<TItem> builder) => builder.Build();

    public TableBuilder<TItem> Numbers(string header, Func<TItem, string> cell, bool isShown = true)
    {
        Words(header, cell, isShown);
        _numericColumns = _columns.Count;
        return this;
    }

    public TableBuilder<TItem> Words(string header, Func<TItem, string> cell, bool isShown = true)
    {
        if (isShown)
        {
            _columns.Add((header, cell));
        }

        return this;
    }

    private SummaryTable Build()
    {
        var rows = Array.ConvertAll(items, item => _columns.Select(column => column.Cell(item)).ToArray());
        return new(title, [.. _columns.Select(column => column.Header)], _numericColumns, rows);
    }
}
