using GeoInterp.Jobs;

namespace GeoInterp.Reports;

internal sealed record Fact(string Label, string Text);

/// <summary>Cells as text. The first <paramref name="NumericColumns"/> hold numbers, and the rest words.</summary>
internal sealed record SummaryTable(string Title, string[] Headers, int NumericColumns, IReadOnlyList<string[]> Rows);

/// <summary>
/// A result in words, for the terminal and for a report. All its text is plain, and may come from users' files.
/// </summary>
internal sealed class Summary
{
    public List<Fact> Facts { get; } = [];

    public List<SummaryTable> Tables { get; } = [];

    public void Add(string label, string? text)
    {
        if (text is not null)
        {
            Facts.Add(new(label, OptionText.Spell(text)));
        }
    }
}
