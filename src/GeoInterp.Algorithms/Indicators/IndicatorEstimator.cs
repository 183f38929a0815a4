using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Kriges each indicator, and corrects the order relations. Per-thread scratch.</summary>
internal sealed class IndicatorEstimator(KrigedParts indicators, bool areCategories) : IEstimator
{
    private readonly double[] _probabilities = new double[indicators.Estimates.Length];

    [MethodImpl(Lanes.Hot)]
    public void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
    {
        indicators.Estimate(batch, count, cancellation);
        for (var target = 0; target < count; target++)
        {
            if (!batch.Outcomes[target].HasEstimate())
            {
                continue;
            }

            for (var i = 0; i < _probabilities.Length; i++)
            {
                _probabilities[i] = indicators.Estimates[i][target];
            }

            if (areCategories)
            {
                batch.Bands[^1][target] = 1 + OrderRelations.Share(_probabilities);
            }
            else
            {
                OrderRelations.Descend(_probabilities);
            }

            for (var i = 0; i < _probabilities.Length; i++)
            {
                (batch.Bands[2 * i][target], batch.Bands[(2 * i) + 1][target]) = (
                    _probabilities[i],
                    indicators.Variances[i][target]
                );
            }
        }
    }
}
