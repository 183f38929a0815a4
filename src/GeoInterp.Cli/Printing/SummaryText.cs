using GeoInterp.Reports;

namespace GeoInterp.Cli;

internal static class SummaryText
{
    public static void Write(Summary summary, TextWriter output)
    {
        var labelWidth = summary.Facts.Select(fact => fact.Label.Length).DefaultIfEmpty().Max();
        foreach (var fact in summary.Facts)
        {
            output.WriteLine(Harmless($"{fact.Label.PadRight(labelWidth)}  {fact.Text}"));
        }

        foreach (var table in summary.Tables)
        {
            output.WriteLine();
            output.WriteLine(table.Title);
            string[][] rows = [table.Headers, .. table.Rows];
            var widths = table.Headers.Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
            foreach (var row in rows)
            {
                var cells = row.Select(
                    (cell, column) =>
                        column < table.NumericColumns ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column])
                );
                output.WriteLine(Harmless($"  {string.Join("  ", cells)}".TrimEnd()));
            }
        }
    }

    /// <summary>Names from users' files may hold codes that a terminal would obey.</summary>
    public static string Harmless(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));
}
