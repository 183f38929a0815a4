using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// The inputs that are read before the samples, as they may give the <paramref name="Crs"/> of the work.
/// </summary>
internal sealed record DesignSources(RasterLayout? Like, PointList? Planned, PointList? Candidates, Crs? Crs)
{
    public static DesignSources Read(DesignRequest request, JobContext context)
    {
        var like = request.Grid.Like is null ? null : Sources.ReadLayout(request.Grid.Like, context);
        var planned = PointList.Read(request.Planned, context);
        var candidates = PointList.Read(request.Proposal?.Candidates, context);
        var other = request.Input.IsNone
            ? MaskPolygons.CrsOf(request.Grid, context) ?? planned?.Source.Crs ?? candidates?.Source.Crs
            : null;
        return new(like, planned, candidates, like?.Crs ?? other);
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
        var grid = request.Spacing is { } target
            ? new SiteSet("grid", SiteGrid.Lay(target, spacings!.Of(target.Pattern), region, inputs))
            : null;
        var added = request.Proposal?.Count ?? grid?.Places.Count ?? 0;
        var cells = new RegionCells(region, like ?? region.Lay(request.Grid, input, known.Count, added));

        var kriging = inputs.Linear with { Block = SiteGrid.InCoordinates(request.Spacing?.Block, region, space) };
        var area = cells.Area(inputs, kriging, context);
        var survey = new Survey(
            input.IsNone ? space.Around(area.Cells.X, area.Cells.Y) : space,
            kriging,
            area,
            inputs.Existing
        )
        {
            Data = input.Samples.Secondary,
        };
        context.Warn(
            DesignDiagnostics.OfPlaces(
                survey,
                ("INPUT", inputs.Existing),
                ($"{Setting.Planned}", planned?.Places),
                ($"{Setting.Candidates}", candidates?.Places)
            )
        );
        context.Warn(DesignDiagnostics.OfModel(survey, request));
        return new(survey, region, cells, planned, grid, candidates);
    }
}
