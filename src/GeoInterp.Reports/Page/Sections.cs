using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Reports;

/// <summary>Decides which plots a result gets, and draws them.</summary>
internal sealed class Sections(ReportContent content, LoadedSamples input, Workers workers)
{
    private readonly VariogramSection _variograms = new(content, input, workers);

    /// <summary>What the run was for comes first.</summary>
    public IReadOnlyList<Section> Draw() =>
        content switch
        {
            { Exhibit: { } exhibit } => input.IsNone
                ? [Realisations(exhibit)]
                : [Realisations(exhibit), Samples(), _variograms.Draw()],
            { Slices.Count: > 0 } =>
            [
                Slices(),
                Samples(),
                _variograms.Draw(),
                .. content.Validation is { } validation ? (Section[])[Validation(validation)] : [],
            ],
            { Preview: { } preview, Validation: { } validation } =>
            [
                Maps(preview),
                Samples(),
                _variograms.Draw(),
                Validation(validation),
            ],
            { Preview: { } preview } => [Maps(preview), Samples(), _variograms.Draw()],
            { Validation: { } validation } => [Validation(validation), Samples(), _variograms.Draw()],
            { Design: { Request.Input.Value: null } design } => [Design(design)],
            { Design: { } design } => [Design(design), _variograms.Draw()],
            { Variogram: not null } when input.Third is not null => [_variograms.Draw(), Samples()],
            { Variogram: not null } => [_variograms.Draw(), Samples(), Pairs()],
            _ => [Samples(), _variograms.Draw()],
        };

    private Section Maps(GridPreview preview)
    {
        var section = new Section("Maps", workers.Cancellation);
        section.AddSome("maps", new SurfaceMaps(input, preview, content.Scale).All());
        return section;
    }

    private Section Slices()
    {
        var section = new Section("Slices", workers.Cancellation);
        section.AddSome("maps", SlicePlots.Maps(input, content.Slices, content.Scale));
        return section;
    }

    private Section Realisations(SimulationPreview exhibit)
    {
        var section = new Section(
            exhibit.Level is { } level ? $"Realisations at {input.Third!.Label(level)}" : "Realisations",
            workers.Cancellation
        );
        var plots = new RealisationPlots(input, exhibit, content.Scale, workers);
        section.AddSome("maps", plots.Maps());
        section.AddSome("variograms", plots.Variograms());
        section.AddSome("summaries", plots.Summaries());
        return section;
    }

    private Section Samples()
    {
        var section = new Section("Samples", workers.Cancellation);
        if (input.Categories is not null)
        {
            section.Add("sample map", () => CategoryPlots.OfSamples(input));
            section.Tables.Add(CategoryPlots.Counts(input));
            return section;
        }

        section.Add("sample map", () => CircleMap.OfSamples(input));
        if (input.Third is not null)
        {
            section.Add("profile", () => SlicePlots.Profile(input));
        }

        section.Add("histogram", () => Histograms.OfValues(input));
        if (content.Scale.IsTransformed)
        {
            section.Add("histogram after the transform", () => Histograms.OfTransformed(input, content.Scale));
        }

        section.AddSome("scatterplots", new CovariatePlots(input, content.Scale).All());
        return section;
    }

    private Section Design(Jobs.DesignResult design)
    {
        var section = new Section("Design", workers.Cancellation);
        section.AddSome("plots", new DesignPlots(design).All());
        return section;
    }

    private Section Pairs()
    {
        var section = new Section("Pairs of samples", workers.Cancellation);
        var plots = new PairPlots(_variograms.Only);
        if (section.Add("variogram cloud", plots.Cloud))
        {
            section.Add("h-scatterplots", plots.Scatterplots);
            if (plots.ExtremePairs() is { Rows.Count: > 0 } table)
            {
                section.Tables.Add(table);
            }
        }

        return section;
    }

    private Section Validation(ValidationResult validation)
    {
        var section = new Section("Validation", workers.Cancellation);
        if (validation.Indicators.Count > 0)
        {
            section.Add("validation plots", () => Reliability.Of(input.Field, validation));
            return section;
        }

        var plots = new ValidationPlots(input, validation);
        if (section.Add("validation plots", plots.MeasuredAgainstEstimated))
        {
            section.Add("histogram of the residuals", plots.Residuals);
            section.Add("map of the residuals", plots.ResidualMap);
        }

        return section;
    }
}
