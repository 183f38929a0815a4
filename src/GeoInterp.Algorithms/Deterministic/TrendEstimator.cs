namespace GeoInterp.Algorithms;

internal sealed class TrendEstimator(Surface surface, Polynomial polynomial) : IEstimator
{
    public void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        for (var target = 0; target < count; target++)
        {
            var estimate = polynomial.At(batch.Axes, target);
            if (!surface.LeavesOut)
            {
                batch.Store(target, estimate);
            }
            else if (1 - polynomial.Leverage(batch.Axes, target) is var others and > 1e-9)
            {
                // Leaving a sample out scales its residual up by the share that the others have in its fitted value.
                var own = surface.Samples.IndexOf(batch.X[target], batch.Y[target], batch.Z[target]);
                var measured = surface.Samples.Values[own];
                batch.Store(target, measured - ((measured - estimate) / others));
            }
            else
            {
                batch.LeaveEmpty(target, Outcome.TooFewNeighbours);
            }
        }
    }
}
