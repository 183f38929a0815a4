using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>The inputs that are read before the samples, as they may give the CRS of the work.</summary>
internal sealed record DesignSources(RasterLayout? Like, PointList? Planned, PointList? Candidates, Crs? Crs)
{
    public static DesignSources Read(DesignRequest request, JobContext context)
    {
        var like = request.Grid.Like is null ? null : Sources.ReadLayout(request.Grid.Like, context);
        var planned = ReadPoints(request.Planned);
        var candidates = ReadPoints(request.Proposal?.Candidates);
        var other = request.Input.IsNone
            ? MaskPolygons.CrsOf(request.Grid, context) ?? planned?.Source.Crs ?? candidates?.Source.Crs
            : null;
        return new(like, planned, candidates, like?.Crs ?? other);

        PointList? ReadPoints(SourceRequest? source) =>
            source is null ? null : context.WithRetry(() => PointList.Read(source, context));
    }
}

/// <summary>A design whose area is laid out. Its <see cref="Survey"/> has the existing sites alone.</summary>
internal sealed record PreparedDesign(
    Survey Survey,
    DesignRegion Region,
    RegionCells Cells,
    SiteSet? Planned,
    SiteSet? Grid,
    SiteSet? Candidates
)
{
    public static PreparedDesign Of(
        DesignRequest request,
        DesignSources sources,
        DesignInputs inputs,
        Spacings? spacings,
        JobContext context
    )
    {
        var input = inputs.Input;
        var space = inputs.Input.Samples.Space;
        var planned = sources.Planned?.Locate("planned", inputs, inputs.Existing, context);
        var known = planned is null ? inputs.Existing : inputs.Existing.Then(planned.Places).Distinct(space);
        var candidates = sources.Candidates?.Locate("proposed", inputs, known, context);

        var like = sources.Like is null ? null : GridLayout.Adopt(sources.Like, input.Crs);
        var region = DesignRegion.Of(request.Grid, like, input, known.AsSamples(space, inputs.Linear), context);
        var grid =
            request.Spacing is { } target && spacings is not null
                ? new SiteSet("grid", SiteGrid.Lay(target, spacings.Of(target.Pattern), region, inputs))
                : null;
        var added = request.Proposal?.Count ?? grid?.Places.Count ?? 0;
        var cells = new RegionCells(region, like ?? region.ChooseLayout(request.Grid, input, known.Count, added));

        var kriging = inputs.Linear with { Block = SiteGrid.InCoordinates(request.Spacing?.Block, region, space) };
        var area = cells.Area(inputs, kriging, context);
        var surveySpace = input.IsNone ? space.Around(area.Cells.X, area.Cells.Y) : space;
        var survey = new Survey(surveySpace, kriging, area, inputs.Existing) { Data = input.Samples.Secondary };
        var centres = area.Cells.AsSamples(survey.Space, survey.Kriging);
        DesignDiagnostics.CheckPlaces(centres, "INPUT", inputs.Existing, context);
        DesignDiagnostics.CheckPlaces(centres, $"{Setting.Planned}", planned?.Places, context);
        DesignDiagnostics.CheckPlaces(centres, $"{Setting.Candidates}", candidates?.Places, context);
        if (request.Proposal is not null)
        {
            DesignDiagnostics.CheckRange(survey, centres, context);
        }

        return new(survey, region, cells, planned, grid, candidates);
    }
}
