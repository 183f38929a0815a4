using GeoInterp.Jobs;

namespace GeoInterp.Reports;

/// <summary>
/// What a report shows. Each part that is null is left out. The plots are about the <paramref name="Plotted"/> samples,
/// which are null for a result that has no plots.
/// </summary>
internal sealed record ReportContent(string Title, Summary Summary, LoadedSamples? Plotted)
{
    /// <summary>The plotted samples, or an empty set.</summary>
    public LoadedSamples Input => Plotted ?? LoadedSamples.None(null);

    /// <summary>The command line that repeats the run.</summary>
    public string Command { get; init; } = "";

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The lags of the experimental variograms that <see cref="Variogram"/> does not hold.</summary>
    public LagSettings Lags { get; init; } = new();

    public VariogramResult? Variogram { get; init; }

    public DesignResult? Design { get; init; }

    public KrigedScale Scale { get; init; } = KrigedScale.Plain;

    public FitReport FitReport { get; init; } = new();

    public ValidationResult? Validation { get; init; }

    public GridPreview? Preview { get; init; }

    public IReadOnlyList<(double Level, GridPreview Preview)> Slices { get; init; } = [];

    public SimulationPreview? Simulation { get; init; }

    /// <summary>In a run of several fields, what each field or factor would show alone.</summary>
    public IReadOnlyList<ReportContent> Parts { get; init; } = [];

    public FactorResult? Factors { get; init; }

    public static ReportContent Of(
        IReadOnlyList<ReportContent> parts,
        IReadOnlyList<string?> models,
        FactorResult? factors
    )
    {
        var inputs = factors?.Fields.Select(field => field.Input) ?? parts.Select(part => part.Input);
        var names = inputs.Select(input => input.Field).ToArray();
        var prefix = parts[0].Title[..^parts[0].Input.Field.Length];
        var title = prefix + (names.Length > 5 ? $"{names.Length} fields" : Text.List(names));
        var largest = parts.Select(part => part.Input).MaxBy(input => input.Samples.Count);
        return new(title, FieldsSummary.Of(parts, models, factors), largest) { Parts = parts, Factors = factors };
    }

    public static ReportContent Of(SimulateResult result) =>
        new(
            result.Run.Input.IsNone ? "Unconditional simulation" : $"Simulation of {result.Run.Input.Field}",
            SimulationSummary.Of(result),
            result.Run.Input
        )
        {
            Lags = result.Run.Simulation.Method.Fitting.Lags,
            Scale = KrigedScale.Of(result.Run.Simulation.Method),
            FitReport = result.Run.Fitted?.Surface.Report ?? new(),
            Simulation = result.Preview,
        };

    public static ReportContent Of(InfoResult result) =>
        new(result.Input is { } input ? $"Samples of {input.Field}" : "Layers", InfoSummary.Of(result), result.Input);

    public static ReportContent Of(DesignResult result) =>
        new("Sampling design", DesignSummary.Of(result), result.Input)
        {
            Design = result,
            Lags = result.Method.Fitting.Lags,
            Scale = KrigedScale.Of(result.Method),
            FitReport = result.Report,
        };

    public static ReportContent Of(VariogramResult result) =>
        new($"Variogram of {result.Input.Field}", VariogramSummary.Of(result), result.Input)
        {
            Lags = result.Variogram.Settings,
            Variogram = result,
            Scale = KrigedScale.Of(result),
            FitReport = result.Report,
        };

    public static ReportContent Of(ValidateResult result)
    {
        var best = result.Ranking[0];
        return Of("Validation", EstimateSummaries.Of(result), result.Input, best.Surface, best.Validation);
    }

    public static ReportContent Of(PredictResult result) =>
        Of("Estimates", EstimateSummaries.Of(result), result.Input, result.Fitted.Surface, result.Fitted.Validation);

    public static ReportContent Of(GridResult result) =>
        Of("Map", EstimateSummaries.Of(result), result.Input, result.Fitted.Surface, result.Fitted.Validation) with
        {
            Preview = result.Preview,
            Slices = result.Slices,
        };

    private static ReportContent Of(
        string kind,
        Summary summary,
        LoadedSamples input,
        Surface surface,
        ValidationResult? validation
    ) =>
        new($"{kind} of {input.Field}", summary, input)
        {
            Validation = validation,
            Lags = (surface.Interpolator as Kriging)?.Fitting.Lags ?? new(),
            Scale = KrigedScale.Of(surface.Interpolator),
            FitReport = surface.Report,
        };
}
