using GeoInterp.Jobs;

namespace GeoInterp.Reports;

/// <summary>A line of a summary. A label that starts with a space makes it a detail of the line above.</summary>
internal sealed record Fact(string Label, string Text);

/// <summary>
/// A result in words, for the terminal and for a report. All its text is plain, and may come from users' files.
/// </summary>
internal sealed class Summary
{
    public List<Fact> Facts { get; } = [];

    public List<SummaryTable> Tables { get; } = [];

    /// <summary>Adds a fact unless its text is null. Settings that the text names are spelled as options.</summary>
    public void Add(string label, string? text)
    {
        if (text is not null)
        {
            Facts.Add(new(label, OptionText.Spell(text)));
        }
    }
}
