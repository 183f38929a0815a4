using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using static GeoInterp.Jobs.TableOutput;

namespace GeoInterp.Jobs;

/// <summary>A null <paramref name="Model"/> fits none.</summary>
internal sealed record VariogramRequest(InputRequest Input, FitSettings Fitting, VariogramModel? Model)
{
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

    public FitReport Findings { get; init; } = new();

    /// <summary>Only where the cloud was asked for.</summary>
    public IReadOnlyList<CloudPair> ExtremePairs { get; init; } = [];

    public double ReducedChiSquare =>
        Model is null
            ? double.NaN
            : Variogram.ReducedChiSquare(Model, Findings.Fit?.FreeParameters ?? 0, Samples.Errors?.Average() ?? 0);
}

/// <summary>The experimental variogram, its cloud and map, and a model.</summary>
internal static class VariogramJob
{
    private const int NamedPairs = 10;

    public static VariogramResult Run(VariogramRequest request, JobContext context)
    {
        var settings = request.Fitting.Lags;
        settings.Check();
        var lagTable = Claim(request.Output);
        var cloudTable = Claim(request.CloudOutput);
        var mapTable = Claim(request.MapOutput);
        var subject = request.Subject with { Model = request.Model ?? VariogramModel.Auto, Fitting = request.Fitting };
        subject.Check();
        InputException.Unless(
            request.CloudOutput is null || request.Input.Points.Third == default,
            $"With {Setting.Z} or {Setting.Time} there is no {Setting.Cloud}."
        );
        var (input, methods) = MethodInputs.Load(request.Input, [subject], context);
        var (values, kriging) = OnItsScale(input.Samples, (Kriging)methods[0], request.Threshold, context);
        var samples = values;
        var second = input.Covariable?.Values;
        Polynomial? trend = null;
        if (kriging.Drifts.Count > 0)
        {
            kriging = kriging with { Trend = request.Trend ?? 0 };
            kriging.Check();
            second = second is null ? null : Residuals.Of(values.Bare(second), kriging).Variables[0]!.Values;
            samples = Residuals.Of(values, kriging).Variables[0]!;
        }
        else if (request.Trend is { } degree)
        {
            trend = Polynomial.Fit(values, degree);
            second = second is null ? null : Polynomial.Fit(values.WithValues(second), degree).Residuals.Values;
            samples = trend.Residuals;
            kriging = kriging with { Trend = degree <= Kriging.MaxTrend ? degree : 0 };
        }

        var variogram = context.Stage("pairs", () =>
            ExperimentalVariogram.Of(samples, settings, context.Workers, second)
        );
        Review(variogram, input, context);
        var findings = new FitReport();
        var model = request.Model is null
            ? null
            : context.Stage("fit", () =>
                ModelChoice.Complete(kriging.HasDrift ? values : samples, kriging.Latent, context.Workers, findings)
            );
        context.Warn(findings.Warnings);

        lagTable?.Write(variogram.Points.Count, Columns(variogram.Points));
        if (mapTable is not null)
        {
            WriteMap(mapTable, VariogramMap.Of(samples, settings, context.Workers, second), samples, context);
        }

        var cloud = cloudTable is null
            ? null
            : WriteCloud(cloudTable, VariogramCloud.Of(samples, settings, second), samples, input, context);
        return new(input, samples, second, variogram)
        {
            Trend = trend,
            Subject = kriging,
            Threshold = request.Threshold,
            Model = model,
            Findings = findings,
            ExtremePairs = cloud?.Extremes(NamedPairs) ?? [],
        };

        TableOutput? Claim(string? path) => path is null ? null : new TableOutput(new(path), located: false, context);
    }

