namespace GeoInterp.Tables;

/// <summary>Reads every column as numbers where that is certain and loses nothing, and as text otherwise.</summary>
internal static class TypedReader
{
    public static TypedColumn[] Read(TableBody body, DecimalMark? given, ICollection<string> notes)
    {
        var surveys = ColumnSurvey.Of(body);
        var proven = ColumnSurvey.ProvenBy(surveys);
        var parsers = new ColumnParser[surveys.Length];
        var numbers = new double[]?[surveys.Length];
        var texts = new string?[]?[surveys.Length];
        var contrary = given == DecimalMark.Point ? ProvenMarks.Comma : ProvenMarks.Point;
        for (int i = 0; i < surveys.Length; i++)
        {
            var mark = given;
            var evidence = surveys[i].Evidence;
            bool isNumeric =
                surveys[i].IsNumeric
                && (
                    given is null
                        ? evidence.TryFindMark(proven, () => proven, body.Source.CustomaryMark, notes, out mark)
                        : (evidence.Proven & contrary) == 0
                );
            parsers[i] = new ColumnParser(body.PlaceIn(i), mark, TableOptions.Default);
            numbers[i] = isNumeric ? new double[body.MostRows] : null;
            texts[i] = isNumeric ? null : new string?[body.MostRows];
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

        return [.. body.Layout.Columns.Select(Column)];

        TypedColumn Column(string name, int i) =>
            new(
                name,
                numbers[i]?[..count],
                texts[i]?[..count],
                IsInteger: numbers[i] is not null && surveys[i].IsWhole
            );
    }
}
