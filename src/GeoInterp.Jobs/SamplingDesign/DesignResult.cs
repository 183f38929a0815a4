using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>The kriging variance after a set of sites has been added.</summary>
/// <param name="Name">The kind of sites that were added: existing, planned, proposed or grid.</param>
/// <param name="Added">Those sites, in order.</param>
/// <param name="Total">How many sites there are with them.</param>
/// <param name="Variance">The mean and the largest variance over the area.</param>
/// <param name="Preview">The map of the variance. It is null unless a report is wanted.</param>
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

/// <summary>A finished design. Its method holds the fitted model and, if there is an area, the window.</summary>
internal sealed record DesignResult(DesignRequest Request, LoadedSamples Input, Kriging Method, FitReport Report)
{
    public Spacings? Spacings { get; init; }

    /// <summary>The grid of the area. It is null if only a spacing was asked for.</summary>
    public RasterLayout? Layout { get; init; }

    public int Cells { get; init; }

    /// <summary>The stages in order. The first is that of the existing sites, even if there are none.</summary>
    public IReadOnlyList<DesignStage> Stages { get; init; } = [];

    public double? PairDistance { get; init; }
}
