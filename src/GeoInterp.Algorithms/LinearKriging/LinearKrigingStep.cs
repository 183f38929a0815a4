namespace GeoInterp.Algorithms;

/// <summary>Simple, ordinary, universal or co-kriging: the leaf of every plan of the kriging family.</summary>
internal sealed record LinearKrigingStep(KrigingSettings Kriging) : Step
{
    /// <summary>How the parameters that the model leaves open are fitted.</summary>
    public FitSettings Fitting { get; init; } = new();

    public override Window Window
    {
        get => Kriging.Window;
        init => Kriging = Kriging with { Window = value };
    }

    public override IReadOnlyList<Covariate> Covariates => Kriging.Covariates;

    public override Block? Block => Kriging.Block;

    public override bool HasVariance => true;

    public override bool HasWeights => true;

    /// <summary>Completes the model, makes it stable, and chooses the window.</summary>
    public override FittedParameters Fit(Samples samples, FitContext context)
    {
        // The choices are tried on points of the whole field.
        var kriging = Kriging.WithCovariableMeans(samples) with { Block = null, Components = null };
        var report = context.Report;
        SystemSize.Check(samples, kriging.Window);
        var model = new ModelChoice(Fitting, context).Complete(samples, kriging);
        var residuals = Residuals.Of(samples.WithErrors(model.Error), kriging);
        Check(model, samples, residuals);
        report.Warnings.AddRange(KrigingDiagnostics.OfDirection(model, samples));
        report.Warnings.AddRange(KrigingDiagnostics.OfSettings(kriging, samples, Fitting.OfTransformed));
        if (kriging.Covariables.Count == 0)
        {
            var plain = new KrigingSettings
            {
                Model = model,
                Mean = kriging.Mean,
                Window = WindowChoice.Plain(samples, model, kriging.Window),
            };
            model = Stabiliser.Stabilise(residuals.Target, plain, context);
        }

        if (kriging.HasDrift && residuals.TrendFit is { } trend)
        {
            report.Drift = DriftCoefficients.Of(trend, model, context.Workers);
            report.Warnings.AddRange(KrigingDiagnostics.OfTrend(trend));
        }

        kriging = kriging with { Model = model };
        report.Parts.Add(new("", residuals.Variables, kriging, report));
        kriging = kriging with { Window = WindowChoice.Best(samples, kriging, context) };
        report.Warnings.AddRange(KrigingDiagnostics.OfDrift(samples, kriging, context.Workers));
        if (report.Fit is not null)
        {
            report.Warnings.AddRange(KrigingDiagnostics.OfCovariables(samples, kriging, context));
        }

        return new(kriging.Window) { Models = [ModelSet.Of(model)], Covariables = kriging.Covariables };
    }

    public override Func<IEstimator> Bind(Interpolant interpolant)
    {
        var data = new KrigingData(interpolant, Kriging);
        return () => data.NewSolver(interpolant);
    }

    public override IReadOnlyList<SampleSearch> Reach(Samples samples)
    {
        List<SampleSearch> searches = [new(samples, Window)];
        foreach (var covariable in Kriging.Covariables)
        {
            if (covariable.Collocated is not null)
            {
                // A collocated variable is a column of the target variable's samples.
                searches.Add(new(samples, covariable.WindowFrom(Window)));
            }
            else if (covariable.SamplesBeside(samples) is { } own)
            {
                searches.Add(new(own, covariable.WindowFrom(Window), covariable.Key));
            }
        }

        return searches;
    }

    private void Check(VariogramModel model, Samples samples, Residuals residuals)
    {
        Kriging.CheckSill(model);
        var hasVariance = !model.IsZero || model.Error > 0 || samples.Errors is not null;
        var isItsMean = residuals.AreNone && (!Kriging.IsSimple || residuals.Target.Values[0] == (Kriging.Mean ?? 0));
        InputException.Unless(
            hasVariance || isItsMean,
            $"The model has no variance, which suits only constant values with that same mean. Give {Setting.Model} a "
                + "positive psill."
        );
    }
}
