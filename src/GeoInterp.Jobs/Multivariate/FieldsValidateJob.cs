using GeoInterp.Algorithms;

namespace GeoInterp.Jobs;

/// <summary>Validates several fields. Their residuals go to one table, field after field.</summary>
internal static class FieldsValidateJob
{
    public static FieldsResult<ValidateResult> Run(FieldsRequest<ValidateRequest> request, JobContext context)
    {
        var first = request.Each[0];
        var output = first.Output is null ? null : new ResidualTable(first.Output, context);
        if (request.Factors is null)
        {
            var fields = context.Each(request.Names, i =>
                ValidateJob.Run(request.Each[i] with { Output = null }, context)
            );
            context.Warn(EachField.PerfectCorrelations(Array.ConvertAll(fields, one => one.Input)));
            output?.WriteFields(
                [.. fields.Select(one => (one.Ranking[0].Validation, one.Test ?? one.Input))],
                fields.Any(one => one.Ranking[0].Surface.Interpolator.HasVariance)
            );
            return new(fields);
        }

        InputException.Unless(
            request.Each.All(one => one.Methods.Count == 1),
            $"With {Setting.Factors}, validate takes one {Setting.Method} and one {Setting.Model}. Run it once for "
                + "each that you compare."
        );
        first.Methods[0].Check();
        var set = new FactorSet(request.Factors, request.Names, first.Input, first.Methods[0], context);
        (LoadedSamples[] Fields, LoadedSamples[] Factors)? test = first.TestSet is null
            ? null
            : set.LoadTestSet(first.TestSet, context);
        var factors = context.Each(set.Names, i =>
            ValidateJob.Run(
                request.Each[i] with
                {
                    Input = set.InputOf(i, first.Input),
                    Methods = [FactorSet.MethodOf(request.Each[i].Methods[0])],
                    DerivedTest = test?.Factors[i],
                    Output = null,
                },
                context
            )
        );
        var restored = set.Restore(Array.ConvertAll(factors, one => one.Ranking[0].Validation));
        output?.WriteFields([.. restored.Zip(test?.Fields ?? set.Fields)], hasVariance: true);
        return new(factors, set.With(restored));
    }
}
