using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Fills a target's bands from its distribution, and scores that against a measurement. Immutable.</summary>
internal sealed class DistributionWriter(DistributionOutputs outputs)
{
    private const int ScoredQuantiles = 100;

    private static readonly double[] EvenScores =
    [
        .. Enumerable.Range(0, ScoredQuantiles).Select(step => StandardNormal.Quantile((step + 0.5) / ScoredQuantiles)),
    ];

    private readonly double[] _scores = outputs.Scores();
    private readonly double[] _thresholds = [.. outputs.Thresholds];

    [MethodImpl(Lanes.Hot)]
    public void Write<TDistribution>(
        TargetBatch batch,
        int target,
        double mean,
        double variance,
        in TDistribution distribution
    )
        where TDistribution : struct, IPredictiveDistribution
    {
        if (!double.IsFinite(mean) || double.IsInfinity(variance))
        {
            batch.LeaveEmpty(target, Outcome.TooUncertain);
            return;
        }

        var bands = batch.Bands;
        var next = 2;
        bands[0][target] = mean;
        bands[1][target] = variance;
        if (outputs.StandardError)
        {
            bands[next++][target] = Math.Sqrt(variance);
        }

        foreach (var score in _scores)
        {
            bands[next++][target] = distribution.Quantile(score);
        }

        for (var index = 0; index < _thresholds.Length; index++)
        {
            bands[next++][target] = distribution.Exceedance(index, _thresholds[index]);
        }

        if (batch is { Scores: { } scores, Targets.Measured: { } measured })
        {
            scores[batch.Ids[target]] = Score(distribution, measured.Values[batch.Ids[target]]);
        }
    }

    /// <summary>The ranked probability score is twice the mean loss of the quantiles.</summary>
    private static DistributionScore Score<TDistribution>(TDistribution distribution, double measured)
        where TDistribution : struct, IPredictiveDistribution
    {
        var loss = 0.0;
        for (var step = 0; step < ScoredQuantiles; step++)
        {
            var excess = distribution.Quantile(EvenScores[step]) - measured;
            loss += excess * ((excess > 0 ? 1 : 0) - ((step + 0.5) / ScoredQuantiles));
        }

        var end = StandardNormal.Quantile(0.975);
        var slack = 1e-12 * Math.Abs(measured);
        return new(
            distribution.Quantile(-end) - slack <= measured && measured <= distribution.Quantile(end) + slack,
            2 * loss / ScoredQuantiles
        );
    }
}
