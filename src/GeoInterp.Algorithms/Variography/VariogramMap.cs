namespace GeoInterp.Algorithms;

/// <summary>The variogram by east and north lag. A cell without pairs is null.</summary>
/// <remarks>With a third coordinate, it takes the pairs at one level or one time.</remarks>
internal sealed record VariogramMap(LagCells Cells, IReadOnlyList<LagPoint?> Points, int SampleCount)
{
    private const int MaxRings = 100;

    public static VariogramMap Of(Samples samples, LagSettings settings, Workers workers, double[]? second = null)
    {
        var grid = settings.GridFor(samples);
        var cells = new LagCells(Math.Max(grid.Size, grid.Cutoff / MaxRings), Math.Min(grid.Count, MaxRings));
        var count = (int)Math.Min(samples.Count, Math.Sqrt(2.0 * settings.MaxPairs * cells.Rings));
        var level = settings with { Azimuths = [], Dips = [0], DipTolerance = 90 };
        PairSelection? selection = samples.Z is null ? null : PairSelection.All(samples, level)[0];
        var sums = new PairSums(samples, second, settings, count, selection).Sum(cells, workers);
        var share = (double)count / samples.Count;
        var points = new LagPoint?[cells.Count];
        for (var cell = 0; cell < points.Length; cell++)
        {
            // Each pair was seen from one end only.
            var both = sums[cell];
            if (cell != cells.Count / 2)
            {
                both.Add(sums[^(cell + 1)]);
            }

            points[cell] = both.Pairs > 0 ? LagPoint.Of(both, settings.Estimator, null, share) : null;
        }

        return new(cells, points, count);
    }

    /// <summary>The map out to the cutoff. Few samples get larger cells, as a few pairs show only noise.</summary>
    public static VariogramMap ForDisplay(
        Samples samples,
        LagSettings settings,
        LagGrid grid,
        Workers workers,
        double[]? second = null
    )
    {
        var rings = (int)Math.Clamp(Math.Sqrt(Sites.Count(samples)) / 2, 3, 15);
        var cells = settings with { LagSize = null, Lags = rings, Cutoff = grid.Cutoff, HalfFirstLag = false };
        return Of(samples, cells with { MaxPairs = Math.Min(cells.MaxPairs, 1_000_000) }, workers, second);
    }

    public (double East, double North) Centre(int cell) =>
        (((cell % Cells.Side) - Cells.Rings) * Cells.Size, (Cells.Rings - (cell / Cells.Side)) * Cells.Size);
}
