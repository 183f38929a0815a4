using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>The variance with some of the sites in.</summary>
/// <param name="Name">Which were added last: existing, planned, proposed or grid.</param>
/// <param name="Added">Those sites, in order.</param>
/// <param name="Total">How many sites there are with them.</param>
/// <param name="Variance">Over the area.</param>
/// <param name="Preview">The map, for a report.</param>
internal sealed record DesignStage(string Name, Places Added, int Total, VarianceSummary Variance, GridPreview? Preview)
{
    /// <summary>The variance after each added site. Only the sites that are written have it.</summary>
    public VarianceSummary[] Curve { get; init; } = [];
}

/// <summary>The widest spacings that meet a target, which are infinite where any does.</summary>
internal sealed record Spacings(double Square, double Triangular)
{
    public double Of(Pattern pattern) => pattern == Pattern.Square ? Square : Triangular;
}

/// <summary><paramref name="Method"/> has its model, its transform and, with an area, its window.</summary>
internal sealed record DesignResult(DesignRequest Request, LoadedSamples Input, Kriging Method, FitReport Report)
{
    public Spacings? Spacings { get; init; }

    /// <summary>Null where only a spacing was asked for.</summary>
    public RasterLayout? Layout { get; init; }

    public int Cells { get; init; }

    /// <summary>The existing sites first, even if there are none.</summary>
    public IReadOnlyList<DesignStage> Stages { get; init; } = [];

    public double? PairDistance { get; init; }
}
