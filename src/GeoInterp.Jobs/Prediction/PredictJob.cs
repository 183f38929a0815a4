using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// The pipeline with points or polygons as its targets, and a table as its sink. With several fields, the columns are
/// named like zinc_estimate.
/// </summary>
internal static class PredictJob
{
    public static FieldsResult<PredictResult> Run(FieldsRequest<PredictRequest> request, JobContext context)
    {
        foreach (var one in request.Each)
        {
            one.Method.Check();
        }

        var first = request.First;
        var output = new TableOutput(first.Output, located: true, context);
        var weights = first.Weights is null ? null : new WeightTable(first.Weights, context);
        var residuals = ResidualTable.Claim(first.Residuals, context);
        var pipeline = Pipeline.Load(request, context);
        TargetSet? latest = null;
        var each = pipeline.Each(
            (dataset, _) =>
            {
                output.Check(dataset.Input.Crs);

                // The points that stand for a polygon depend on the samples in it, so polygons are read for each field.
                if (latest is null or { Sizes: not null })
                {
                    latest = context.WithRetry(() => TargetSet.Read(first, dataset.Input, output, context));
                }

                if (latest.Sizes is not null || first.BlockPoints is not null)
                {
                    pipeline.Factors?.CheckMeans();
                }

                return Evaluate(first, dataset, latest, context);
            }
        );

        var targets = each[^1].Targets;
        var (columns, factors) = Columns(request, pipeline, each);
        targets.Write(AddedFields.Append(targets.Columns, columns, context));
        var (input, fitted, _) = each[0].Result;
        if (each[0].Predictions.SampleWeights is { } kept)
        {
            weights?.Write(kept, input, targets.For(fitted.Method, first.Input.MissingCodes));
        }

        residuals?.WriteFit(fitted.Surface, input);
        return new(Array.ConvertAll(each, one => one.Result), factors);
    }

    /// <summary>Fits one field or factor, and estimates it at the targets.</summary>
    private static Evaluated Evaluate(PredictRequest request, Dataset dataset, TargetSet targets, JobContext context)
    {
        var places = targets.For(dataset.Method, request.Input.MissingCodes);
        var block = BlockOf(request, targets);
        var method = dataset.Method is Kriging kriging ? kriging with { Block = block } : dataset.Method;
        var arePolygons = targets.Sizes is not null;
        var keepsWeights = request.Weights is not null;
        InputException.Unless(
            !keepsWeights || (!arePolygons && method.Plan.HasWeights),
            $"{Setting.Weights} lists those of one system, and a polygon or a transformed block has one for each of "
                + "its points."
        );

        // The weights of a polygon's point cost as much again as its estimate.
        var fitted = FittedMethod.Of(
            method,
            dataset.Input,
            context,
            targets.Points * (arePolygons ? 2 : 1),
            request.ForReport
        );
        if (keepsWeights)
        {
            WeightTable.CheckSize(places.X.Length, fitted.Surface);
        }

        var interpolant = arePolygons ? fitted.Surface.OverPolygons() : fitted.Surface.Interpolant;
        var predictions = context.Stage("estimate", () =>
            interpolant.Predict(places, context.Workers, keepsWeights, share => context.Progress("estimate", share))
        );
        var account = Account(dataset.Input, fitted.Method, targets, predictions, context);
        return new(new(dataset.Input, fitted, account), targets, predictions);
    }

    /// <summary>The columns of each field, with any factors brought back to fields first.</summary>
    private static (FieldColumn[] Columns, FactorResult? Factors) Columns(
        FieldsRequest<PredictRequest> request,
        Pipeline pipeline,
        Evaluated[] each
    )
    {
        var targets = each[^1].Targets;
        var areas = request.First.Totals ? targets.Sizes : null;
        List<FieldColumn> columns = [];
        FactorResult? factors = null;
        if (pipeline.Factors is { } set)
        {
            var validated = set.Validate(Array.ConvertAll(each, one => one.Result.Fitted), pipeline.Context);
            var restored = set.NewRestorer(each[0].Predictions.Outcomes.Length)(
                Array.ConvertAll(each, one => one.Predictions)
            );
            var fields = pipeline.Context.Each(request.Names, i =>
            {
                var field = validated.Fields[i];
                Add(field.Input, field.Method, restored[i], areas);
                return field with
                {
                    Account = Account(field.Input, field.Method, targets, restored[i], pipeline.Context),
                };
            });
            factors = validated with { Fields = fields };
        }

        if (factors is null || request.WritesFactors)
        {
            foreach (var (result, _, predictions) in each)
            {
                var method = result.Fitted.Method is Kriging kriging
                    ? kriging with
                    {
                        GivesLagrangeTerm = false,
                    }
                    : result.Fitted.Method;
                Add(result.Input, method, predictions, factors is null ? areas : null);
            }
        }

        if (request.IsSeveral)
        {
            var twice = columns
                .CountBy(column => column.Name, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(name => name.Value > 1)
                .Key;
            InputException.Unless(twice is null, $"Two results would both be called '{twice}'. Rename that field.");
        }

        // The area is written once: before all fields, or between one field's means and its totals.
        if (areas is not null)
        {
            var place = request.IsSeveral
                ? 0
                : ResultColumns.Of(each[0].Result.Fitted.Method, each[0].Predictions).Count();
            columns.Insert(place, new NumberColumn("area", areas));
        }

        return ([.. columns], factors);

        void Add(LoadedSamples input, Interpolator method, Predictions predictions, double[]? sizes)
        {
            var prefix = request.IsSeveral ? $"{input.Field.TrimStart('@')}_" : "";
            var totals = sizes is null ? [] : ResultColumns.Totals(method, predictions, sizes);
            columns.AddRange(
                ResultColumns
                    .Of(method, predictions)
                    .Concat(totals)
                    .Select(column => column with { Name = prefix + column.Name })
            );
        }
    }

    private static EstimateAccount Account(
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

    private sealed record Evaluated(PredictResult Result, TargetSet Targets, Predictions Predictions);
}
