using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Kriges on a transform's scale, and brings the results back to the data's. Per-thread scratch.</summary>
internal sealed class DistributionEstimator(
    IEstimator inner,
    LocalAnamorphosis curves,
    DistributionWriter writer,
    Samples samples
) : IEstimator
{
    [MethodImpl(Lanes.Hot)]
    public void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
    {
        inner.Estimate(batch, count, cancellation);
        for (var i = 0; i < count; i++)
        {
            if (batch.Outcomes[i].HasEstimate())
            {
                var estimate = batch.Estimates[i];
                var variance = batch.Variances[i];
                var curve = curves.At(batch.X[i], batch.Y[i]);
                var moments = curve.Unbiased(estimate, variance, batch.Multipliers[i]);
                var (centre, deviation) = curve.Normal(estimate, variance);
                writer.Write(
                    batch,
                    i,
                    variance == 0 ? Exact(moments.Mean, batch, i) : moments.Mean,
                    moments.Variance,
                    new PredictiveDistribution(curve, centre, deviation)
                );
            }
        }
    }

    /// <summary>
    /// The sample's own value at a target on a sample, as the transform and back cost it its last digits.
    /// </summary>
    private double Exact(double mean, TargetBatch batch, int target)
    {
        var sample = samples.IndexOf(batch.X[target], batch.Y[target], batch.Z[target]);
        return sample >= 0 && Math.Abs(samples.Values[sample] - mean) <= 1e-9 * Math.Abs(mean)
            ? samples.Values[sample]
            : mean;
    }
}
