namespace GeoInterp.Tables;

/// <summary>
/// A text table or a workbook's sheet, as people save them. It holds no file open, and each way of reading gives the
/// same rows. Bad data throw <see cref="InputException"/>. It belongs to one thread at a time.
/// </summary>
internal sealed class Table
{
    private static readonly string[] Extensions =
    [
        ".csv",
        ".tsv",
        ".tab",
        ".psv",
        ".txt",
        ".xyz",
        ".dat",
        ".gslib",
        ".geoeas",
        ".eas",
        ".xlsx",
        ".xlsm",
        ".xls",
    ];

    private readonly TableBody _body;
    private readonly TableOptions _options;
    private readonly List<string> _notes;

    private Table(IRowSource source, TableLayout layout, TableOptions options, List<string> sheets, List<string> notes)
    {
        notes.AddRange(layout.Notes);
        _body = new TableBody(source, layout, notes);
        _options = options;
        _notes = notes;
        Sheets = sheets;
    }

    /// <summary>The distinct names of the columns. Without a header they are x, y, z, column4 and so on.</summary>
    public IReadOnlyList<string> Columns => _body.Layout.Columns;

    public bool HasHeader => _body.Layout.HasHeader;

    /// <summary>All the sheets of a workbook; empty for text.</summary>
    public IReadOnlyList<string> Sheets { get; }

    /// <summary>The first column that holds points as well-known text.</summary>
    public int? WktColumn => _body.Layout.WktColumn;

    /// <summary>The guesses made so far, for standard error. Reading may add to them.</summary>
    public IReadOnlyList<string> Notes => [.. new HashSet<string>(_notes)];

    public static bool IsTable(string path) =>
        Array.Exists(Extensions, extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    public static Table Open(string path, TableOptions? options = null)
    {
        options ??= TableOptions.Default;
        using var stream = InputFile.Open(path);
        try
        {
            return Workbook.Recognises(stream) ? OpenWorkbook(path, stream, options) : OpenText(path, stream, options);
        }
        catch (IOException error)
        {
            throw InputFile.Unreadable(path, error);
        }
    }

    /// <summary>Reads columns of numbers. Ask for all at once: it is one pass, and they share a decimal mark.</summary>
    public NumberColumns ReadNumbers(IReadOnlyList<int> columnIndexes)
    {
        var columns = new int[columnIndexes.Count];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = Checked(columnIndexes[i]);
        }

        return new NumberReader(_body, _options, _notes).Read(columns);
    }

    /// <summary>Reads a column as it is written, with null for an empty field.</summary>
    public string?[] ReadText(int column)
    {
        int index = Checked(column);
        var texts = new List<string?>(_body.MostRows);
        using var rows = _body.Open();
        while (rows.Next() is { } row)
        {
            texts.Add(row.TextOrNull(index));
        }

        return [.. texts];
    }

    /// <summary>Every column, to copy to an output: 2,5 becomes a number, while 007 and &lt;0.5 stay text.</summary>
    public TypedColumn[] ReadTyped() => TypedReader.Read(_body, _options.Decimal, _notes);

    public WktPoints ReadWktPoints(int column) => WktPoints.Read(_body, Checked(column));

    private static Table OpenText(string path, FileStream stream, TableOptions options)
    {
        InputException.Unless(
            options.Sheet is null,
            $"{path} is a text table, which has no sheets or layers. Leave out {Setting.Layer}."
        );

        List<string> notes = [];
        var file = new TextFile(path, stream, options.Encoding, notes);
        var (source, layout) = SeparatorSearch.Find(file, options.Separator);
        return new Table(source, layout, options, [], notes);
    }

    private static Table OpenWorkbook(string path, FileStream stream, TableOptions options)
    {
        InputException.Unless(
            options.Encoding is null && options.Separator is null,
            $"{path} is a workbook, not text. Leave out {Setting.Encoding} and {Setting.Separator}."
        );

        List<string> sheets = [],
            notes = [];
        var sheet = Workbook.Load(path, stream, options.Sheet, sheets, notes);
        var sample = SampleRow.Take(sheet);
        return sample.Count > 0
            ? new Table(sheet, new HeaderSearch(sheet, sample).ToLayout(), options, sheets, notes)
            : throw SeparatorSearch.Empty(sheet.Name);
    }

    private int Checked(int column) =>
        column >= 0 && column < Columns.Count ? column : throw new ArgumentOutOfRangeException(nameof(column));
}
