namespace GeoInterp.Tables;

internal enum CellKind
{
    Empty,
    Missing,
    Number,
    Point,
    Word,
}

/// <summary>One of the first rows of a file, from which its layout is worked out.</summary>
internal sealed class SampleRow
{
    private const int SampleSize = 300;
    private const int MostComments = 10_000;

    private readonly CellKind[] _kinds;

    public SampleRow(int line, string[] cells, bool hasCommentMark)
    {
        Line = line;
        Cells = cells;
        HasCommentMark = hasCommentMark;
        _kinds = new CellKind[cells.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            _kinds[i] = KindOf(cells[i]);
            switch (_kinds[i])
            {
                case CellKind.Empty:
                    continue;
                case CellKind.Number:
                    Numbers++;
                    break;
                case CellKind.Point:
                    Numbers += 2;
                    break;
                case CellKind.Word:
                    Words++;
                    Names += cells[i] is [(>= '0' and <= '9') or '-' or '"', ..] or [.., ','] ? 0 : 1;
                    break;
            }

            UsedWidth = i + 1;
        }
    }

    public int Line { get; }

    public string[] Cells { get; }

    public bool HasCommentMark { get; }

    public int Numbers { get; }

    public int Words { get; }

    /// <summary>The number of words that may be headings, unlike the scraps that a wrong separator makes.</summary>
    public int Names { get; }

    /// <summary>The number of fields up to the last that is not empty.</summary>
    public int UsedWidth { get; }

    /// <summary>Whether there are enough numbers for a position.</summary>
    public bool IsNumeric => Numbers >= 2;

    public CellKind this[int field] => field < _kinds.Length ? _kinds[field] : CellKind.Empty;

    /// <summary>The first rows that are not empty. A broken row ends the sample; reading the data reports it.</summary>
    public static List<SampleRow> Take(IRowSource source, int afterLine = 0)
    {
        List<SampleRow> rows = [];
        using var reader = source.Open();
        try
        {
            for (int plain = 0; plain < SampleSize && rows.Count < MostComments && reader.Read(); )
            {
                if (reader.Line > afterLine && !reader.IsEmptyFrom(0))
                {
                    var cells = new string[reader.Count];
                    for (int i = 0; i < cells.Length; i++)
                    {
                        cells[i] = reader[i].Trim().ToString();
                    }

                    rows.Add(new SampleRow(reader.Line, cells, reader.HasCommentMark));
                    plain += reader.HasCommentMark ? 0 : 1;
                }
            }
        }
        catch (InputException) when (rows.Count > 0)
        {
            return rows;
        }

        return rows;
    }

    public static CellKind KindOf(ReadOnlySpan<char> text) =>
        text switch
        {
            [] => CellKind.Empty,
            _ when NumberSyntax.Read(text, out _) != NumberForm.Invalid => CellKind.Number,
            _ when Placeholders.IsMissing(text) => CellKind.Missing,
            _ when Placeholders.IsBelowLimit(text, out var limit) && !limit.IsEmpty => CellKind.Number,
            _ => WktPoint.TryParse(text, out _) ? CellKind.Point : CellKind.Word,
        };
}
