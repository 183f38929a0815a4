using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// How a number varies between the realisations. <paramref name="Low"/> and <paramref name="High"/> hold 90%.
/// </summary>
internal sealed record Distribution(double Mean, double Deviation, double Low, double Median, double High)
{
    public static Distribution Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        var moments = Moments.Of(sorted);
        return new(
            moments.Mean,
            Math.Sqrt(moments.Variance),
            EnsembleStatistics.Quantile(sorted, 0.05),
            EnsembleStatistics.Quantile(sorted, 0.5),
            EnsembleStatistics.Quantile(sorted, 0.95)
        );
    }
}

internal sealed record SimulateResult(SimulationRun Run)
{
    /// <summary>Null for a table, as are the next two.</summary>
    public GridLevels? Levels { get; init; }

    public RasterLayout? Layout { get; init; }

    public string? GridOptions { get; init; }

    /// <summary>Over all the cells that were simulated.</summary>
    public RegionTotals? Whole { get; init; }

    public SimulationPreview? Preview { get; init; }

    public IEnumerable<(Condition? Condition, Distribution Distribution)> Distributions =>
        from quantity in Whole?.Quantities ?? []
        select (quantity.Condition, Distribution.Of(quantity.ByRealisation.Select(regions => regions[0])));
}
