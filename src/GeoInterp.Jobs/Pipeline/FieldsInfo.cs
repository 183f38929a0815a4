namespace GeoInterp.Jobs;

internal static class FieldsInfo
{
    /// <summary>Describes each field. It fits nothing, so it needs no more of the pipeline than its messages.</summary>
    public static FieldsResult<InfoResult> Run(FieldsRequest<InputRequest> request, JobContext context)
    {
        var results = context.Each(request.Names, field => InfoJob.Run(request.Each[field], context));
        if (request.IsSeveral)
        {
            context.Warn(Pipeline.PerfectCorrelations([.. results.Select(one => one.Input).OfType<LoadedSamples>()]));
        }

        return new(results);
    }
}
