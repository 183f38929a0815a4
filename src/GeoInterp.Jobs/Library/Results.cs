using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>A surface on the cells of a grid.</summary>
public sealed class GridPrediction
{
    internal GridPrediction(Raster estimate, Raster variance, string[] warnings)
    {
        Estimate = estimate;
        Variance = variance;
        Warnings = warnings;
    }

    /// <summary>The estimates, with NaN outside the mask and where there is none.</summary>
    public Raster Estimate { get; }

    /// <summary>The variances of their errors. All are NaN for a method that has none.</summary>
    public Raster Variance { get; }

    /// <summary>Reasons to doubt the map, after those of the fit. Show them to its user.</summary>
    public IReadOnlyList<string> Warnings { get; }
}

/// <summary>The means of a surface over polygons, in the order of the polygons.</summary>
public sealed class PolygonPrediction
{
    internal PolygonPrediction(double[] estimates, double[] variances, string[] warnings)
    {
        Estimates = estimates;
        Variances = variances;
        Warnings = warnings;
    }

    /// <summary>The mean of each polygon. It is NaN if the polygon is empty, or a part of it has no estimate.</summary>
    public IReadOnlyList<double> Estimates { get; }

    /// <summary>The variance of each mean's error. All are NaN for a method that has none.</summary>
    public IReadOnlyList<double> Variances { get; }

    /// <summary>Reasons to doubt the means, after those of the fit. Show them to their user.</summary>
    public IReadOnlyList<string> Warnings { get; }
}

/// <summary>Equally likely fields that honour the samples and follow the model.</summary>
/// <typeparam name="TField">An array with a value for each place, or a <see cref="Raster"/>.</typeparam>
public sealed class SimulationResult<TField>
{
    internal SimulationResult(TField[] realisations, Kriging kriging, string[] warnings)
    {
        Realisations = realisations;
        Kriging = kriging;
        Warnings = warnings;
    }

    /// <summary>The fields, with NaN where a place is masked, is beyond the window's gap or lacks a drift.</summary>
    public IReadOnlyList<TField> Realisations { get; }

    /// <summary>The kriging with its model and its transform fitted.</summary>
    public Kriging Kriging { get; }

    /// <summary>Reasons to doubt the fit or the realisations. Show them to their user.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
