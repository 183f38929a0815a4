namespace GeoInterp.Algorithms;

/// <summary>Warns where a mean, an error, a drift or a covariable would spoil a linear kriging.</summary>
internal static class KrigingDiagnostics
{
    public static IEnumerable<string> OfDirection(VariogramModel model, Samples samples)
    {
        if (!model.IsIsotropic && !samples.HasOneNorth)
        {
            yield return "The samples cover much of the globe. The model's azimuth is true only at their middle, and "
                + "its anisotropy fades or turns far from there.";
        }
    }

    public static IEnumerable<string> OfSettings(KrigingSettings kriging, Samples samples, bool isTransformed)
    {
        var mean = kriging.VaryingMean is { } varying ? samples.Covariates[varying.Key].Average() : kriging.Mean;
        var (least, most) = BoundingBox.Range(samples.Values);
        if (isTransformed && (mean < least || mean > most))
        {
            yield return $"{Setting.Mean} describes the transformed values, which run from {Text.Short(least)} to "
                + $"{Text.Short(most)}, and it is "
                + $"{(kriging.Mean is null ? "on average " : "")}{Text.Short(mean.Value)}. Give it on that scale.";
        }

        var error = samples.Errors?.Average() ?? kriging.Model.Error;
        var spread = Moments.Of(samples.Values).Variance;
        if (error > 2 * spread && spread > 0)
        {
            yield return $"The measurement error's variance, {Text.Short(error)}, is far above that of the "
                + $"{(isTransformed ? "transformed " : "")}values, {Text.Short(spread)}. Give it on their scale.";
        }

        var terms = Polynomial.TermCount(kriging.Trend, samples.Space) + kriging.Drifts.Count;
        if (kriging.Window.MaxNeighbours < 2 * terms && terms > 1)
        {
            yield return $"The drift has {terms} terms, and {kriging.Window.MaxNeighbours} neighbours are too few to "
                + $"estimate them: the map will swing. Give {Setting.MaxNeighbours} {4 * terms} or more.";
        }
    }

    public static IEnumerable<string> OfTrend(TrendFit trend)
    {
        var names = trend
            .Lost.Where(term => term.Variable == 0)
            .Select(term =>
                term.Covariate is null
                    ? term.Name.Replace('u', 'x').Replace('v', 'y').Replace('w', 'z')
                    : $"'{term.Name}'"
            )
            .ToArray();
        if (names.Length > 0)
        {
            yield return "Among these samples, part of the drift is constant or follows from the others, and cannot "
                + $"be used: {Text.List(names)}.";
        }
    }

    /// <summary>
    /// Warns where samples on a line or in a cluster fix a drift so loosely that the map swings. Validation misses it.
    /// </summary>
    public static IEnumerable<string> OfDrift(Samples samples, KrigingSettings kriging, Workers workers)
    {
        if (!kriging.HasDrift || kriging.Window.MaxNeighbours == Window.All || samples.Count < 2)
        {
            yield break;
        }

        var probes = Targets.Among(samples, Probes.Between(samples, 400));

        var ratios = Variances(kriging)
            .Zip(Variances(kriging with { Trend = 0, Drifts = [] }), (with, without) => with / without);
        if (ratios.Count(ratio => ratio > 25) > 0.02 * probes.X.Length)
        {
            yield return "In places the window's samples lie too nearly on a line or in a cluster to fix the drift, "
                + $"and the map will swing there. Lower {Setting.Trend}, or give a window that reaches across the "
                + "gaps.";
        }

        double[] Variances(KrigingSettings trial) =>
            new Interpolant(samples, new LinearKrigingStep(trial)).Predict(probes, workers).Variances;
    }

    /// <summary>
    /// Warns where covariables do harm. The variables share their shapes, so a very smooth one can blur the map.
    /// </summary>
    public static IEnumerable<string> OfCovariables(Samples samples, KrigingSettings kriging, FitContext context)
    {
        const int Validated = 1000;
        if (kriging.Covariables.Count == 0 || samples.Count < ModelDiagnostics.ReliableCount)
        {
            yield break;
        }

        var alone = kriging with { Covariables = [], Model = VariogramModel.Parse("exponential") };
        alone = alone with { Model = new ModelChoice(new(), context.ForPart()).Complete(samples, alone) };
        var with = CrossValidation.LeaveOneOut(samples, new LinearKrigingStep(kriging), context.Workers, Validated);
        var without = CrossValidation.LeaveOneOut(samples, new LinearKrigingStep(alone), context.Workers, Validated);
        var ratio = with.Score().Rmse / without.Score().Rmse;
        if (with.IsClearlyWorseThan(without) && ratio > 1.03)
        {
            yield return $"The covariables make the validation RMSE {Text.Percent(ratio - 1)} larger than without "
                + $"them. Leave them out; one that is smooth and known everywhere does better as a {Setting.Drift}.";
        }
    }
}
