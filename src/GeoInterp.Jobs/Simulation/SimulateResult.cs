using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>How a number varies between the realisations. Low and High are its 5% and 95% quantiles.</summary>
internal sealed record Distribution(double Mean, double Deviation, double Low, double Median, double High)
{
    public static Distribution Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        var moments = Moments.Of(sorted);
        return new(moments.Mean, Math.Sqrt(moments.Variance), Quantile(0.05), Quantile(0.5), Quantile(0.95));

        double Quantile(double probability) => EnsembleStatistics.Quantile(sorted, probability);
    }
}

/// <summary>A finished simulation. What describes a grid is null if the targets were a table.</summary>
internal sealed record SimulateResult(SimulationRun Run)
{
    public GridLevels? Levels { get; init; }

    public RasterLayout? Layout { get; init; }

    public string? GridOptions { get; init; }

    /// <summary>The totals over all simulated cells. It is null for a grid of several levels.</summary>
    public RegionTotals? GridTotals { get; init; }

    public SimulationPreview? Preview { get; init; }

    public IEnumerable<(Condition? Condition, Distribution Distribution)> Distributions =>
        from quantity in GridTotals?.Quantities ?? []
        select (quantity.Condition, Distribution.Of(quantity.ByRealisation.Select(regions => regions[0])));
}
