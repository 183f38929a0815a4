namespace GeoInterp.Jobs;

/// <summary>Finds where to sample next, and the kriging variance before and after.</summary>
internal static class DesignJob
{
    public static DesignResult Run(DesignRequest request, JobContext context)
    {
        request.Check();
        var output = request.Output is null ? null : new TableOutput(request.Output, located: true, context);
        using var raster = request.VarianceOutput is { } path
            ? new VarianceRaster(path, request.Storage, context)
            : null;
        var sources = DesignSources.Read(request, context);
        var (input, method) = DesignInputs.Read(request, sources.Crs, context);
        output?.Check(input.Crs);

        var inputs = DesignInputs.Fit(request, input, method, context);
        var spacings = request.Spacing is null
            ? null
            : context.Stage("spacing", () => SiteGrid.Spacings(request.Spacing, inputs, context));
        var result = new DesignResult(request, input, inputs.Method, inputs.Report) { Spacings = spacings };
        if (!request.NeedsArea)
        {
            return result;
        }

        var design = PreparedDesign.Of(request, sources, inputs, spacings, context);
        raster?.Check(design.Cells.Layout);
        var proposal = request.Proposal is null
            ? null
            : context.Stage("search", () => Proposal.Of(request.Proposal, design, inputs, context));
        SiteSet[] additions = [.. new[] { design.Planned, design.Grid, proposal?.Sites }.OfType<SiteSet>()];
        var (stages, final) = context.Stage("variance", () => DesignStages.Of(design, additions, request, context));
        result = result with
        {
            Method = result.Method with { Window = final.Kriging.Window },
            Layout = design.Cells.Layout,
            Cells = final.Area.Cells.Count,
            Stages = stages,
            PairDistance = proposal?.PairDistance,
        };
        context.Note(DesignDiagnostics.OfEdge(result));
        raster?.Write(final, design.Cells, result);
        if (output is not null)
        {
            SiteTable.Write(output, additions[^1], stages[^1].Curve, input.Crs, context);
        }

        return result;
    }
}
