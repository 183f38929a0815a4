using GeoInterp.Jobs;

namespace GeoInterp.Reports;

/// <summary>Decides which plots a result gets, and draws them.</summary>
internal sealed class Sections(ReportContent content, Workers workers)
{
    private readonly LoadedSamples _input = content.Input;
    private readonly VariogramSection _variograms = new(content, workers);

    /// <summary>Draws the sections, with the one that the run was made for first.</summary>
    public IReadOnlyList<Section> Draw() =>
        content switch
        {
            { Simulation: { } simulation, Input.IsNone: true } => [Realisations(simulation)],
            { Simulation: { } simulation } => [Realisations(simulation), Samples(), _variograms.Draw()],
            { Slices.Count: > 0, Input.Third: { } third } => AfterMaps(Slices(third)),
            { Preview: { } preview } => AfterMaps(Maps(preview)),
            { Validation: { } validation } => [Validation(validation), Samples(), _variograms.Draw()],
            { Design: { Request.Input.Value: null } design } => [Design(design)],
            { Design: { } design } => [Design(design), _variograms.Draw()],
            { Variogram: not null, Input.Third: not null } => [_variograms.Draw(), Samples()],
            { Variogram: not null } => [_variograms.Draw(), Samples(), Pairs()],
            _ => [Samples(), _variograms.Draw()],
        };

    private Section[] AfterMaps(Section maps) =>
        content.Validation is { } validation
            ? [maps, Samples(), _variograms.Draw(), Validation(validation)]
            : [maps, Samples(), _variograms.Draw()];

    private Section Titled(string title) => new(title, workers.Cancellation);

    private Section Maps(GridPreview preview) =>
        Titled("Maps").AddSome("maps", new SurfaceMaps(_input, preview, content.Scale).All());

    private Section Slices(ThirdField third) =>
        Titled("Slices").AddSome("maps", SlicePlots.Maps(_input, third, content.Slices, content.Scale));

    private Section Realisations(SimulationPreview simulation)
    {
        var plots = new RealisationPlots(_input, simulation, content.Scale, workers);
        return Titled(simulation.Level is { } level ? $"Realisations at {_input.Third?.Label(level)}" : "Realisations")
            .AddSome("maps", plots.Maps())
            .AddSome("variograms", plots.Variograms())
            .AddSome("summaries", plots.Summaries());
    }

    private Section Samples()
    {
        var section = Titled("Samples");
        if (_input.Categories is { } names)
        {
            section.Add("sample map", () => CategoryPlots.OfSamples(_input, names));
            section.Tables.Add(CategoryPlots.Counts(_input.Samples, names));
            return section;
        }

        section.Add("sample map", () => CircleMap.OfSamples(_input));
        if (_input.Third is { } third)
        {
            section.Add("profile", () => SlicePlots.Profile(_input, third));
        }

        section.Add("histogram", () => Histograms.OfValues(_input));
        if (content.Scale.IsTransformed)
        {
            section.Add("histogram after the transform", () => Histograms.OfTransformed(_input, content.Scale));
        }

        return section.AddSome("scatterplots", new CovariatePlots(_input, content.Scale).All());
    }

    private Section Design(DesignResult design) => Titled("Design").AddSome("plots", new DesignPlots(design).All());

    private Section Pairs()
    {
        var section = Titled("Pairs of samples");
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
        var section = Titled("Validation");
        if (validation.Indicators.Count > 0)
        {
            section.Add("validation plots", () => Reliability.Of(_input.Field, validation));
            return section;
        }

        var plots = new ValidationPlots(_input, validation);
        if (section.Add("validation plots", plots.MeasuredAgainstEstimated))
        {
            section.Add("histogram of the residuals", plots.Residuals);
            section.Add("map of the residuals", plots.ResidualMap);
        }

        return section;
    }
}
