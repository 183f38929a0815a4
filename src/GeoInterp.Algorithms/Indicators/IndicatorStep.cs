namespace GeoInterp.Algorithms;

/// <summary>Kriges each indicator with its own plan, and makes the results consistent probabilities.</summary>
internal sealed record IndicatorStep(Indicators Classes, IReadOnlyList<Step> Parts) : Step
{
    public override Window Window
    {
        get => Parts[0].Window;
        init => Parts = [.. Parts.Select(part => part with { Window = value })];
    }

    public override IReadOnlyList<Band> Bands => Classes.Bands;

    public override IReadOnlyList<Covariate> Covariates => Parts[0].Covariates;

    public override Block? Block => Parts[0].Block;

    public override bool AveragesPoints => Parts[0].AveragesPoints;

    public override Indicators Indicators => Classes;

    public override bool HasVariance => true;

    public override FittedParameters Fit(Samples samples, FitContext context)
    {
        context.Report.Warnings.AddRange(Exceedance.Warnings(Classes.Thresholds, samples));
        var all = Enumerable.Range(0, Parts.Count).ToArray();
        var indicators = Array.ConvertAll(all, one => Classes.Indicate(samples, one));
        var contexts = Array.ConvertAll(all, _ =>
            context.ForPart() with
            {
                ExpectedTargets = context.ExpectedTargets * all.Length,
            }
        );

        // The indicator that splits the samples most evenly chooses the window, which all then share.
        var window = Window;
        var models = new ModelSet[all.Length];
        foreach (var one in all.OrderBy(one => Math.Abs(indicators[one].Values.Average() - 0.5)))
        {
            var fitted = (Parts[one] with { Window = window }).Fit(indicators[one], contexts[one]);
            models[one] = fitted.Models[0];
            window = all.Length > 1 ? fitted.Window with { Ellipse = Window.Ellipse } : fitted.Window;
        }

        foreach (var one in all)
        {
            context.Report.Adopt(contexts[one].Report, all.Length > 1 ? Classes.Label(one) : "");
        }

        return new(window) { Models = models };
    }

    public override Func<IEstimator> Bind(Interpolant interpolant)
    {
        Interpolant[] parts =
        [
            .. Parts.Select((part, one) => interpolant.Part(Classes.Indicate(interpolant.Samples, one), part)),
        ];
        return () => new IndicatorEstimator(new(parts), Classes.Categories is not null);
    }

    public override IReadOnlyList<SampleSearch>? Reach(Samples samples) => Parts[0].Reach(samples);
}
