using GeoInterp.Algorithms;

namespace GeoInterp.Reports;

/// <summary>The main plots of each of several fields, and of their factors.</summary>
internal sealed class FieldSections(ReportContent content, Workers workers)
{
    private IReadOnlyList<ReportContent> Fields =>
        field ??= content.Factors is not { } factors
            ? content.Parts
            :
            [
                .. factors.Fields.Select(one => new ReportContent("", new(), one.Input)
                {
                    Scale = KrigedScale.Of(one.Method),
                    Validation = one.Validation,
                    Preview = one.Preview,
                }),
            ];

    private string Kriged => content.Factors is null ? "field" : "factor";

    public IReadOnlyList<Section> Draw() =>
        [
            .. new[]
            {
                Of("Maps", Fields, "field", part => Maps(part).Take(2)),
                Loadings(),
                Of("Factor maps", content.Factors is null ? [] : content.Parts, "factor", part => Maps(part).Take(1)),
                Of("Variograms", content.Parts, Kriged, part =>
                    new VariogramSection(part, part.Input!, workers).Main()
                ),
                Of("Validation", Fields, "field", Validation),
                Of("Samples", Fields, "field", Samples),
            }.Where(section => section.Plots.Count + section.Omissions.Count > 0),
        ];

    private static IEnumerable<(string What, Func<Plot> Draw)> Maps(ReportContent part) =>
        part.Preview is { } preview ? new SurfaceMaps(part.Input!, preview, part.Scale).All() : [];

    private static IEnumerable<(string What, Func<Plot> Draw)> Validation(ReportContent part) =>
        part.Validation is { } checks
            ? [("validation plot", () => new ValidationPlots(part.Input!, checks).MeasuredAgainstEstimated())]
            : [];

    private static IEnumerable<(string What, Func<Plot> Draw)> Samples(ReportContent part) =>
        [("sample map", () => CircleMap.OfSamples(part.Input!)), ("histogram", () => Histograms.OfValues(part.Input!))];

    private Section Loadings()
    {
        var section = new Section("Loadings", workers.Cancellation);
        if (content.Factors is { } factors)
        {
            section.Add("plot of the loadings", () => LoadingPlot.Of(factors));
            section.Tables.AddRange(
                content.Summary.Tables.Where(table =>
                    table.Title.StartsWith(FieldsSummary.LoadingsTitle, StringComparison.Ordinal)
                )
            );
        }

        return section;
    }

    /// <summary>A plot's name begins like field-2, as a field's own name may not suit a file.</summary>
    private Section Of(
        string title,
        IReadOnlyList<ReportContent> parts,
        string kind,
        Func<ReportContent, IEnumerable<(string What, Func<Plot> Draw)>> plots
    )
    {
        var section = new Section(title, workers.Cancellation);
        foreach (var (i, part) in parts.Index())
        {
            foreach (var (what, draw) in plots(part))
            {
                section.Add($"{what} for '{part.Input!.Field}'", () => Named(draw(), $"{kind}-{i + 1}"));
            }
        }

        return section;

        static Plot Named(Plot plot, string prefix) => plot with { Name = $"{prefix}-{plot.Name}" };
    }
}
