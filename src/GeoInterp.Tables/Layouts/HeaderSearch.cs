namespace GeoInterp.Tables;

/// <summary>How well a sample reads as a table, from worst to best.</summary>
internal enum LayoutFit
{
    OneColumn,
    Columns,
    Numbers,
    CoordinateNames,
    HeaderAndNumbers,
}

/// <summary>Tells a sample's header from the titles, comments and units around it.</summary>
internal sealed class HeaderSearch
{
    private readonly IRowSource _source;
    private readonly List<SampleRow> _sample;
    private readonly BodyShape _body;
    private readonly SampleRow? _header;

    public HeaderSearch(IRowSource source, List<SampleRow> sample)
    {
        _source = source;
        _sample = sample;
        _body = new BodyShape(sample);
        var above = (_body.FirstRow < 0 ? sample : sample[.._body.FirstRow]).ConvertAll(AsHeader);
        var fitting = _body.FirstRow < 0 ? null : BestFitting(above);
        var naming = fitting is null
            ? above.Find(row => !row.HasCommentMark && CoordinateColumns.AreAmong(row.Cells))
            : null;
        _header = fitting ?? naming ?? HeaderOfWrongLength(above);
        Fit = _body switch
        {
            { IsTable: true } when fitting is not null && IsConvincing(fitting) => LayoutFit.HeaderAndNumbers,
            _ when naming is not null => LayoutFit.CoordinateNames,
            { IsTable: true } => LayoutFit.Numbers,
            { FieldCount: > 1, FirstRow: < 0 } when !IsBlankSeparated => LayoutFit.Columns,
            _ => LayoutFit.OneColumn,
        };
    }

    public LayoutFit Fit { get; }

    public IRowSource Source => _source;

    private bool IsBlankSeparated => _source.Separator == DelimitedText.Blanks;

    public bool IsBetterThan(HeaderSearch other) =>
        Fit > other.Fit || (Fit == other.Fit && Fit == LayoutFit.Numbers && _body.Misfits < other._body.Misfits);

    /// <summary>Whether blanks fit as well as commas: 10,5 200,5 may be two numbers or three.</summary>
    public bool IsAsLikelyAs(HeaderSearch other) =>
        IsBlankSeparated
        && other._source.Separator == ','
        && Fit == LayoutFit.Numbers
        && other.Fit == Fit
        && _body.IsNumeric(0)
        && _body.IsNumeric(1)
        && !IsBetterThan(other);

    public TableLayout ToLayout()
    {
        List<string> notes = [];
        int firstLine = _header is null ? FirstLineWithoutHeader() : LastHeaderLine(_header, notes) + 1;
        var titles = _sample.FindAll(row => row.Line < (_header?.Line ?? firstLine) && !row.HasCommentMark);
        if (titles.Count > 0)
        {
            notes.Insert(
                0,
                $"{_source.Name}: the table starts at {_source.RowNoun} {_header?.Line ?? firstLine}; "
                    + $"skipped {Text.Count(titles.Count, _source.RowNoun)} above it."
            );
        }

        // Data under an empty heading are a column, but data beyond the header's fields are an error.
        string[] columns;
        if (_header is null)
        {
            columns = ColumnNames.Positional(Math.Max(_body.UsedWidth, 1));
            notes.Add(
                $"{_source.Name} has no header, so its columns are named {string.Join(", ", columns)}. "
                    + $"If x and y are other columns, give {Setting.X} and {Setting.Y}."
            );
        }
        else
        {
            int width = Math.Max(_header.UsedWidth, Math.Min(_header.Cells.Length, _body.UsedWidth));
            columns = ColumnNames.FromHeader(_header.Cells[..width], _source.Name, notes);
        }

        return new TableLayout(columns, _header is not null, firstLine)
        {
            UsualFieldCount = _body.FieldCount,
            StartsWithNumbers = _body.FirstRow < 0 || _body.IsNumeric(0),
            WktColumn = _body.FindWktColumn() is { } wkt && wkt < columns.Length ? wkt : null,
            Notes = notes,
        };
    }

