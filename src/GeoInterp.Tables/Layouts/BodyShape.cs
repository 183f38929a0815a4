namespace GeoInterp.Tables;

/// <summary>What a sample's data rows have in common, found before anything is known about its header.</summary>
internal sealed class BodyShape
{
    private readonly List<SampleRow> _rows;

    public BodyShape(List<SampleRow> sample)
    {
        _rows = sample.FindAll(row => row.IsNumeric && !row.HasCommentMark);
        // Every row has the mark where sites are named #1, #2 and so on.
        bool marksAreNames = _rows.Count == 0 && sample[^1] is { IsNumeric: true, HasCommentMark: true };
        if (marksAreNames)
        {
            _rows = sample.FindAll(row => row.IsNumeric);
        }

        FieldCount = CommonestFieldCount(_rows.Count > 0 ? _rows : sample);
        _rows = _rows.FindAll(row => row.Cells.Length == FieldCount);

        int firstNumeric = 0;
        while (firstNumeric < FieldCount && !IsNumeric(firstNumeric))
        {
            firstNumeric++;
        }

        // A header may hold numbers too, such as years, but not in the leading numeric column.
        var first = _rows.Find(row => row[firstNumeric] != CellKind.Word && !CoordinateColumns.AreAmong(row.Cells));
        FirstRow = first is null ? -1 : sample.IndexOf(first);
        if (first is null)
        {
            return;
        }

        var unmarked = sample.FindAll(row => marksAreNames || !row.HasCommentMark);
        var following = unmarked.FindAll(row => row.Line >= first.Line);
        foreach (var row in following.FindAll(row => row.Cells.Length == FieldCount))
        {
            UsedWidth = Math.Max(UsedWidth, row.UsedWidth);
        }

        IsTable = 2 * following.FindAll(IsRegular).Count >= following.Count;
        foreach (var row in unmarked.FindAll(row => row.Numbers > 0 || row.Words > row.Names || row.Line >= first.Line))
        {
            Misfits += row.Cells.Length == FieldCount ? row.Words : Math.Max(row.Cells.Length, FieldCount);
        }
    }

    public int FieldCount { get; }

    /// <summary>The number of fields up to the last that any row fills.</summary>
    public int UsedWidth { get; }

    /// <summary>The first row of the sample that is surely data, or -1.</summary>
    public int FirstRow { get; }

    /// <summary>Whether most rows from the first on are alike.</summary>
    public bool IsTable { get; }

    /// <summary>The fields that are words or lie in rows of an unusual length. A wrong separator makes many.</summary>
    public int Misfits { get; }

    public bool IsRegular(SampleRow row) => row.Cells.Length == FieldCount || row.UsedWidth == UsedWidth;

    public bool IsNumeric(int column) => IsMostly(column, CellKind.Number) || IsMostly(column, CellKind.Point);

    public int? FindWktColumn()
    {
        for (int column = 0; column < FieldCount; column++)
        {
            if (IsMostly(column, CellKind.Point))
            {
                return column;
            }
        }

        return null;
    }

    private bool IsMostly(int column, CellKind kind)
    {
        int matches = 0,
            words = 0;
        foreach (var row in _rows)
        {
            matches += row[column] == kind ? 1 : 0;
            words += row[column] == CellKind.Word ? 1 : 0;
        }

        return matches > 0 && matches >= words;
    }

    /// <summary>The commonest number of fields. On a tie the later rows win, because titles come first.</summary>
    private static int CommonestFieldCount(List<SampleRow> rows)
    {
        var counts = new Dictionary<int, int>();
        int best = rows[0].Cells.Length;
        foreach (var row in rows)
        {
            counts.TryGetValue(row.Cells.Length, out int count);
            counts[row.Cells.Length] = count + 1;
            if (count + 1 >= counts[best])
            {
                best = row.Cells.Length;
            }
        }

        return best;
    }
}
