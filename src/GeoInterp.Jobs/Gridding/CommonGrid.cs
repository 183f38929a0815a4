using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Puts fields that were measured at different places on one grid, which holds them all.</summary>
internal static class CommonGrid
{
    public static PreparedGrid[] Of(PreparedGrid[] grids, Pipeline pipeline)
    {
        // The cell type must suit the fields, which are what is written, and not their factors.
        var types = pipeline
            .Factors?.Fields.Select(field => GridChecks.ChooseType(grids[0].Request, field.Samples, pipeline.Context))
            .ToArray()
            ?? Array.ConvertAll(grids, grid => grid.Type);
        var type = types.Contains(CellType.Float64) ? CellType.Float64 : CellType.Float32;
        var layout =
            grids.DistinctBy(grid => GridLayout.Options(grid.Layout)).Count() == 1 ? grids[0].Layout : Around(grids);

        // The levels are those of the field that is latest in time, or that spans most height.
        var levels = grids.OrderByDescending(Depth).First().Levels;
        return Array.ConvertAll(grids, grid =>
            grid with
            {
                Layout = layout,
                Levels = levels,
                Type = type,
                Mask = grid.Polygons is null ? null : new(grid.Polygons, layout),
                Method = PreparedGrid.ForCells(grid.Method, grid.Request, layout, levels),
            }
        );
    }

    private static double Depth(PreparedGrid grid) =>
        grid.Input.Samples is { Space.Third: ThirdAxis.Time, Z: { } times }
            ? times.Max()
            : grid.Input.Samples.ThirdSpan;

    private static RasterLayout Around(PreparedGrid[] grids)
    {
        var boxes = Array.ConvertAll(grids, grid => MaskPolygons.Cover(grid.Polygons, grid.Input.Samples));
        var cover = new BoundingBox(
            boxes.Min(box => box.MinX),
            boxes.Min(box => box.MinY),
            boxes.Max(box => box.MaxX),
            boxes.Max(box => box.MaxY)
        );
        return GridLayout.Choose(
            grids[0].Request.Grid,
            grids.OrderByDescending(grid => grid.Input.Samples.Count).First().Input,
            cover
        );
    }
}
