using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Sums kriged polynomials into the value and its distribution. The factors are the polynomials from the first, the
/// rest of the value, and the rest of each of the <paramref name="steps"/>. Per-thread scratch.
/// </summary>
internal sealed class DisjunctiveEstimator(
    KrigedParts factors,
    DeclusteredHistogram histogram,
    Hermite series,
    double[][] steps,
    DistributionWriter writer
) : IEstimator
{
    /// <summary>Quantiles are read off the probabilities of exceeding these scores.</summary>
    private static readonly double[] Ladder = [.. Enumerable.Range(-70, 141).Select(rung => rung / 20.0)];
    private static readonly double[][] Rungs = Array.ConvertAll(Ladder, Hermite.Above);

    private readonly double[] _polynomials = new double[Hermite.Order + 1];
    private readonly double[] _exceedances = new double[steps.Length];
    private readonly double[] _ladder = new double[Ladder.Length];
    private bool _hasLadder;

    [MethodImpl(Lanes.Hot)]
    public void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
    {
        factors.Estimate(batch, count, cancellation);
        for (var target = 0; target < count; target++)
        {
            if (!batch.Outcomes[target].HasEstimate())
            {
                continue;
            }

            var variance = series.RestVariance * factors.Variances[Hermite.Order][target];
            _polynomials[0] = 1;
            _hasLadder = false;
            for (var order = 1; order <= Hermite.Order; order++)
            {
                _polynomials[order] = factors.Estimates[order - 1][target];
                variance +=
                    series.Coefficients[order] * series.Coefficients[order] * factors.Variances[order - 1][target];
            }

            for (var step = 0; step < steps.Length; step++)
            {
                _exceedances[step] =
                    Hermite.Sum(steps[step], _polynomials) + factors.Estimates[Hermite.Order + 1 + step][target];
            }

            OrderRelations.Descend(_exceedances);
            var mean = Hermite.Sum(series.Coefficients, _polynomials) + factors.Estimates[Hermite.Order][target];
            mean = Math.Clamp(mean, histogram.Range.Least, histogram.Range.Most);
            writer.Write(batch, target, mean, variance, new Distribution(this, variance == 0 ? mean : null));
        }
    }

    [MethodImpl(Lanes.Hot)]
    private double Quantile(double score)
    {
        if (!_hasLadder)
        {
            for (var rung = 0; rung < _ladder.Length; rung++)
            {
                _ladder[rung] = Hermite.Sum(Rungs[rung], _polynomials);
            }

            OrderRelations.Descend(_ladder);
            _hasLadder = true;
        }

        var above = StandardNormal.Above(score);
        var next = 0;
        while (next < _ladder.Length && _ladder[next] > above)
        {
            next++;
        }

        return histogram.ValueAt(
            next == 0 ? Ladder[0]
            : next == _ladder.Length ? Ladder[^1]
            : double.Lerp(
                Ladder[next - 1],
                Ladder[next],
                (_ladder[next - 1] - above) / (_ladder[next - 1] - _ladder[next])
            )
        );
    }

    private readonly struct Distribution(DisjunctiveEstimator owner, double? certain) : IPredictiveDistribution
    {
        public double Quantile(double score) => certain ?? owner.Quantile(score);

        public double Exceedance(int index, double threshold) => owner._exceedances[index];
    }
}
