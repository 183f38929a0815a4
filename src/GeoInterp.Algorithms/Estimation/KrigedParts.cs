namespace GeoInterp.Algorithms;

/// <summary>Takes one batch through several krigings, and keeps each one's results. Per-thread scratch.</summary>
internal sealed class KrigedParts(IReadOnlyList<Interpolant> parts)
{
    private readonly IEstimator[] _estimators = [.. parts.Select(part => part.NewEstimator())];
    private readonly Outcome[] _outcomes = new Outcome[TargetBatch.Capacity];

    public double[][] Estimates { get; } = TargetBatch.Columns(parts.Count);

    public double[][] Variances { get; } = TargetBatch.Columns(parts.Count);

    /// <summary>Leaves every target of the batch empty, with the worst of its outcomes.</summary>
    public void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
    {
        Array.Clear(_outcomes);
        for (var part = 0; part < _estimators.Length; part++)
        {
            _estimators[part].Estimate(batch, count, cancellation);
            Array.Copy(batch.Estimates, Estimates[part], count);
            Array.Copy(batch.Variances, Variances[part], count);
            for (var i = 0; i < count; i++)
            {
                _outcomes[i] = _outcomes[i].OrWorse(batch.Outcomes[i]);
            }
        }

        for (var i = 0; i < count; i++)
        {
            batch.LeaveEmpty(i, _outcomes[i]);
        }
    }
}
