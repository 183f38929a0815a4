namespace GeoInterp.Algorithms;

/// <summary>Computes a variogram's lags. One with too many pairs takes a random part of the samples.</summary>
internal sealed class LagCalculator(Samples samples, double[]? second, LagSettings settings, Workers workers)
{
    private const int PilotSamples = 2000;

    /// <summary>The lags that have pairs, direction by direction. A selection has one direction, its own.</summary>
    public IEnumerable<LagPoint> Compute(LagGrid grid, PairSelection? selection)
    {
        var directions = selection is null ? settings.Directions : [null];
        var halvings = Halvings(grid, selection);
        var points = new LagPoint?[directions.Length * grid.Count];
        foreach (var level in halvings.Distinct())
        {
            var pairs = new PairSums(samples, second, settings, samples.Count >> level, selection);
            var share = Math.ScaleB(1, -level);
            var reach = grid with { Cutoff = grid.UpperEdge(Array.LastIndexOf(halvings, level)) };
            foreach (var (row, direction) in directions.Index())
            {
                var sums = direction is { } azimuth
                    ? pairs.Sum(settings.Along(reach, azimuth), workers)
                    : pairs.Sum(reach, workers);
                for (var lag = 0; lag < grid.Count; lag++)
                {
                    if (halvings[lag] == level && sums[lag].Pairs > 0)
                    {
                        var point = LagPoint.Of(sums[lag], settings.Estimator, direction ?? selection?.Azimuth, share);
                        points[(row * grid.Count) + lag] = point with { Dip = selection?.Dip, Time = selection?.Time };
                    }
                }
            }
        }

        return points.OfType<LagPoint>();
    }

    /// <summary>For each lag, how often the samples must be halved to keep its pairs within the cap.</summary>
    private int[] Halvings(LagGrid grid, PairSelection? selection)
    {
        var halvings = new int[grid.Count];
        if (0.5 * samples.Count * samples.Count <= settings.MaxPairs)
        {
            return halvings;
        }

        // A pilot must see some tens of pairs in a lag that is at the cap.
        var wanted = Math.Max(PilotSamples, samples.Count * Math.Sqrt(50.0 / settings.MaxPairs));
        var size = (int)Math.Min(samples.Count, wanted);
        var pilot = new PairSums(samples, null, settings, size, selection).Sum(grid, workers);
        for (var lag = 0; lag < grid.Count; lag++)
        {
            var pairs = pilot[lag].Pairs * samples.Count / size * samples.Count / size;
            var needed = pairs <= settings.MaxPairs ? 0 : (int)Math.Ceiling(Math.Log(pairs / settings.MaxPairs, 4));

            // Pairs are visited up to the farthest lag of a level, so a far lag may not have more samples than a near.
            halvings[lag] = Math.Max(needed, lag > 0 ? halvings[lag - 1] : 0);
        }

        return halvings;
    }
}
