namespace GeoInterp.Algorithms;

/// <summary>Makes the open choices of a kriging that has no transform and no strata.</summary>
internal static class LinearKrigingFitter
{
    public static Kriging Settle(Kriging kriging, Samples samples, Workers workers, FitReport findings)
    {
        kriging = kriging.WithCovariableMeans(samples);
        SystemSize.Check(samples, kriging.Window);
        var model = ModelChoice.Complete(samples, kriging, workers, findings);
        var residuals = Residuals.Of(samples.WithErrors(model.Error), kriging);
        kriging.CheckSill(model);
        InputException.Unless(
            !model.IsZero
                || model.Error > 0
                || samples.Errors is not null
                || (
                    residuals.AreNone && (!kriging.IsSimple || residuals.Variables[0]!.Values[0] == (kriging.Mean ?? 0))
                ),
            $"The model has no variance, which suits only constant values with that same mean. Give {Setting.Model} a "
                + "positive psill."
        );
        if (!model.IsIsotropic && !samples.HasOneNorth)
        {
            findings.Warnings.Add(
                "The samples cover much of the globe. The model's azimuth is true only at their middle, and its "
                    + "anisotropy fades or turns far from there."
            );
        }

        findings.Warnings.AddRange(KrigingDiagnostics.OfSettings(kriging, samples));
        if (kriging.Covariables.Count == 0)
        {
            var plain = new Kriging
            {
                Model = model,
                Mean = kriging.Mean,
                Window = WindowChoice.Plain(samples, model, kriging.Window),
            };
            model = Stabiliser.Stabilise(residuals.Variables[0]!, plain, workers, findings);
        }

        if (kriging.HasDrift && residuals.TrendFit is { } design)
        {
            findings.Drift = DriftCoefficients.Of(design, model, workers);
            findings.Warnings.AddRange(KrigingDiagnostics.OfDesign(design));
        }

        var settled = kriging with { Model = model };
        findings.Parts.Add(new("", residuals.Variables, settled, findings));
        settled = settled with { Window = WindowChoice.Best(samples, settled, workers, findings) };
        findings.Warnings.AddRange(KrigingDiagnostics.OfDrift(samples, settled, workers));
        findings.Warnings.AddRange(
            findings.Fit is null ? [] : KrigingDiagnostics.OfCovariables(samples, settled, workers)
        );
        return settled;
    }
}
