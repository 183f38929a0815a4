namespace GeoInterp.Tables;

/// <summary>Reads every column as numbers where that is certain and loses nothing, and as text otherwise.</summary>
internal static class TypedReader
{
    public static TypedColumn[] Read(TableBody body, DecimalMark? given, ICollection<string> notes)
    {
        var surveys = ColumnSurvey.Of(body);
        var proven = ColumnSurvey.ProvenBy(surveys);
        var marks = new DecimalMark?[surveys.Length];
        var numbers = new double[]?[surveys.Length];
        var texts = new string?[]?[surveys.Length];
        for (int i = 0; i < surveys.Length; i++)
        {
            marks[i] = given;
            var evidence = surveys[i].Evidence;
            bool isNumeric =
                surveys[i].IsNumeric
                && (
                    given is { } mark
                        ? (evidence.Proven & (mark == DecimalMark.Point ? ProvenMarks.Comma : ProvenMarks.Point)) == 0
                        : evidence.TrySettle(proven, () => proven, body.Source.CustomaryMark, notes, out marks[i])
                );
            numbers[i] = isNumeric ? new double[body.MostRows] : null;
            texts[i] = isNumeric ? null : new string?[body.MostRows];
        }

        int count = Fill(body, marks, numbers, texts);
        var columns = new TypedColumn[surveys.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = new TypedColumn(
                body.Layout.Columns[i],
                numbers[i]?[..count],
                texts[i]?[..count],
                IsInteger: numbers[i] is not null && surveys[i].IsWhole
            );
        }

        return columns;
    }

    private static int Fill(TableBody body, DecimalMark?[] marks, double[]?[] numbers, string?[]?[] texts)
    {
        var parsers = new ColumnParser[marks.Length];
        for (int i = 0; i < parsers.Length; i++)
        {
            parsers[i] = new ColumnParser(body.PlaceIn(i), marks[i], TableOptions.Default);
        }

        int count = 0;
        using var rows = body.Open();
        for (; rows.Next() is { } row; count++)
        {
            for (int i = 0; i < parsers.Length; i++)
            {
                numbers[i]?[count] = row.StoredNumber(i) ?? parsers[i].Parse(row[i], row.Line);
                texts[i]?[count] = row.TextOrNull(i);
            }
        }

        return count;
    }
}
