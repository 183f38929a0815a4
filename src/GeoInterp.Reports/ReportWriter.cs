using GeoInterp.Algorithms;

namespace GeoInterp.Reports;

/// <summary>Draws a result, as one page and as single plots.</summary>
internal sealed class ReportWriter(ReportContent content, Workers workers)
{
    private IReadOnlyList<Section> Drawn =>
        field ??=
            content.Parts.Count > 0 ? new FieldSections(content, workers).Draw()
            : content.Input is { } input ? new Sections(content, input, workers).Draw()
            : [];

    /// <summary>Each plot as a file's name, such as variogram.svg, and its text.</summary>
    public IReadOnlyList<(string FileName, string Svg)> Plots() =>
        [.. Drawn.SelectMany(section => section.Plots).Select(plot => ($"{plot.Name}.svg", plot.Svg + "\n"))];

    public string Html() => new ReportPage(content, Drawn).Html();
}
