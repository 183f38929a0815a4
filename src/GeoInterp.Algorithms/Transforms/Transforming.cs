namespace GeoInterp.Algorithms;

/// <summary>Makes the open choices of a kriging with a transform.</summary>
internal static class Transforming
{
    private const double LargeTie = 0.2;
    private const int LeastInHistogram = 15;

    public static Kriging Settle(Kriging kriging, Samples samples, Workers workers, FitReport report)
    {
        kriging = SettleScale(kriging, samples);
        CheckStrata(kriging, samples);
        var curves = new LocalAnamorphosis(kriging, samples);
        var own = new FitReport();
        var ties = curves
            .All.OfType<NormalScores>()
            .Select(scores => scores.Histogram.LargestTie)
            .DefaultIfEmpty((Value: 0, Share: samples.Values.AsSpan().Count(0.0) / (double)samples.Count));
        if (ties.MaxBy(tie => tie.Share) is (var value, > LargeTie and var share) && !samples.IsConstant)
        {
            report.Warnings.Add(
                $"{Text.Percent(share)} of the histogram is the one value {Text.Exact(value)}, which no transform can "
                    + "make normal. The mean is then biased towards it, and variances and probabilities are "
                    + $"unreliable. Use no {Setting.Transform} for the mean, and {Setting.Method} indicator for "
                    + "probabilities."
            );
        }

        var latent = kriging.Latent.Settle(curves.Latent, workers, own);
        report.Adopt(own);
        report.Distinct = own.Distinct is { } distinct
            ? samples.Subset([.. distinct.X.Select((x, i) => samples.IndexOf(x, distinct.Y[i], distinct.ZOf(i)))])
            : null;
        return latent with { Transform = kriging.Transform, Outputs = kriging.Outputs, IsLatent = false };
    }

    /// <summary>Refuses values that the transform cannot take, and fixes its own parameters.</summary>
    public static Kriging SettleScale(Kriging kriging, Samples samples)
    {
        if (kriging.Transform is Transform.NormalScore or Transform.Rank)
        {
            return kriging with { Decluster = kriging.Decluster ?? Declustering.UsualSize(samples) };
        }

        var values = samples.Measurements?.Values ?? samples.Values;
        var zeros = kriging.Lambda > 0 ? 0 : values.AsSpan().Count(0.0);
        var negatives = values.Count(value => value < 0);
        var counts = new[] { (Count: zeros, Name: "zero"), (Count: negatives, Name: "negative value") }.Where(kind =>
            kind.Count > 0
        );
        var problem = kriging.Transform == Transform.Log ? "the logarithm" : "this Box-Cox transform";
        InputException.Unless(
            zeros + negatives == 0,
            $"The samples hold {Text.List(counts.Select(kind => Text.Count(kind.Count, kind.Name)))}, which "
                + $"{problem} cannot take. Use {Setting.Transform} normal-score or rank, which take any "
                + $"value{(negatives == 0 ? $", or box-cox with {Setting.Lambda} 0.25" : "")}. If they "
                + $"mark missing values, give them to {Setting.Missing}."
        );
        if (kriging.Transform != Transform.BoxCox)
        {
            return kriging;
        }

        var lambda = kriging.Lambda ?? BoxCox.Fit(values);
        InputException.Unless(
            Math.Pow(values.Max(), lambda) > 1e-8 || samples.IsConstant,
            $"Values up to {Text.Short(values.Max())} lose their digits in a Box-Cox transform of power "
                + $"{Text.Exact(lambda)}. Give them in a smaller unit, or use {Setting.Transform} normal-score."
        );
        return kriging with { Lambda = lambda };
    }

    private static void CheckStrata(Kriging kriging, Samples samples)
    {
        foreach (
            var (zone, part) in (LocalAnamorphosis.AreByStratum(kriging) ? kriging.Strata!.Divide(samples) : []).Index()
        )
        {
            InputException.Unless(
                part is not { Count: < LeastInHistogram },
                $"The stratum '{kriging.Strata!.Zones!.Names[zone]}' has {Text.Count(part?.Count ?? 0, "sample")}, too "
                    + $"few for a histogram of its own. Join it to another, or use {Setting.Transform} log or box-cox."
            );
        }
    }
}
