using GeoInterp.Jobs;

namespace GeoInterp.Reports;

/// <summary>Draws the main plots of each of several fields, and of their factors.</summary>
internal sealed class FieldSections(ReportContent content, Workers workers)
{
    public IReadOnlyList<Section> Draw()
    {
        // With factors, the parts that were kriged are the factors, and the fields are restored from them.
        var fields = content.Factors?.Fields.Select(ContentOf).ToArray() ?? content.Parts;
        var factors = content.Factors is null ? [] : content.Parts;
        var kriged = content.Factors is null ? "field" : "factor";
        Section[] sections =
        [
            Of("Maps", fields, "field", part => Maps(part).Take(2)),
            Loadings(),
            Of("Factor maps", factors, "factor", part => Maps(part).Take(1)),
            Of("Variograms", content.Parts, kriged, part => new VariogramSection(part, workers).Main()),
            Of("Validation", fields, "field", Validation),
            Of("Samples", fields, "field", Samples),
        ];
        return Array.FindAll(sections, section => section.Plots.Count + section.Omissions.Count > 0);
    }

    private static ReportContent ContentOf(RestoredField field) =>
        new("", new(), field.Input)
        {
            Scale = KrigedScale.Of(field.Method),
            Validation = field.Validation,
            Preview = field.Preview,
        };

    private static IEnumerable<PendingPlot> Maps(ReportContent part) =>
        part.Preview is { } preview ? new SurfaceMaps(part.Input, preview, part.Scale).All() : [];

    private static IEnumerable<PendingPlot> Validation(ReportContent part) =>
        part.Validation is { } validation
            ? [new("validation plot", new ValidationPlots(part.Input, validation).MeasuredAgainstEstimated)]
            : [];

    private static IEnumerable<PendingPlot> Samples(ReportContent part) =>
        [
            new("sample map", () => CircleMap.OfSamples(part.Input)),
            new("histogram", () => Histograms.OfValues(part.Input)),
        ];

    private Section Loadings()
    {
        var section = new Section("Loadings", workers.Cancellation);
        if (content.Factors is { } factors)
        {
            section.Add("plot of the loadings", () => LoadingPlot.Of(factors));
            section.Tables.AddRange(content.Summary.Tables.Where(HoldsLoadings));
        }

        return section;

        static bool HoldsLoadings(SummaryTable table) =>
            table.Title.StartsWith(FieldsSummary.LoadingsTitle, StringComparison.Ordinal);
    }

    /// <summary>Draws each part's plots under names like field-2, as a field's own may not suit a file.</summary>
    private Section Of(
        string title,
        IReadOnlyList<ReportContent> parts,
        string kind,
        Func<ReportContent, IEnumerable<PendingPlot>> plots
    )
    {
        var section = new Section(title, workers.Cancellation);
        foreach (var (i, part) in parts.Index())
        {
            foreach (var (what, draw) in plots(part))
            {
                section.Add($"{what} for '{part.Input.Field}'", () => Named(draw(), $"{kind}-{i + 1}"));
            }
        }

        return section;

        static Plot Named(Plot plot, string prefix) => plot with { Name = $"{prefix}-{plot.Name}" };
    }
}
