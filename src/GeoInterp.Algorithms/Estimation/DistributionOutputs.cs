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

    public IReadOnlyList<Band> Bands(bool namesMean) =>
        [
            namesMean ? Band.Plain[0] with { Description = "{0} mean" } : Band.Plain[0],
            Band.Plain[1],
            .. StandardError ? [new(Product.StandardError, "standard_error", "{0} standard error")] : (Band[])[],
            .. Quantiles.Select(share => new Band(
                Product.Quantiles,
                $"q{Band.Suffix(Text.Round(100 * share, 12))}",
                share == 0.5 ? "{0} median" : $"{{0}} quantile {Text.Exact(share)}"
            )),
            .. from end in Interval is null ? [] : (string[])["lower", "upper"]
            select new Band(
                Product.Interval,
                end,
                $"{{0}} {Text.Short(100 * Interval!.Value, 12)}% interval, {end} end"
            ),
            .. Thresholds.Select(threshold => new Band(
                Product.Probability,
                $"above_{Band.Suffix(threshold)}",
                Exceedance.Describe(threshold)
            )),
        ];

    /// <summary>The probabilities of the quantiles, and then those of the interval's ends.</summary>
    public double[] Shares() =>
        [.. Quantiles, .. Interval is { } level ? [(1 - level) / 2, (1 + level) / 2] : (double[])[]];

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
