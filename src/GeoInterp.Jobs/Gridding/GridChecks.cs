using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Looks for grids and cell types that would hide the samples.</summary>
internal static class GridChecks
{
    public static IEnumerable<string> Warnings(GridRequest request, RasterLayout layout, LoadedSamples input)
    {
        var samples = GridLayout.Around(input.Samples);
        var extent = GridLayout.Extent(layout);
        double[] turns = input.Samples.Space.IsPlane ? [0] : [-360, 0, 360];
        if (
            !turns.Any(turn => samples.MinX + turn <= extent.MaxX && extent.MinX <= samples.MaxX + turn)
            || samples.MinY > extent.MaxY
            || extent.MinY > samples.MaxY
        )
        {
            yield return "The grid lies wholly outside the samples' extent, so every cell is extrapolated. Check its "
                + "extent and the CRS.";
        }
        else if (
            input.Samples.Count > 1
            && samples.Width < layout.CellWidth
            && samples.Height < layout.CellHeight
            && layout.Width * (long)layout.Height > 1
        )
        {
            yield return "All the samples would fit in one cell, so the map cannot show their pattern. Check the cell "
                + "size, and that their coordinates are not degrees read as metres.";
        }

        if (
            request is { Grid.Like: not null, Input.Crs: null }
            && (input with { Crs = input.SourceCrs }).Unit is var unit
            && unit != input.Unit
        )
        {
            yield return $"The CRS of {Setting.Like} measures in {input.Unit}, and the samples' own in {unit}. Ranges "
                + $"and radii are taken in {input.Unit}.";
        }

        if (
            request is { VarianceOutput: null, OwnBands: null }
            && GridRequest.VariancePathFor(request.Output) is var old
            && File.Exists(old)
        )
        {
            yield return $"'{old}' is from another run, and does not describe this estimate. Delete it if it is not "
                + "needed.";
        }
    }

    /// <summary>
    /// float32 has seven digits, and its range ends near 1e±38, which a variance reaches twice as soon.
    /// </summary>
    public static CellType ChooseType(GridRequest request, Samples samples, JobContext context)
    {
        var mean = (request.Method as Kriging)?.Mean ?? 0;
        var spread = (request.Method as Kriging)?.Model.Sill is var sill and < double.PositiveInfinity
            ? 3 * Math.Sqrt(sill.Value)
            : 0;
        var (least, most) = samples.Count > 0 ? BoundingBox.Range(samples.Values) : (mean - spread, mean + spread);
        var span = most - least;
        var size = Math.Max(-least, most);
        var limit = request.VarianceOutput is null ? 1e32 : 1e16;
        if (
            request.Storage.Type == CellType.Float64
            || request.Method is Kriging { Indicators: not null }
            || (size < limit && (span == 0 || (span > 1e-4 * size && span > 1 / limit)))
        )
        {
            return request.Storage.Type ?? CellType.Float32;
        }

        var problem = $"Values from {Text.Exact(least)} to {Text.Exact(most)} would lose their detail in float32";
        context.Note(request.Storage.Type is null ? [$"{problem}, so the rasters are float64."] : []);
        context.Warn(request.Storage.Type is null ? [] : [$"{problem}. Use {Setting.Type} float64."]);
        return request.Storage.Type ?? CellType.Float64;
    }
}
