using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Adds the results of several fields to each target, in columns named like zinc_estimate.</summary>
internal static class FieldsPredictJob
{
    public static FieldsResult<PredictResult> Run(FieldsRequest<PredictRequest> request, JobContext context)
    {
        request.Each.ToList().ForEach(one => one.Method.Check());
        var first = request.Each[0];
        var output = new TableOutput(first.Output, located: true, context);
        var set = request.Factors is { } settings
            ? new FactorSet(settings, request.Names, first.Input, first.Method, context)
            : null;
        TargetSet? targets = null;
        var each = context.Each(set?.Names ?? request.Names, i =>
        {
            var own = request.Each[i];
            own = set is null
                ? own
                : own with
                {
                    Input = set.InputOf(i, own.Input),
                    Method = FactorSet.MethodOf(own.Method),
                };
            var (input, methods) = MethodInputs.Load(own.Input, [own.Method], context);
            output.Check(input.Crs);

            // The points that stand for a polygon depend on the samples in it.
            targets = targets is { Sizes: null }
                ? targets
                : context.WithRetry(() => TargetSet.Read(own, input, output, context));
            InputException.Unless(
                set is null
                    || set.Scale.Krigings[0].Transform == Transform.None
                    || (targets.Sizes is null && own.BlockPoints is null),
                FieldsText.NoTransformedMeans
            );
            return PredictJob.Estimate(own, input, methods[0], targets, context);
        });
        var results = Array.ConvertAll(each, one => one.Result);
        var kriged = Array.ConvertAll(each, one => one.Predictions);
        context.Warn(set is null ? EachField.PerfectCorrelations(Array.ConvertAll(results, one => one.Input)) : []);

        var columns = new List<FieldColumn>();
        var factors = set?.Validate(Array.ConvertAll(results, one => one.Fitted), context);
        factors = factors is null ? null : factors with { Fields = context.Each(request.Names, Restore) };
        foreach (var (result, predictions) in set is null || request.WritesFactors ? each : [])
        {
            var method = result.Fitted.Method;
            Add(result.Input.Field, set is null ? method : method.Core!, predictions, set is null && first.Totals);
        }

        var twice = columns
            .CountBy(column => column.Name, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(name => name.Value > 1)
            .Key;
        InputException.Unless(twice is null, $"Two results would both be called '{twice}'. Rename that field.");
        targets!.Write(AddedFields.Append(targets.Columns, [.. columns], context));
        return new(results, factors);

        RestoredField Restore(int i)
        {
            var field = factors.Fields[i];
            var predictions = new Predictions(kriged[0].Outcomes.Length, field.Bands.Count);
            set!.Scale.Restore(i, kriged, predictions, set.NewBatch());
            Add(field.Input.Field, field.Method, predictions, first.Totals);
            return field with
            {
                Account = PredictJob.Account(field.Input, field.Method, targets!, predictions, context),
            };
        }

        // The area is the same for all, and is written once.
        void Add(string field, Interpolator method, Predictions predictions, bool withTotals)
        {
            var totals = withTotals ? PredictJob.Totals(method, predictions, targets!.Sizes!).ToArray() : [];
            columns.AddRange(columns.Count == 0 ? totals.Take(1) : []);
            columns.AddRange(
                PredictJob
                    .Columns(method, predictions)
                    .Concat(totals.Skip(1))
                    .Select(column => column with { Name = $"{field.TrimStart('@')}_{column.Name}" })
            );
        }
    }
}
