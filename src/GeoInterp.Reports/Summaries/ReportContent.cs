using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Reports;

/// <summary>
/// What a report shows. Each part that is null is left out. With no <paramref name="Input"/> it has no plots.
/// </summary>
internal sealed record ReportContent(string Title, Summary Summary, LoadedSamples? Input)
{
    /// <summary>The command line that repeats the run.</summary>
    public string Command { get; init; } = "";

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>
    /// How to compute the variogram of <see cref="Input"/>, unless <see cref="Variogram"/> has it already.
    /// </summary>
    public LagSettings Lags { get; init; } = new();

    public VariogramResult? Variogram { get; init; }

    public DesignResult? Design { get; init; }

    public KrigedScale Scale { get; init; } = KrigedScale.Plain;

    public FitReport Findings { get; init; } = new();

    public ValidationResult? Validation { get; init; }

    public GridPreview? Preview { get; init; }

    public IReadOnlyList<(double Level, GridPreview Preview)> Slices { get; init; } = [];

    public SimulationPreview? Exhibit { get; init; }

    /// <summary>In a run of several fields, what each field or factor would show alone.</summary>
    public IReadOnlyList<ReportContent> Parts { get; init; } = [];

    public FactorResult? Factors { get; init; }

    public static ReportContent Of(
        IReadOnlyList<ReportContent> parts,
        IReadOnlyList<string?> models,
        FactorResult? factors
    )
    {
        string[] names =
        [
            .. (factors?.Fields.Select(one => one.Input) ?? parts.Select(part => part.Input!)).Select(input =>
                input.Field
            ),
        ];
        return new(
            parts[0].Title[..^parts[0].Input!.Field.Length]
                + (names.Length > 5 ? $"{names.Length} fields" : Text.List(names)),
            FieldsSummary.Of(parts, models, factors),
            parts.MaxBy(part => part.Input!.Samples.Count)!.Input
        )
        {
            Parts = parts,
            Factors = factors,
        };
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
            Findings = result.Run.Fitted?.Surface.Report ?? new(),
            Exhibit = result.Preview,
        };

    public static ReportContent Of(InfoResult result) =>
        new(result.Input is { } input ? $"Samples of {input.Field}" : "Layers", InfoSummary.Of(result), result.Input);

    public static ReportContent Of(DesignResult result) =>
        new("Sampling design", DesignSummary.Of(result), result.Input)
        {
            Design = result,
            Lags = result.Method.Fitting.Lags,
            Scale = KrigedScale.Of(result.Method),
            Findings = result.Report,
        };

    public static ReportContent Of(VariogramResult result) =>
        new($"Variogram of {result.Input.Field}", VariogramSummary.Of(result), result.Input)
        {
            Lags = result.Variogram.Settings,
            Variogram = result,
            Scale = KrigedScale.Of(result),
            Findings = result.Report,
        };

    public static ReportContent Of(ValidateResult result) =>
        Of(
            $"Validation of {result.Input.Field}",
            EstimateSummaries.Of(result),
            result.Input,
            result.Ranking[0].Surface
        ) with
        {
            Validation = result.Ranking[0].Validation,
        };

    public static ReportContent Of(PredictResult result) =>
        Of($"Estimates of {result.Input.Field}", EstimateSummaries.Of(result), result.Input, result.Fitted.Surface) with
        {
            Validation = result.Fitted.Validation,
        };

    public static ReportContent Of(GridResult result) =>
        Of($"Map of {result.Input.Field}", EstimateSummaries.Of(result), result.Input, result.Fitted.Surface) with
        {
            Validation = result.Fitted.Validation,
            Preview = result.Preview,
            Slices = result.Slices,
        };

    private static ReportContent Of(string title, Summary summary, LoadedSamples input, Surface surface) =>
        new(title, summary, input)
        {
            Lags = (surface.Interpolator as Kriging)?.Fitting.Lags ?? new(),
            Scale = KrigedScale.Of(surface.Interpolator),
            Findings = surface.Report,
        };
}
