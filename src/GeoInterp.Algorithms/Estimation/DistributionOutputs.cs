namespace GeoInterp.Algorithms;

/// <summary>What is asked of each target's distribution, beside its mean and variance.</summary>
internal sealed record DistributionOutputs
{
    public static DistributionOutputs None { get; } = new();

    public bool StandardError { get; init; }

    public IReadOnlyList<double> Quantiles { get; init; } = [];

    /// <summary>The probability that a central prediction interval holds.</summary>
    public double? Interval { get; init; }

    /// <summary>Values whose probability of being exceeded is wanted.</summary>
    public IReadOnlyList<double> Thresholds { get; init; } = [];

    public bool Any => StandardError || NeedDistribution;

    public bool NeedDistribution => Quantiles.Count > 0 || Interval is not null || Thresholds.Count > 0;

    /// <summary>
    /// All results of a target. With <paramref name="namesMean"/>, the estimate is described as a mean.
    /// </summary>
    public IReadOnlyList<Band> Bands(bool namesMean)
    {
        List<Band> bands = [namesMean ? Band.Plain[0] with { Description = "{0} mean" } : Band.Plain[0], Band.Plain[1]];
        if (StandardError)
        {
            bands.Add(new(Product.StandardError, "standard_error", "{0} standard error"));
        }

        foreach (var share in Quantiles)
        {
            var description = share == 0.5 ? "{0} median" : $"{{0}} quantile {Text.Exact(share)}";
            bands.Add(new(Product.Quantiles, $"q{Band.Suffix(Text.Round(100 * share, 12))}", description));
        }

        if (Interval is { } level)
        {
            var interval = $"{{0}} {Text.Short(100 * level, 12)}% interval";
            bands.Add(new(Product.Interval, "lower", $"{interval}, lower end"));
            bands.Add(new(Product.Interval, "upper", $"{interval}, upper end"));
        }

        bands.AddRange(
            Thresholds.Select(limit => new Band(
                Product.Probability,
                $"above_{Band.Suffix(limit)}",
                Exceedance.Describe(limit)
            ))
        );
        return bands;
    }

    /// <summary>The probabilities of the quantiles, and then those of the interval's ends.</summary>
    public double[] Shares() =>
        Interval is { } level ? [.. Quantiles, (1 - level) / 2, (1 + level) / 2] : [.. Quantiles];

    public double[] Scores() => Array.ConvertAll(Shares(), StandardNormal.Quantile);

    public void Check()
    {
        InputException.Unless(
            Quantiles.All(share => share is > 0 and < 1),
            $"{Setting.Quantile} takes a probability between 0 and 1, such as 0.5 for the median."
        );
        InputException.Unless(
            Interval is null or (> 0 and < 1),
            $"{Setting.PredictionInterval} takes a probability between 0 and 1, such as 0.95."
        );
    }
}
