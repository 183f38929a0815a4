using System.Globalization;

namespace GeoInterp.Tables;

/// <summary>The Geo-EAS and GSLIB format: a title, the number of columns, a name on each line, then numbers.</summary>
internal static class GeoEas
{
    /// <summary>Finds the layout from the file's first lines, unsplit; null for another format.</summary>
    public static (IRowSource Source, TableLayout Layout)? Recognise(TextFile file, List<SampleRow> lines)
    {
        int at = lines.FindIndex(row => row.Line == 2);
        // A grid's dimensions may follow the count.
        if (
            at < 0
            || Split(lines[at]) is not [var first, ..]
            || !int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            || count < 2
            || count >= lines.Count - at - 1
        )
        {
            return null;
        }

        var names = lines.GetRange(at + 1, count);
        var firstRow = lines[at + 1 + count];
        string[] atCommas = firstRow.Cells[0].Split(',');
        bool hasCommas = atCommas.Length == count && !IsNumbers(Split(firstRow));
        if (
            names.Exists(row => IsNumbers(Split(row)) || IsNumbers(row.Cells[0].Split(',')))
            || !IsNumbers(hasCommas ? atCommas : Split(firstRow))
        )
        {
            return null;
        }

        // A unit may follow a name after a wider gap.
        string[] headings = [.. names.ConvertAll(row => row.Cells[0].Split('\t')[0].Split("  ")[0])];
        List<string> notes = [];
        string[] columns = ColumnNames.FromHeader(headings, file.Path, notes);
        return (
            new DelimitedText(file, hasCommas ? ',' : DelimitedText.Blanks),
            new TableLayout(columns, HasHeader: true, firstRow.Line) { Notes = notes }
        );
    }

    private static string[] Split(SampleRow line) =>
        line.Cells[0].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private static bool IsNumbers(string[] fields) => new SampleRow(0, fields, hasCommentMark: false).IsNumeric;
}
