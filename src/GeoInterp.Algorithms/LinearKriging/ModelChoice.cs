namespace GeoInterp.Algorithms;

/// <summary>Completes the model of a linear kriging from the samples.</summary>
internal sealed class ModelChoice(FitSettings fitting, FitContext context)
{
    public VariogramModel Complete(Samples samples, KrigingSettings kriging)
    {
        var template = kriging.Model;
        template.CheckSuits(samples.Space);
        if (template.IsComplete)
        {
            return template;
        }

        ExperimentalVariogram.CheckSpread(samples);
        InputException.Unless(
            fitting.Method == FitMethod.Reml
                || !template.Terms.Any(term => Term.IsOpen(term.Dip) || Term.IsOpen(term.Plunge)),
            $"Lags cannot tell which way a layer dips. Give the dip and the plunge, or use {Setting.Fit} reml."
        );
        var error = template.Error;
        if (Term.IsOpen(error))
        {
            if (samples.Measurements is not { Repeats: > 0 } repeated)
            {
                return NuggetAsError(samples, kriging);
            }

            error = Text.Round(repeated.VarianceOfRepeats(), 5);
        }

        // The fit sees the error as the samples' own.
        var rest = new VariogramModel(template.Terms.Where(term => !term.IsError), template.IsAuto);
        var model =
            rest.IsComplete || (rest.Terms.Count == 0 && !rest.IsAuto)
                ? rest
                : Fit(Fittable(samples).WithErrors(error), kriging with { Model = rest });
        return Keep(template.HasError ? new([Term.Error(error), .. model.Terms]) : model);
    }

    /// <summary>Fits an error as a nugget, which it looks just like without repeated measurements.</summary>
    private VariogramModel NuggetAsError(Samples samples, KrigingSettings kriging)
    {
        var template = kriging.Model;
        var nugget = template.IsAuto ? 0 : template.Nugget;
        InputException.Unless(
            !Term.IsOpen(nugget) && kriging.Covariables.Count == 0,
            "Only repeated measurements at one place can tell an error from a nugget, and there are none. Give the "
                + "error's variance, as in error(0.05), or leave out the nugget."
        );
        var open = template.IsAuto ? VariogramModel.Auto : new([new Term(Family.Nugget), .. Rest(template)]);
        var model = Complete(samples, kriging with { Model = open });
        var error = Term.Error(Text.Round(Math.Max(0, model.Nugget - nugget), 5));
        return Keep(new([error, .. template.Terms.Where(term => term.IsNugget), .. Rest(model)]));

        static IEnumerable<Term> Rest(VariogramModel whole) =>
            whole.Terms.Where(term => term.IsStructure || term.IsCoupling);
    }

    private VariogramModel Keep(VariogramModel model)
    {
        if (context.Report.Fit is { } fit && fit.Model != model)
        {
            context.Report.Fit = fit with { Model = model };
        }

        return model;
    }

    /// <summary>The samples to fit to: a random part where they are very many, and no copies.</summary>
    private Samples Fittable(Samples samples)
    {
        var isThinned = false;
        if (samples.Count > fitting.MaxSamples)
        {
            var part = samples.Subset(Seeded.Choose(Seeded.DefaultSeed, samples.Count, fitting.MaxSamples));
            if (!part.IsConstant)
            {
                samples = part;
                isThinned = true;
            }
        }

        if (
            !samples.IsConstant
            && !fitting.OfIndicator
            && Copies.Without(samples) is { Count: >= 3, IsConstant: false } distinct
            && distinct != samples
        )
        {
            context.Report.Warnings.AddRange(Copies.Describe(samples, distinct, "The model was fitted without them."));
            samples = distinct;
            context.Report.Distinct = isThinned ? null : distinct;
        }

        return samples;
    }

    private VariogramModel Fit(Samples samples, KrigingSettings kriging)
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
            var which = fitting.OfTransformed ? "" : $": every sample is {Text.Exact(samples.Values[0])}";
            var warning = samples.IsConstant
                ? $"The values are constant{which}. So is every estimate, with a variance of 0. Check that "
                    + $"{Setting.Value} names the right field."
                : "The drift gives every sample's value exactly, so the variance is 0. Check that it is not the same "
                    + "field.";
            if (!fitting.OfIndicator)
            {
                context.Report.Warnings.Add(warning);
            }

            return new VariogramModel([
                Term.Nugget(0).WithMatrix(CoefficientMatrix.Of(1 + kriging.Covariables.Count, (_, _) => 0)),
            ]);
        }

        var own = residuals.Target;
        var fitter = new ModelFitter(own, fitting, context.Workers, residuals.TrendFit);
        if (kriging.Covariables.Count > 0 && residuals.TrendFit is { } trend)
        {
            var variables = kriging.Covariables.Select(
                (covariable, i) => Varying(covariable.Name, residuals.Covariables[i])
            );
            context.Report.Fit = new CoregionalisationFitter([own, .. variables], trend, fitting, context.Workers).Fit(
                template
            );
        }
        else if (template.IsAuto)
        {
            var trial = new KrigingSettings { Trend = kriging.Trend, Drifts = kriging.Drifts };
            (var chosen, context.Report.Candidates) = new AutomaticModel(
                own,
                trial,
                fitting,
                fitter,
                context.Workers
            ).Choose();
            context.Report.Fit = chosen.Fit;
        }
        else
        {
            context.Report.Fit = fitter.Fit(template);
        }

        context.Report.Warnings.AddRange(ModelDiagnostics.Of(own, context.Report.Fit, kriging, fitting));
        return context.Report.Fit.Model;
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
