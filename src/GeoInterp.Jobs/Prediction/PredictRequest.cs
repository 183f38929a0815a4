namespace GeoInterp.Jobs;

internal sealed record PredictRequest(
    InputRequest Input,
    Interpolator Method,
    SourceRequest Targets,
    TableDestination Output
) : IFieldRequest
{
    IReadOnlyList<Interpolator> IFieldRequest.Methods => [Method];

    /// <summary>A table of the samples behind each estimate.</summary>
    public string? Weights { get; init; }

    /// <summary>A table of each sample beside the surface at its place.</summary>
    public string? Residuals { get; init; }

    /// <summary>Points along each side of the cell around a point. A polygon gets its square.</summary>
    public int? BlockPoints { get; init; }

    public double? CellSize { get; init; }

    /// <summary>One height or time for all targets, in place of their own, and the height of a block.</summary>
    public LevelRequest Level { get; init; } = new();

    /// <summary>With this, the targets are lines, which get a point at each step.</summary>
    public double? Step { get; init; }

    /// <summary>Also gives each polygon's area, and its average times that.</summary>
    public bool Totals { get; init; }

    /// <summary>Also validates, for a report.</summary>
    public bool ForReport { get; init; }
}

internal sealed record PredictResult(LoadedSamples Input, FittedMethod Fitted, EstimateAccount Targets);
