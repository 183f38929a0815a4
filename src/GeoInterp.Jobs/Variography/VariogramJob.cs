using GeoInterp.Gdal;
using static GeoInterp.Jobs.TableOutput;

namespace GeoInterp.Jobs;

/// <summary>The experimental variogram, its cloud and map, and a model.</summary>
internal static class VariogramJob
{
    private const int NamedPairs = 10;

    public static FieldsResult<VariogramResult> Run(FieldsRequest<VariogramRequest> request, JobContext context)
    {
        var first = request.First;
        first.Fitting.Lags.Check();
        var lagTable = Claim(first.Output);
        var cloudTable = Claim(first.CloudOutput);
        var mapTable = Claim(first.MapOutput);
        foreach (var one in request.Each)
        {
            one.Kriging.Check();
        }

        InputException.Unless(
            first.CloudOutput is null || first.Input.Points.Third == default,
            $"With {Setting.Z} or {Setting.Time} there is no {Setting.Cloud}."
        );
        InputException.Unless(
            request.Factors is null || (first.Threshold is null && first.Input.Covariable is null),
            $"{Setting.Factors} gives the variograms of the factors. Leave out {Setting.Threshold} and "
                + $"{Setting.Covariable}."
        );
        var pipeline = Pipeline.Load(request, context);
        var results = pipeline.Each((dataset, i) => Compute(request.Each[i], dataset, context));

        LagPoint[] lags = [.. results.SelectMany(one => one.Variogram.Points)];
        var names = results.SelectMany(one => one.Variogram.Points, (one, _) => one.Input.Field);
        lagTable?.Write(
            lags.Length,
            request.IsSeveral ? [Texts("field", names, name => name), .. Columns(lags)] : Columns(lags)
        );

        // A map and a cloud are of one field.
        var (input, samples, second, _) = results[0];
        if (mapTable is not null)
        {
            WriteMap(mapTable, VariogramMap.Of(samples, first.Fitting.Lags, context.Workers, second), samples, context);
        }

        if (cloudTable is not null)
        {
            var cloud = WriteCloud(
                cloudTable,
                VariogramCloud.Of(samples, first.Fitting.Lags, second),
                samples,
                input,
                context
            );
            results[0] = results[0] with { ExtremePairs = cloud.Extremes(NamedPairs) };
        }

        return new(results, pipeline.Factors?.Result);

        TableOutput? Claim(string? path) => path is null ? null : new TableOutput(new(path), located: false, context);
    }

    private static VariogramResult Compute(VariogramRequest request, Dataset dataset, JobContext context)
    {
        var input = dataset.Input;
        var (values, kriging) = OnItsScale(input.Samples, (Kriging)dataset.Method, request.Threshold, context);
        var samples = values;
        var second = input.Covariable?.Values;
        Polynomial? trend = null;
        if (kriging.ExternalDrifts.Count > 0)
        {
            kriging = kriging with { Trend = request.Trend ?? 0 };
            kriging.Check();
            second = second is null ? null : Residuals.Of(values.Bare(second), kriging.Linear).Target.Values;
            samples = Residuals.Of(values, kriging.Linear).Target;
        }
        else if (request.Trend is { } degree)
        {
            trend = Polynomial.Fit(values, degree);
            second = second is null ? null : Polynomial.Fit(values.WithValues(second), degree).Residuals.Values;
            samples = trend.Residuals;
            kriging = kriging with { Trend = degree <= Kriging.MaxTrend ? degree : 0 };
        }

        var variogram = context.Stage("pairs", () =>
            ExperimentalVariogram.Of(samples, request.Fitting.Lags, context.Workers, second)
        );
        Review(variogram, input, context);
        var fit = new FitContext(context.Workers, new());
        var choice = new ModelChoice(kriging.Fitting with { OfTransformed = kriging.Transform != Transform.None }, fit);
        var model = request.Model is null
            ? null
            : context.Stage("fit", () => choice.Complete(kriging.Linear.HasDrift ? values : samples, kriging.Linear));
        context.Warn(fit.Report.Warnings);
        return new(input, samples, second, variogram)
        {
            Trend = trend,
            Subject = kriging,
            Threshold = request.Threshold,
            Model = model,
            Report = fit.Report,
        };
    }

    private static FieldColumn[] Columns(IReadOnlyList<LagPoint> lags)
    {
        FieldColumn?[] columns =
        [
            Numbers("distance", lags, lag => lag.Distance),
            Integers("pairs", lags, lag => lag.Pairs),
            Numbers("gamma", lags, lag => lag.Gamma),
            Numbers("standard_error", lags, lag => lag.StandardError),
            Numbers("azimuth", lags, lag => lag.Azimuth ?? double.NaN),
            lags.Any(lag => lag.Dip is not null) ? Numbers("dip", lags, lag => lag.Dip ?? double.NaN) : null,
            lags.Any(lag => lag.Time is not null) ? Numbers("time_lag", lags, lag => lag.Time ?? double.NaN) : null,
        ];
        return [.. columns.OfType<FieldColumn>()];
    }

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
            var indicators = new Indicators { Thresholds = [limit], Models = [kriging.Models] };
            context.Warn(Exceedance.Warnings([limit], samples));
            return (indicators.Indicate(samples, 0), kriging.OfIndicator(0));
        }

        kriging = kriging.WithTransformFitted(samples);
        return (new LocalAnamorphosis(kriging.Transformation, samples).Transformed, kriging);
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
                Integers("pairs", cells, cell => map.Points[cell]?.Pairs ?? 0),
                Numbers("gamma", cells, cell => map.Points[cell]?.Gamma ?? double.NaN),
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

    private static void NoteThinning(string what, int used, Samples samples, JobContext context)
    {
        if (used < samples.Count)
        {
            context.Note($"The {what} uses a random {Text.Count(used)} of the {Text.Count(samples.Count)} samples.");
        }
    }
}
