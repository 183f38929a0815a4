namespace GeoInterp.Tables;

/// <summary>Reads columns of numbers in one pass, or two where a mark turns out to separate thousands.</summary>
internal sealed class NumberReader(TableBody body, TableOptions options, ICollection<string> notes)
{
    private ProvenMarks? _provenByFile;

    public NumberColumns Read(int[] columns)
    {
        var marks = new DecimalMark?[columns.Length];
        for (int i = 0; i < marks.Length; i++)
        {
            marks[i] = options.Decimal;
        }

        var result = Read(columns, marks, out var parsers);
        if (options.Decimal is not null)
        {
            return result;
        }

        var together = ProvenMarks.None;
        foreach (var parser in parsers)
        {
            together |= parser.Evidence.Proven;
        }

        bool hasThousands = false;
        for (int i = 0; i < columns.Length; i++)
        {
            marks[i] = parsers[i].Evidence.FindMark(together, ProvenByFile, body.Source.CustomaryMark, notes);

            hasThousands |= marks[i] is not null;
        }

        return hasThousands ? Read(columns, marks, out _) : result;
    }

    private NumberColumns Read(int[] columns, DecimalMark?[] marks, out ColumnParser[] parsers)
    {
        parsers = new ColumnParser[columns.Length];
        var values = new double[columns.Length][];
        for (int i = 0; i < columns.Length; i++)
        {
            parsers[i] = new ColumnParser(body.PlaceIn(columns[i]), marks[i], options);
            values[i] = new double[body.MostRows];
        }

        var lines = new int[body.MostRows];
        int count = 0;
        using var rows = body.Open();
        for (; rows.Next() is { } row; count++)
        {
            lines[count] = row.Line;
            for (int i = 0; i < columns.Length; i++)
            {
                values[i][count] = row.StoredNumber(columns[i]) ?? parsers[i].Parse(row[columns[i]], row.Line);
            }
        }

        var belowLimitCounts = new int[columns.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            Array.Resize(ref values[i], count);
            belowLimitCounts[i] = parsers[i].BelowLimitCount;
        }

        Array.Resize(ref lines, count);
        return new NumberColumns(values, lines, belowLimitCounts);
    }

    private ProvenMarks ProvenByFile() => _provenByFile ??= ColumnSurvey.ProvenBy(ColumnSurvey.Of(body));
}
