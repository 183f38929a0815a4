using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

/// <summary>Prints a summary as aligned text.</summary>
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

    /// <summary>Adds the names of the files and tables that a job wrote, if it wrote any.</summary>
    public static void AddOutputs(this Summary summary, JobContext context) =>
        summary.Add("Wrote", context.Outputs.Names.Count == 0 ? null : string.Join(", ", context.Outputs.Names));

    /// <summary>Replaces control codes, which names from users' files may hold and a terminal would obey.</summary>
    public static string Harmless(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));
}
