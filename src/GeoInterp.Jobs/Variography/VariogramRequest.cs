namespace GeoInterp.Jobs;

/// <summary>The variogram of one field, and the <paramref name="Model"/> to fit to it, if any.</summary>
internal sealed record VariogramRequest(InputRequest Input, FitSettings Fitting, VariogramModel? Model) : IFieldRequest
{
    IReadOnlyList<Interpolator> IFieldRequest.Methods => [Kriging];

    Interpolator IFieldRequest.Subject => Subject;

    /// <summary>The subject with its model.</summary>
    public Kriging Kriging => Subject with { Model = Model ?? VariogramModel.Auto, Fitting = Fitting };

    /// <summary>The degree of a polynomial whose residuals are used in place of the values.</summary>
    public int? Trend { get; init; }

    /// <summary>The transform and the drifts of the kriging that the variogram is for.</summary>
    public Kriging Subject { get; init; } = new();

    /// <summary>The variogram is that of the indicator of exceeding this.</summary>
    public double? Threshold { get; init; }

    public string? Output { get; init; }

    public string? CloudOutput { get; init; }

    public string? MapOutput { get; init; }
}

/// <param name="Input">The samples as read.</param>
/// <param name="Samples">The samples that the variogram is of: the residuals, where there is a trend.</param>
/// <param name="Second">The covariable of a cross-variogram, or its residuals.</param>
/// <param name="Variogram">The lags.</param>
internal sealed record VariogramResult(
    LoadedSamples Input,
    Samples Samples,
    double[]? Second,
    ExperimentalVariogram Variogram
)
{
    public Polynomial? Trend { get; init; }

    /// <summary>The transform, with its choices made, and the drifts.</summary>
    public Kriging Subject { get; init; } = new();

    public double? Threshold { get; init; }

    public VariogramModel? Model { get; init; }

    public FitReport Report { get; init; } = new();

    /// <summary>Only where the cloud was asked for.</summary>
    public IReadOnlyList<CloudPair> ExtremePairs { get; init; } = [];

    public double ReducedChiSquare =>
        Model is null
            ? double.NaN
            : Variogram.ReducedChiSquare(Model, Report.Fit?.FreeParameters ?? 0, Samples.Errors?.Average() ?? 0);
}
