namespace GeoInterp.Algorithms;

/// <summary>
/// Estimates an area as the mean of its points, each with its own window, so that it agrees with the map. With all
/// samples in the window, that is block kriging. Per-thread scratch.
/// </summary>
internal sealed class AreaEstimator(Surface points, Block? block, AreaMean mean) : IEstimator
{
    /// <summary>The points of a run keep their weights, which for a large window is much memory.</summary>
    private const int Run = 1024;

    private readonly Predictions _results = new(Run, explain: points.Interpolator is Kriging);
    private readonly List<(int Target, double X, double Y, double Share, bool IsLast)> _waiting = [];
    private Predictor? _predictor;

    public static Func<IEstimator> Bind(Surface surface)
    {
        if (surface.Interpolator is not Kriging kriging)
        {
            var plain = surface.For(TargetKind.Place);
            var identity = new LocalAnamorphosis(new(), surface.Samples);
            return () => new AreaEstimator(plain, null, new(identity, new(DistributionOutputs.None), 0));
        }

        var curves = new LocalAnamorphosis(kriging, surface.Samples);
        var writer = new DistributionWriter(kriging.Outputs);
        var latent = new Surface(curves.Latent, kriging.Latent with { Block = null });
        var sizes = kriging
            .AllModels.Where(model => model.IsComplete)
            .Select(model => model.Between(0, 0).Gamma([surface.Samples.Frame.Extent + 1])[0]);
        var least = 1e-8 * sizes.Where(size => size > 0).DefaultIfEmpty(1).Min();
        return () =>
            new AreaEstimator(
                latent,
                surface.Kind == TargetKind.Area ? null : kriging.Block,
                new(curves, writer, least)
            );
    }

    public void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
    {
        _predictor ??= new Predictor(points, cancellation);
        for (var target = 0; target < count; target++)
        {
            batch.LeaveEmpty(target, Outcome.Skipped);
            var area = block is null
                ? batch.Targets!.Areas!(batch.Ids[target])
                : Cell(block, batch.X[target], batch.Y[target]);
            for (var point = 0; point < area?.X.Length; point++)
            {
                _waiting.Add((target, area.X[point], area.Y[point], area.Shares[point], point + 1 == area.X.Length));
                if (_waiting.Count == Run)
                {
                    Flush(batch, cancellation);
                }
            }
        }

        Flush(batch, cancellation);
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

    private void Flush(TargetBatch areas, CancellationToken cancellation)
    {
        var batch = _predictor!.Batch;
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
        _predictor.Run();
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