    public static Gdal.FieldColumn[] Columns(IReadOnlyList<LagPoint> lags) =>
        [
            Numbers("distance", lags, lag => lag.Distance),
            Integers("pairs", lags, lag => lag.Pairs),
            Numbers("gamma", lags, lag => lag.Gamma),
            Numbers("standard_error", lags, lag => lag.StandardError),
            Numbers("azimuth", lags, lag => lag.Azimuth ?? double.NaN),
            .. lags.Any(lag => lag.Dip is not null) ? [Numbers("dip", lags, lag => lag.Dip!.Value)] : (FieldColumn[])[],
            .. lags.Any(lag => lag.Time is not null)
                ? [Numbers("time_lag", lags, lag => lag.Time!.Value)]
                : (FieldColumn[])[],
        ];

    private static (Samples Values, Kriging Settled) OnItsScale(
        Samples samples,
        Kriging kriging,
        double? threshold,
        JobContext context
    )
    {
        KrigingRules.Check(kriging, samples);
        if (threshold is { } limit)
        {
            var indicator = new IndicatorKriging(kriging) { Thresholds = [limit] };
            context.Warn(Exceedance.Warnings([limit], samples));
            return (indicator.Indicate(samples, 0), indicator.Part(0));
        }

        kriging = kriging.Transform == Transform.None ? kriging : Transforming.SettleScale(kriging, samples);
        return (new LocalAnamorphosis(kriging, samples).Latent, kriging);
    }

    private static void Review(ExperimentalVariogram variogram, LoadedSamples input, JobContext context)
    {
        InputException.Unless(
            variogram.Points.Count > 0,
            $"No pair of samples lies within the cutoff of {input.Distance(variogram.Grid.Cutoff)}"
                + $"{(variogram.Settings.Azimuths.Count > 0 ? " in that direction" : "")}. The samples span "
                + $"{input.Distance(input.Samples.Diameter)}: raise {Setting.Cutoff}, or widen the direction."
        );
        if (variogram.EmptyLags > 0)
        {
            context.Warn(
                $"{Text.Count(variogram.EmptyLags, "lag")} had no pairs, and are left out. A larger {Setting.LagSize} "
                    + "would fill them."
            );
        }

        if (variogram.Points.FirstOrDefault(point => point.Share < 1) is { } first)
        {
            context.Note(
                $"Lags from {input.Distance(first.Distance)} on use a random part of the samples ({Setting.Seed} "
                    + $"{variogram.Settings.Seed}), to keep each within {Setting.MaxPairs} "
                    + $"{variogram.Settings.MaxPairs}. Shorter lags use every pair."
            );
        }
    }

    private static void WriteMap(TableOutput table, VariogramMap map, Samples samples, JobContext context)
    {
        NoteThinning("map", map.SampleCount, samples, context);
        var cells = Enumerable.Range(0, map.Points.Count).Where(cell => map.Points[cell] is not null).ToArray();
        table.Write(
            cells.Length,
            [
                Numbers("east", cells, cell => map.Centre(cell).East),
                Numbers("north", cells, cell => map.Centre(cell).North),
                Integers("pairs", cells, cell => map.Points[cell]!.Pairs),
                Numbers("gamma", cells, cell => map.Points[cell]!.Gamma),
            ]
        );
    }

    private static VariogramCloud WriteCloud(
        TableOutput table,
        VariogramCloud cloud,
        Samples samples,
        LoadedSamples input,
        JobContext context
    )
    {
        NoteThinning("cloud", cloud.SampleCount, samples, context);
        var pairs = cloud.Pairs;
        table.Write(
            pairs.Count,
            [
                Numbers("distance", pairs, pair => pair.Distance),
                Numbers("gamma", pairs, pair => pair.Gamma),
                Numbers("azimuth", pairs, pair => pair.Azimuth),
                Texts("first", pairs, pair => input.NameOf(pair.First)),
                Texts("second", pairs, pair => input.NameOf(pair.Second)),
                Numbers("first_value", pairs, pair => samples.Values[pair.First]),
                Numbers("second_value", pairs, pair => samples.Values[pair.Second]),
            ]
        );
        return cloud;
    }

    private static void NoteThinning(string what, int used, Samples samples, JobContext context) =>
        context.Note(
            used < samples.Count
                ? [$"The {what} uses a random {Text.Count(used)} of the {Text.Count(samples.Count)} samples."]
                : []
        );
}
