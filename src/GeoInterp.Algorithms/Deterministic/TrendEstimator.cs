namespace GeoInterp.Algorithms;

/// <summary>Reads a trend surface at each target. Safe to use from several threads.</summary>
internal sealed class TrendEstimator(Interpolant interpolant, Polynomial polynomial) : IEstimator
{
    public void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        for (var target = 0; target < count; target++)
        {
            var estimate = polynomial.At(batch.Axes, target);
            if (!interpolant.LeavesOut)
            {
                batch.Store(target, estimate);
                continue;
            }

            var others = 1 - polynomial.Leverage(batch.Axes, target);
            if (others > 1e-9)
            {
                // Leaving a sample out scales its residual up by the share that the others have in its fitted value.
                var own = interpolant.Samples.IndexOf(batch.X[target], batch.Y[target], batch.Z[target]);
                var measured = interpolant.Samples.Values[own];
                batch.Store(target, measured - ((measured - estimate) / others));
            }
            else
            {
                batch.LeaveEmpty(target, Outcome.TooFewNeighbours);
            }
        }
    }
}
