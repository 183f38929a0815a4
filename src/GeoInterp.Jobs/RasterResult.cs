namespace GeoInterp.Jobs;

/// <summary>What a <see cref="RasterJob"/> wrote, and what it has to say.</summary>
public sealed class RasterResult
{
    internal RasterResult(Surface surface, string[] outputs, string[] warnings, string[] notes)
    {
        Surface = surface;
        Outputs = outputs;
        Warnings = warnings;
        Notes = notes;
    }

    /// <summary>The fitted method, with its model and window. It takes places in the raster's CRS.</summary>
    public Surface Surface { get; }

    /// <summary>The paths of the estimate and then of any variance.</summary>
    public IReadOnlyList<string> Outputs { get; }

    /// <summary>Reasons to doubt the map. Show them to its user.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What was assumed or chosen on the way.</summary>
    public IReadOnlyList<string> Notes { get; }
}