    /// <summary>The row with the most names. A header comes before its units, but after a title and a gap.</summary>
    private SampleRow? BestFitting(List<SampleRow> above)
    {
        SampleRow? best = null;
        double bestScore = 0;
        foreach (var row in above)
        {
            bool fits =
                row.Cells.Length == _body.FieldCount
                || (row.UsedWidth >= _body.UsedWidth && row.UsedWidth <= _body.FieldCount);
            if (!fits || row.Names == 0)
            {
                continue;
            }

            bool namesCoordinates = CoordinateColumns.AreAmong(row.Cells);
            bool isFull = 2 * (row.Words + row.Numbers) > _body.UsedWidth;
            bool mayBeProse = row.HasCommentMark && (IsBlankSeparated || row != above[^1]);
            double score = row.Names + (namesCoordinates ? 1.5 : 0) - (row.HasCommentMark ? 0.25 : 0);
            bool isBetter = score > bestScore || (score == bestScore && row.Line > best?.Line + 1);
            if (isBetter && (namesCoordinates || (isFull && !mayBeProse)))
            {
                best = row;
                bestScore = score;
            }
        }

        return best;
    }

    /// <summary>Whether the header is real: under a wrong separator, a title or data can pass for one.</summary>
    private bool IsConvincing(SampleRow header) =>
        CoordinateColumns.AreAmong(header.Cells)
        || _sample.TrueForAll(row =>
            row.HasCommentMark
            || (row.Line < header.Line ? !row.IsNumeric : _body.IsRegular(row) && row.Names == row.Words)
        );

    /// <summary>Finds a header of the wrong length, which must lead to an error and not pass for a title.</summary>
    private SampleRow? HeaderOfWrongLength(List<SampleRow> above)
    {
        if (_body.FirstRow < 0)
        {
            var first = above.Find(row => !row.HasCommentMark && row.Cells.Length == _body.FieldCount)
                ?? above.Find(row => !row.HasCommentMark)
                ?? above[^1];
            return first.Words > 0 ? first : null;
        }

        return IsBlankSeparated ? HeaderInComment(above) : above.FindLast(row => !row.HasCommentMark && row.Names >= 3);
    }

    /// <summary>Takes the axes from a comment like "# lat lon depth in metres", lest latitude become x.</summary>
    private SampleRow? HeaderInComment(List<SampleRow> above) =>
        above is [.., { HasCommentMark: true, Cells.Length: >= 2 } last]
        && last.Cells.Length > _body.UsedWidth
        && CoordinateColumns.Find(last.Cells[..2]) is { } pair
        && (pair.X != 0 || pair.AreLongitudeLatitude)
            ? new SampleRow(last.Line, [.. last.Cells[..2], .. ColumnNames.Positional(_body.UsedWidth).Skip(2)], true)
            : null;

    /// <summary>The first line of data. Irregular rows of numbers count, so that they are reported.</summary>
    private int FirstLineWithoutHeader()
    {
        var regular = _sample[Math.Max(_body.FirstRow, 0)];
        var broken = _sample.Find(row =>
            row.Line < regular.Line && !row.HasCommentMark && row.Numbers > row.Words && row.UsedWidth > 1
        );
        return (broken ?? regular).Line;
    }

    private int LastHeaderLine(SampleRow header, List<string> notes)
    {
        var next = _sample.Find(row => row.Line > header.Line && !row.HasCommentMark);
        if (next is { Numbers: 0 } && _body.FirstRow >= 0)
        {
            bool isRule = Array.TrueForAll(next.Cells, cell => cell.Trim('-').Length == 0);
            for (int column = 0; column < next.Cells.Length; column++)
            {
                if (_body.IsNumeric(column) && (next[column] == CellKind.Word || isRule))
                {
                    notes.Add(
                        $"{_source.Name}, {_source.RowNoun} {next.Line}: skipped, because it follows the header "
                            + "and has no numbers, like a row of units."
                    );
                    return next.Line;
                }
            }
        }

        return header.Line;
    }

    /// <summary>Takes off a comment mark, and rejoins a name and its (unit) where blanks have split them.</summary>
    private SampleRow AsHeader(SampleRow row)
    {
        List<string> cells = [.. row.Cells];
        if (row.HasCommentMark)
        {
            string name = cells[0].TrimStart('#', '/').Trim();
            if (name.Length > 0)
            {
                cells[0] = name;
            }
            else if (IsBlankSeparated)
            {
                cells.RemoveAt(0);
            }
        }

        for (int i = cells.Count - 1; i > 0; i--)
        {
            if (IsBlankSeparated && cells[i] is ['(', .., ')'] or ['[', .., ']'])
            {
                cells[i - 1] += " " + cells[i];
                cells.RemoveAt(i);
            }
        }

        return new SampleRow(row.Line, [.. cells], row.HasCommentMark);
    }
}
