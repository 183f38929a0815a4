using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Looks for grids and cell types that would hide the samples.</summary>
internal static class GridChecks
{
    public static IEnumerable<string> Warnings(GridRequest request, RasterLayout layout, LoadedSamples input)
    {
        var samples = SampleExtent.Of(input.Samples);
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

        var unit = (input with { Crs = input.SourceCrs }).Unit;
        if (request is { Grid.Like: not null, Input.Crs: null } && unit != input.Unit)
        {
            yield return $"The CRS of {Setting.Like} measures in {input.Unit}, and the samples' own in {unit}. Ranges "
                + $"and radii are taken in {input.Unit}.";
        }

        var old = GridRequest.VariancePathFor(request.Output);
        if (request is { VarianceOutput: null, OwnBands: null } && File.Exists(old))
        {
            yield return $"'{old}' is from another run, and does not describe this estimate. Delete it if it is not "
                + "needed.";
        }
    }

    /// <summary>
    /// The type of the cells: float32 where it holds the values. It has seven digits, and its range ends near 1e±38,
    /// which a variance reaches twice as soon.
    /// </summary>
    public static CellType ChooseType(GridRequest request, Samples samples, JobContext context)
    {
        var kriging = request.Method as Kriging;
        var mean = kriging?.Mean ?? 0;
        var spread = kriging?.Model.Sill < double.PositiveInfinity ? 3 * Math.Sqrt(kriging.Model.Sill) : 0;
        var (least, most) = samples.Count > 0 ? BoundingBox.Range(samples.Values) : (mean - spread, mean + spread);
        var span = most - least;
        var size = Math.Max(-least, most);
        var limit = request.VarianceOutput is null ? 1e32 : 1e16;
        var fits = size < limit && (span == 0 || (span > 1e-4 * size && span > 1 / limit));
        if (fits || request.Storage.Type == CellType.Float64 || kriging?.Indicators is not null)
        {
            return request.Storage.Type ?? CellType.Float32;
        }

        var problem = $"Values from {Text.Exact(least)} to {Text.Exact(most)} would lose their detail in float32";
        if (request.Storage.Type is { } given)
        {
            context.Warn($"{problem}. Use {Setting.Type} float64.");
            return given;
        }

        context.Note($"{problem}, so the rasters are float64.");
        return CellType.Float64;
    }
}
