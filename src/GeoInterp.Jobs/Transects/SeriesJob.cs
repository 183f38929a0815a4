using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>The targets are the rows of <paramref name="At"/>, or without it the <paramref name="Steps"/>.</summary>
internal sealed record SeriesRequest(
    InputRequest Input,
    SeriesInterpolator Method,
    SourceRequest? At,
    SeriesSteps Steps,
    string Output
);

internal sealed record SeriesResult(LoadedSeries Loaded, Series Series, EvenTargets? Steps, EstimateAccount Targets)
{
    /// <summary>The options that give the same even steps. It is null if the targets came from a table.</summary>
    public string? StepOptions =>
        Steps is var (step, from, to)
            ? $"{Setting.Step} {Text.Exact(step)} {Setting.From} {Text.Exact(from)} {Setting.To} {Text.Exact(to)}"
            : null;

    /// <summary>The options that repeat the method's choices.</summary>
    public string Options =>
        OptionText.Join(
            $"{Setting.Method} {Series.Interpolator.Name}",
            Series.Interpolator.EndSlopes is var (first, last)
                ? $"{Setting.EndSlopes} {Text.Exact(first)} {Text.Exact(last)}"
                : null,
            Series.Kriged is null ? null : OptionText.Model(Series.Kriged.Interpolator),
            Series.Kriged is null ? null : OptionText.Window(Series.Kriged.Interpolator),
            Series.Interpolator.Outside == default
                ? null
                : $"{Setting.Outside} {Series.Interpolator.Outside.ToString().ToLowerInvariant()}"
        );
}

/// <summary>Interpolates along one coordinate.</summary>
internal static class SeriesJob
{
    public static SeriesResult Run(SeriesRequest request, JobContext context)
    {
        var output = new TableOutput(new(request.Output), located: false, context);
        var loaded = context.Stage("read", () => SeriesLoader.Load(request.Input, context));
        var samples = loaded.Input.Samples;
        var (x, fields, steps) = Targets(request, loaded, context);
        var series = context.Stage("fit", () => request.Method.Fit(samples, context.Workers));
        context.Warn(series.Diagnostics);

        var predictions = context.Stage("estimate", () => series.Predict(x, context.Workers));
        var span = DataSpan.Of(samples, "units", null);
        var account = new EstimateAccount(span, x.Length, "target", "without a coordinate", null);
        account.Add(account.Count(predictions.Outcomes, predictions.Estimates));
        CheckEstimates(account, loaded, context);
        List<FieldColumn> results = [new NumberColumn("estimate", predictions.Estimates)];
        if (series.Kriged is not null)
        {
            results.Add(new NumberColumn("variance", predictions.Variances));
        }

        output.Write(x.Length, AddedFields.Append(fields, [.. results], context));
        return new(loaded, series, steps, account);
    }

    private static (double[] X, IReadOnlyList<FieldColumn> Fields, EvenTargets? Steps) Targets(
        SeriesRequest request,
        LoadedSeries loaded,
        JobContext context
    )
    {
        var coordinate = loaded.Coordinate;
        if (request.At is not { } at)
        {
            var steps = request.Steps.Choose(loaded.Input.Samples.X);
            var x = steps.Coordinates();
            return (x, [new NumberColumn(coordinate, x)], steps);
        }

        using var source = new ColumnSource(at with { X = at.X ?? coordinate }, context);
        InputException.Unless(
            at.X is not null || source.FieldNames.Contains(coordinate, StringComparer.OrdinalIgnoreCase),
            $"There is no field '{coordinate}' in {source.Place}. Name the targets' coordinate with {Setting.AtX}. "
                + source.ListFields()
        );
        var targets = source.ReadAll();
        InputException.Unless(targets.X.Length > 0, $"There are no targets in {source.Place}. Add rows to it.");
        return (targets.X, targets.Columns, null);
    }

    private static void CheckEstimates(EstimateAccount account, LoadedSeries loaded, JobContext context)
    {
        var samples = loaded.Input.Samples;
        var range =
            $"the samples' {loaded.Coordinate}, {Text.Short(samples.X[0], 7)} to {Text.Short(samples.X[^1], 7)}";
        InputException.Unless(
            account.Estimated > 0,
            $"No target has an estimate. Check them against the range of {range}, or give {Setting.Outside} nearest or "
                + "extrapolate."
        );
        if (account[Outcome.OutsideHull] > 0)
        {
            context.Note(
                $"No estimate at {Text.Count(account[Outcome.OutsideHull], "target")} outside the range of {range}. "
                    + $"{Setting.Outside} nearest or extrapolate gives one."
            );
        }

        if (account[Outcome.Failed] + account[Outcome.Regularised] > 0)
        {
            context.Warn(
                $"The solve failed at {Text.Count(account[Outcome.Failed], "target")}, and needed a tiny nugget at "
                    + $"{Text.Count(account[Outcome.Regularised])}. Give {Setting.Model} a nugget, or use "
                    + $"{Setting.Method} linear."
            );
        }

        var (low, high) = BoundingBox.Range(samples.Values);
        if (high > low && Math.Max(low - account.Min, account.Max - high) > (high - low) / 2)
        {
            context.Warn(
                $"Estimates run from {Text.Short(account.Min)} to {Text.Short(account.Max)}, far beyond the data's "
                    + $"{Text.Short(low)} to {Text.Short(high)}. Plot them before you trust them."
            );
        }
    }
}
