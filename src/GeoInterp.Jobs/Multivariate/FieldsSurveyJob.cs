using GeoInterp.Algorithms;

namespace GeoInterp.Jobs;

/// <summary>The statistics and the variograms of several fields, or of their factors.</summary>
internal static class FieldsSurveyJob
{
    public static FieldsResult<InfoResult> Run(FieldsRequest<InputRequest> request, JobContext context)
    {
        var results = context.Each(request.Names, field => InfoJob.Run(request.Each[field], context));
        context.Warn(EachField.PerfectCorrelations(Array.ConvertAll(results, one => one.Input!)));
        return new(results);
    }

    public static FieldsResult<VariogramResult> Run(FieldsRequest<VariogramRequest> request, JobContext context)
    {
        var first = request.Each[0];
        var table = first.Output is null ? null : new TableOutput(new(first.Output), located: false, context);
        InputException.Unless(
            request.Factors is null || (first.Threshold is null && first.Input.Covariable is null),
            $"{Setting.Factors} gives the variograms of the factors. Leave out {Setting.Threshold} and "
                + $"{Setting.Covariable}."
        );
        first.Subject.Check();
        var set = request.Factors is { } settings
            ? new FactorSet(settings, request.Names, first.Input, first.Subject, context)
            : null;
        var results = context.Each(set?.Names ?? request.Names, i =>
        {
            var own = request.Each[i] with { Output = null };
            own = set is null
                ? own
                : own with
                {
                    Input = set.InputOf(i, own.Input),
                    Subject = FactorSet.MethodOf(own.Subject).Core!,
                };
            return VariogramJob.Run(own, context);
        });
        context.Warn(set is null ? EachField.PerfectCorrelations(Array.ConvertAll(results, one => one.Input)) : []);
        table?.Write(
            results.Sum(one => one.Variogram.Points.Count),
            [
                TableOutput.Texts(
                    "field",
                    results.SelectMany(one => one.Variogram.Points, (one, _) => one.Input),
                    input => input.Field
                ),
                .. VariogramJob.Columns([.. results.SelectMany(one => one.Variogram.Points)]),
            ]
        );
        return new(results, set?.Result);
    }
}
