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
    private readonly Surface _surface;
    private readonly IEstimator _estimator;
    private readonly ISearch? _gapSearch;
    private readonly CovariateReader? _covariates;
    private readonly CancellationToken _cancellation;

    public Predictor(Surface surface, CancellationToken cancellation, IEstimator? estimator = null)
    {
        _surface = surface;
        _estimator = estimator ?? surface.NewEstimator();
        _cancellation = cancellation;
        Batch = new TargetBatch(surface.Samples.Space, surface.Covariates.Count, surface.Bands.Count);
        _gapSearch = surface.GapIndex?.NewSearch(new(TargetBatch.Capacity, MarkGaps));
        _covariates = surface.Covariates.Count == 0 ? null : new(surface.Covariates, surface.Interpolator.Core!.Block);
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
        var space = _surface.Samples.Space;
        space.Locate(Batch.X.AsSpan(0, count), Batch.Y.AsSpan(0, count), Batch.Axes);
        Array.Copy(Batch.Z, Batch.Axes[^1], space.HasThird ? count : 0);
    }

    private void MarkGaps(NeighbourSets sets)
    {
        for (var rank = 0; rank < sets.Count; rank++)
        {
            var isNear = sets.Members(rank).Length > (_surface.LeavesOut ? 1 : 0);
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
