namespace GeoInterp.Algorithms;

/// <summary>
/// One model for the strata that have too few samples: that of all samples, less their stratum's mean.
/// </summary>
internal static class PooledModel
{
    public static VariogramModel Fit(Samples samples, KrigingSettings kriging, FitSettings fitting, FitContext context)
    {
        var strata = samples.Secondary.Strata;
        var centred = Centre(samples, strata);
        foreach (var drift in kriging.Drifts.Append(kriging.VaryingMean).OfType<Covariate>())
        {
            centred = centred.WithCovariate(
                drift.Key,
                Centre(samples.Bare(samples.Covariates[drift.Key]), strata).Values
            );
        }

        // Once centred, each covariable has samples of its own, a collocated one too.
        List<Covariable> covariables = [];
        foreach (var original in kriging.Covariables)
        {
            var own = original.SamplesBeside(samples);
            covariables.Add(new(original.Name) { Source = $"{covariables.Count}" });
            centred = centred.With(
                centred.Secondary.With(covariables[^1].Key, own is null ? null : Centre(own, strata))
            );
        }

        var part = context.ForPart();
        var model = new ModelChoice(fitting, part).Complete(centred, kriging with { Covariables = covariables });
        context.Report.Adopt(part.Report, "the pooled model");
        return model;
    }

    private static Samples Centre(Samples samples, IZones strata)
    {
        var zones = Stratum.Locate(samples, strata);
        var means = samples
            .Values.Index()
            .GroupBy(row => zones[row.Index], row => row.Item)
            .ToDictionary(group => group.Key, group => Moments.Of([.. group]).Mean);
        return samples.WithValues([.. samples.Values.Select((value, i) => value - means[zones[i]])]);
    }
}
