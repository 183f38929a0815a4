namespace GeoInterp.Algorithms;

/// <summary>Completes the model of a linear kriging from the samples.</summary>
internal static class ModelChoice
{
    public static VariogramModel Complete(Samples samples, Kriging kriging, Workers workers, FitReport report)
    {
        var template = kriging.Model;
        ThirdAxisRules.Check(template, samples.Space);
        if (template.IsComplete)
        {
            return template;
        }

        ExperimentalVariogram.CheckSpread(samples);
        InputException.Unless(
            kriging.Fitting.Method == FitMethod.Reml
                || !template.Terms.Any(term => double.IsNaN(term.Dip + term.Plunge)),
            $"Lags cannot tell which way a layer dips. Give the dip and the plunge, or use {Setting.Fit} reml."
        );
        if (double.IsNaN(template.Error) && samples.Measurements is not { Repeats: > 0 })
        {
            return NuggetAsError(samples, kriging, workers, report);
        }

        // The fit sees the error as the samples' own.
        var error = double.IsNaN(template.Error)
            ? Text.Round(samples.Measurements!.VarianceOfRepeats(), 5)
            : template.Error;
        var rest = new VariogramModel(template.Terms.Where(term => !term.IsError), template.IsAuto);
        var model =
            rest.IsComplete || (rest.Terms.Count == 0 && !rest.IsAuto)
                ? rest
                : Fit(
                    Fittable(samples, kriging, report).WithErrors(error),
                    kriging with
                    {
                        Model = rest,
                    },
                    workers,
                    report
                );
        return Keep(template.HasError ? new([Term.Error(error), .. model.Terms]) : model, report);
    }

    /// <summary>Without repeated measurements, an error looks just like a nugget.</summary>
    private static VariogramModel NuggetAsError(Samples samples, Kriging kriging, Workers workers, FitReport report)
    {
        var template = kriging.Model;
        InputException.Unless(
            !double.IsNaN(template.Nugget) && kriging.Covariables.Count == 0,
            "Only repeated measurements at one place can tell an error from a nugget, and there are none. Give the "
                + "error's variance, as in error(0.05), or leave out the nugget."
        );
        var open = template.IsAuto ? VariogramModel.Auto : new([new Term(Family.Nugget), .. Rest(template)]);
        var model = Complete(samples, kriging with { Model = open }, workers, report);
        var error = Term.Error(Text.Round(Math.Max(0, model.Nugget - template.Nugget), 5));
        return Keep(new([error, .. template.Terms.Where(term => term.IsNugget), .. Rest(model)]), report);

        static IEnumerable<Term> Rest(VariogramModel whole) =>
            whole.Terms.Where(term => term.IsStructure || term.IsCoupling);
    }

    private static VariogramModel Keep(VariogramModel model, FitReport report)
    {
        report.Fit = report.Fit is { } fit && fit.Model != model ? fit with { Model = model } : report.Fit;
        return model;
    }

    /// <summary>At most so many samples, and no copies.</summary>
    private static Samples Fittable(Samples samples, Kriging kriging, FitReport report)
    {
        var settings = kriging.Fitting;
        var isThinned = false;
        if (samples.Count > settings.MaxSamples)
        {
            var part = samples.Subset(Seeded.Choose(Seeded.DefaultSeed, samples.Count, settings.MaxSamples));
            (samples, isThinned) = part.IsConstant ? (samples, false) : (part, true);
        }

        if (
            !samples.IsConstant
            && !settings.OfIndicator
            && Copies.Without(samples) is { Count: >= 3, IsConstant: false } distinct
            && distinct != samples
        )
        {
            report.Warnings.AddRange(Copies.Describe(samples, distinct, "The model was fitted without them."));
            samples = distinct;
            report.Distinct = isThinned ? null : distinct;
        }

        return samples;
    }

    private static VariogramModel Fit(Samples samples, Kriging kriging, Workers workers, FitReport report)
    {
        var template = kriging.Model;
        var residuals = Residuals.Of(samples, kriging);
        var terms = residuals.TrendFit?.Terms.Count(term => term.Variable == 0) ?? 1;
        InputException.Unless(
            samples.Count >= 2 + terms,
            "A model cannot be fitted to "
                + $"{Text.Count(samples.Count, "sample")}"
                + (terms > 1 ? $" beside the {terms} terms of the drift" : "")
                + $". "
                + $"Give every parameter with {Setting.Model}, or use a method that needs none, such as idw. For the "
                + $"variogram alone, give {Setting.Model} none."
        );
        if (residuals.AreNone)
        {
            var which = kriging.IsLatent ? "" : $": every sample is {Text.Exact(samples.Values[0])}";
            var warning = samples.IsConstant
                ? $"The values are constant{which}. So is every estimate, with a variance of 0. Check that "
                    + $"{Setting.Value} names the right field."
                : "The drift gives every sample's value exactly, so the variance is 0. Check that it is not the same "
                    + "field.";
            report.Warnings.AddRange(kriging.Fitting.OfIndicator ? [] : [warning]);
            return new VariogramModel([
                Term.Nugget(0).WithMatrix(CoefficientMatrix.Of(1 + kriging.Covariables.Count, (_, _) => 0)),
            ]);
        }

        var own = residuals.Variables[0]!;
        if (kriging.Covariables.Count > 0)
        {
            var variables = kriging.Covariables.Select(
                (covariable, i) => Varying(covariable.Name, residuals.Variables[i + 1])
            );
            report.Fit = new CoregionalisationFitter(
                [own, .. variables],
                residuals.TrendFit!,
                kriging.Fitting,
                workers
            ).Fit(template);
        }
        else if (new ModelFitter(own, kriging.Fitting, workers, residuals.TrendFit) is var fitter && template.IsAuto)
        {
            var trial = new Kriging
            {
                Trend = kriging.Trend,
                Drifts = kriging.Drifts,
                Fitting = kriging.Fitting,
            };
            (var chosen, report.Candidates) = new AutomaticModel(own, trial, fitter, workers).Choose();
            report.Fit = chosen.Fit;
        }
        else
        {
            report.Fit = fitter.Fit(template);
        }

        report.Warnings.AddRange(ModelDiagnostics.Of(own, report.Fit, kriging));
        return report.Fit.Model;
    }

    private static Samples Varying(string name, Samples? samples) =>
        samples is { Count: >= 5, IsConstant: false }
            ? samples
            : throw new InputException(
                $"The covariable '{name}' "
                    + $"{(samples?.Count >= 5 ? "is constant" : $"has {Text.Count(samples?.Count ?? 0, "sample")}")}, "
                    + "so no model can be fitted to it. Leave it out."
            );
}
