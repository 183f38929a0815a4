namespace GeoInterp.Algorithms;

/// <summary>
/// Takes the points of each area through their method, and hands their results to an <see cref="AreaMean"/>. Per-thread
/// scratch.
/// </summary>
internal sealed class AreaEstimator(Interpolant points, bool hasVariance, Block? block, AreaMean mean) : IEstimator
{
    /// <summary>
    /// How many points are estimated at once. They keep their weights, which for a large window is much memory.
    /// </summary>
    private const int Run = 1024;

    private readonly Predictions _results = new(Run, explain: hasVariance);
    private readonly List<(int Target, double X, double Y, double Share, bool IsLast)> _waiting = [];
    private Predictor? _predictor;

    public void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
    {
        var predictor = _predictor ??= new Predictor(points, cancellation);
        for (var target = 0; target < count; target++)
        {
            batch.LeaveEmpty(target, Outcome.Skipped);
            var area = block is null
                ? batch.Targets?.Areas?.Invoke(batch.Ids[target])
                : Cell(block, batch.X[target], batch.Y[target]);
            for (var point = 0; point < area?.X.Length; point++)
            {
                _waiting.Add((target, area.X[point], area.Y[point], area.Shares[point], point + 1 == area.X.Length));
                if (_waiting.Count == Run)
                {
                    Flush(predictor, batch, cancellation);
                }
            }
        }

        Flush(predictor, batch, cancellation);
    }

    private static Area Cell(Block block, double x, double y)
    {
        var count = block.Points * block.Points;
        var cell = new Area(new double[count], new double[count], new double[count]);
        for (var point = 0; point < count; point++)
        {
            var offset = block.Offset(point);
            cell.X[point] = x + offset.X;
            cell.Y[point] = y + offset.Y;
            cell.Shares[point] = 1.0 / count;
        }

        return cell;
    }

    /// <summary>Estimates the points that wait, and concludes each area whose last point is among them.</summary>
    private void Flush(Predictor predictor, TargetBatch areas, CancellationToken cancellation)
    {
        var batch = predictor.Batch;
        batch.Count = 0;
        batch.SampleWeights = _results.SampleWeights;
        _results.SampleWeights?.AsSpan().Clear();
        _waiting.ForEach(point => batch.Add(batch.Count, point.X, point.Y));

        // A covariate that an area has as a field is level over it.
        batch.Targets = new([], [])
        {
            Covariates = areas.Targets?.Covariates.ToDictionary(
                pair => pair.Key,
                pair => _waiting.Select(point => pair.Value[areas.Ids[point.Target]]).ToArray()
            )
                ?? [],
        };
        predictor.Run();
        _results.Take(batch);
        for (var i = 0; i < _waiting.Count; i++)
        {
            var point = _waiting[i];
            mean.Add(point.X, point.Y, point.Share, _results, i);
            if (point.IsLast)
            {
                mean.Conclude(areas, point.Target, cancellation);
            }
        }

        _waiting.Clear();
    }
}
