using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Sums kriged polynomials into the value and its distribution. The parts are the polynomials from the first, the
/// rest of the value, and the rest of each of the <paramref name="steps"/>. Per-thread scratch.
/// </summary>
internal sealed class DisjunctiveEstimator(
    KrigedParts parts,
    DeclusteredHistogram histogram,
    Hermite series,
    double[][] steps,
    DistributionWriter writer
) : IEstimator
{
    /// <summary>
    /// The normal scores whose probabilities of being exceeded are tabulated, to read quantiles from.
    /// </summary>
    private static readonly double[] TableScores = [.. Enumerable.Range(-70, 141).Select(row => row / 20.0)];
    private static readonly double[][] TableSteps = Array.ConvertAll(TableScores, Hermite.Above);

    private readonly double[] _polynomials = new double[Hermite.Order + 1];
    private readonly double[] _exceedances = new double[steps.Length];
    private readonly double[] _table = new double[TableScores.Length];
    private bool _hasTable;

    [MethodImpl(Lanes.Hot)]
    public void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
    {
        parts.Estimate(batch, count, cancellation);
        for (var target = 0; target < count; target++)
        {
            if (!batch.Outcomes[target].HasEstimate())
            {
                continue;
            }

            var variance = series.RestVariance * parts.Variances[Hermite.Order][target];
            _polynomials[0] = 1;
            _hasTable = false;
            for (var order = 1; order <= Hermite.Order; order++)
            {
                _polynomials[order] = parts.Estimates[order - 1][target];
                variance +=
                    series.Coefficients[order] * series.Coefficients[order] * parts.Variances[order - 1][target];
            }

            for (var step = 0; step < steps.Length; step++)
            {
                _exceedances[step] =
                    Hermite.Sum(steps[step], _polynomials) + parts.Estimates[Hermite.Order + 1 + step][target];
            }

            OrderRelations.Descend(_exceedances);
            var mean = Hermite.Sum(series.Coefficients, _polynomials) + parts.Estimates[Hermite.Order][target];
            mean = Math.Clamp(mean, histogram.Range.Least, histogram.Range.Most);
            writer.Write(batch, target, mean, variance, new Distribution(this, variance == 0 ? mean : null));
        }
    }

    [MethodImpl(Lanes.Hot)]
    private double Quantile(double score)
    {
        if (!_hasTable)
        {
            for (var row = 0; row < _table.Length; row++)
            {
                _table[row] = Hermite.Sum(TableSteps[row], _polynomials);
            }

            OrderRelations.Descend(_table);
            _hasTable = true;
        }

        var above = StandardNormal.Above(score);
        var next = 0;
        while (next < _table.Length && _table[next] > above)
        {
            next++;
        }

        return histogram.ValueAt(
            next == 0 ? TableScores[0]
            : next == _table.Length ? TableScores[^1]
            : double.Lerp(
                TableScores[next - 1],
                TableScores[next],
                (_table[next - 1] - above) / (_table[next - 1] - _table[next])
            )
        );
    }

    private readonly struct Distribution(DisjunctiveEstimator owner, double? certain) : IPredictiveDistribution
    {
        public double Quantile(double score) => certain ?? owner.Quantile(score);

        public double Exceedance(int index, double threshold) => owner._exceedances[index];
    }
}
