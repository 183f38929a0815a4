namespace GeoInterp.Reports;

/// <summary>Draws a result, as one page and as single plots.</summary>
internal sealed class ReportWriter(ReportContent content, Workers workers)
{
    private IReadOnlyList<Section> Drawn =>
        field ??= content switch
        {
            { Plotted: null } => [],
            { Parts.Count: > 0 } => new FieldSections(content, workers).Draw(),
            _ => new Sections(content, workers).Draw(),
        };

    /// <summary>Gives each plot's file name, such as variogram.svg, and the file's text.</summary>
    public IReadOnlyList<(string FileName, string Svg)> Plots() =>
        [.. Drawn.SelectMany(section => section.Plots).Select(plot => ($"{plot.Name}.svg", plot.Svg + "\n"))];

    public string Html() => new ReportPage(content, Drawn).Html();
}
