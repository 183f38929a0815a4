using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

internal sealed record PredictRequest(
    InputRequest Input,
    Interpolator Method,
    SourceRequest Targets,
    TableDestination Output
)
{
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

/// <summary>Adds an estimate and its variance to each of a set of points, or their average to each polygon.</summary>
internal static class PredictJob
{
    public static PredictResult Run(PredictRequest request, JobContext context)
    {
        request.Method.Check();
        var output = new TableOutput(request.Output, located: true, context);
        var weights = request.Weights is null ? null : new WeightTable(request.Weights, context);
        var residuals = ResidualTable.Claim(request.Residuals, context);
        var (input, methods) = MethodInputs.Load(request.Input, [request.Method], context);
        output.Check(input.Crs);
        var targets = context.WithRetry(() => TargetSet.Read(request, input, output, context));
        var (result, predictions) = Estimate(request, input, methods[0], targets, context);
        var method = result.Fitted.Method;
        FieldColumn[] results =
        [
            .. Columns(method, predictions),
            .. request.Totals ? Totals(method, predictions, targets.Sizes!) : [],
        ];
        targets.Write(AddedFields.Append(targets.Columns, results, context));
        weights?.Write(predictions.SampleWeights!, input, targets.For(method, request.Input.MissingCodes));
        residuals?.WriteFit(result.Fitted.Surface, input);
        return result;
    }

    public static (PredictResult Result, Predictions Predictions) Estimate(
        PredictRequest request,
        LoadedSamples input,
        Interpolator bound,
        TargetSet targets,
        JobContext context
    )
    {
        var weights = request.Weights;
        var places = targets.For(bound, request.Input.MissingCodes);
        var block = BlockOf(request, targets);

        // The weights of a polygon's point cost as much again as its estimate.
        var method = bound.WithCore(kriging =>
            kriging with
            {
                Block = block,
                ExpectedTargets = Math.Max(kriging.ExpectedTargets, targets.Points * (targets.Sizes is null ? 1 : 2)),
            }
        );
        InputException.Unless(
            weights is null || (targets.Sizes is null && method.HasWeights),
            $"{Setting.Weights} lists those of one system, and a polygon or a transformed block has one for each of "
                + "its points."
        );
        var fitted = FittedMethod.Of(method, input, context, request.ForReport);
        WeightTable.CheckSize(weights is null ? 0 : places.X.Length, fitted.Surface);

        var surface = fitted.Surface.For(targets.Sizes is null ? TargetKind.Place : TargetKind.Area);
        var predictions = context.Stage("estimate", () =>
            surface.Predict(places, context.Workers, weights is not null, share => context.Progress("estimate", share))
        );
        return (new(input, fitted, Account(input, fitted.Method, targets, predictions, context)), predictions);
    }

    public static EstimateAccount Account(
        LoadedSamples input,
        Interpolator method,
        TargetSet targets,
        Predictions predictions,
        JobContext context
    )
    {
        var account = new EstimateAccount(
            DataSpan.Of(input, method),
            predictions.Outcomes.Length,
            targets.Sizes is null ? "target" : "polygon",
            targets.Sizes is null ? "without a location" : "without an area",
            method
        );
        account.Add(predictions);
        account.Conclude("the targets' coordinates and CRS", context);
        return account;
    }

    private static Block? BlockOf(PredictRequest request, TargetSet targets)
    {
        if (targets.Sizes is not null)
        {
            InputException.Unless(
                request.CellSize is null,
                $"{Setting.CellSize} is for points, and {targets.Place} holds polygons. Leave it out."
            );
            InputException.Unless(
                request.BlockPoints is null or (>= 1 and <= 200),
                $"For polygons, {Setting.Block} must be from 1 to 200."
            );
            return null;
        }

        InputException.Unless(!request.Totals, $"{Setting.Totals} is for polygons, and {targets.Place} holds points.");
        InputException.Unless(
            request.BlockPoints is null || request.CellSize is not null,
            $"{Setting.Block} needs {Setting.CellSize}, the side of the cell around each target."
        );
        InputException.Unless(
            request.BlockPoints is null || request.Input.Points.Z is null || request.Level.Thickness is not null,
            $"With {Setting.Z}, {Setting.Block} needs {Setting.Thickness}, a block's height."
        );
        return request is { BlockPoints: { } points, CellSize: { } side }
            ? new()
            {
                Points = points,
                Width = side,
                Height = side,
                Thickness = request.Level.Thickness ?? 0,
            }
            : null;
    }

    public static IEnumerable<FieldColumn> Columns(Interpolator method, Predictions predictions) =>
        from pair in method.Bands.Zip(predictions.Bands)
        where method.HasVariance || pair.First.Product != Product.Variance
        select method is IndicatorKriging { Categories: { } names } && pair.First.Product == Product.Category
            ? AddedFields.Categories(pair.First.Column, pair.Second, names)
            : (FieldColumn)new NumberColumn(pair.First.Column, pair.Second);

    public static IEnumerable<FieldColumn> Totals(Interpolator method, Predictions predictions, double[] sizes) =>
        method
            .Bands.Zip(predictions.Bands)
            .Where(pair =>
                pair.First.Product != Product.Category && (method.HasVariance || pair.First.Product == Product.Estimate)
            )
            .Where(pair => pair.First.Product != Product.Probability)
            .Select(pair => new NumberColumn(
                pair.First.Product == Product.Estimate
                    ? $"total{pair.First.Column["estimate".Length..]}"
                    : $"total_{pair.First.Column}",
                [
                    .. pair.Second.Zip(sizes, (value, size) =>
                        value * size * (pair.First.Product == Product.Variance ? size : 1)
                    ),
                ]
            ))
            .Prepend(new NumberColumn("area", sizes));
}
