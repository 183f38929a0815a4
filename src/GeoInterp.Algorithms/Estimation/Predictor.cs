namespace GeoInterp.Algorithms;

/// <summary>
/// Fills in the results of the first targets of a batch, whose positions and covariates are known, and keeps their
/// order. Per-thread scratch.
/// </summary>
internal interface IEstimator
{
    void Estimate(TargetBatch batch, int count, CancellationToken cancellation);
}

/// <summary>
/// Takes a batch of targets through a method, less those that lie in a gap or lack a covariate. Per-thread scratch.
/// </summary>
internal sealed class Predictor
{
    private readonly Interpolant _interpolant;
    private readonly IEstimator _estimator;
    private readonly ISearch? _gapSearch;
    private readonly CovariateReader? _covariates;
    private readonly CancellationToken _cancellation;

    public Predictor(Interpolant interpolant, CancellationToken cancellation, IEstimator? estimator = null)
    {
        _interpolant = interpolant;
        _estimator = estimator ?? interpolant.NewEstimator();
        _cancellation = cancellation;
        Batch = new TargetBatch(interpolant.Samples.Space, interpolant.Covariates.Count, interpolant.Bands.Count);
        _gapSearch = interpolant.GapIndex?.NewSearch(new(TargetBatch.Capacity, MarkGaps));
        _covariates =
            interpolant.Covariates.Count == 0
                ? null
                : new(interpolant.Covariates, interpolant.Samples.Secondary, interpolant.Method.Block);
    }

    public TargetBatch Batch { get; }

    public void Run()
    {
        if (Admit() is > 0 and var count)
        {
            Locate(count);
            _estimator.Estimate(Batch, count, _cancellation);
        }
    }

    /// <summary>Reads the covariates, moves the targets that can be estimated to the front, and counts them.</summary>
    public int Admit()
    {
        var count = Batch.Count;
        if (_gapSearch is not null && count > 0)
        {
            Locate(count);
            _gapSearch.Run(Batch.Axes, count);
            count = MoveToEnd(Outcome.BeyondGap, count);
        }

        if (_covariates is not null && count > 0)
        {
            _covariates.Read(Batch, count);
            count = MoveToEnd(Outcome.NoCovariate, count);
        }

        return count;
    }

    private void Locate(int count)
    {
        var space = _interpolant.Samples.Space;
        space.Locate(Batch.X.AsSpan(0, count), Batch.Y.AsSpan(0, count), Batch.Axes);
        if (space.HasThird)
        {
            Array.Copy(Batch.Z, Batch.Axes[^1], count);
        }
    }

    private void MarkGaps(NeighbourSets sets)
    {
        for (var rank = 0; rank < sets.Count; rank++)
        {
            var isNear = sets.Members(rank).Length > (_interpolant.LeavesOut ? 1 : 0);
            foreach (var target in sets.Targets(rank))
            {
                Batch.Outcomes[target] = isNear ? Outcome.Estimated : Outcome.BeyondGap;
            }
        }
    }

    /// <summary>
    /// Leaves the targets that are marked with a reason empty, and returns how many others there are.
    /// </summary>
    private int MoveToEnd(Outcome reason, int count)
    {
        var batch = Batch;
        var kept = Array.IndexOf(Batch.Outcomes, reason, 0, count);
        if (kept < 0)
        {
            return count;
        }

        for (var i = kept; i < count; i++)
        {
            if (batch.Outcomes[i] != reason)
            {
                var displaced = batch.Ids[kept];
                batch.CopyTarget(kept++, batch, i);
                batch.Ids[i] = displaced;
            }
        }

        for (var i = kept; i < count; i++)
        {
            batch.LeaveEmpty(i, reason);
        }

        return kept;
    }
}
