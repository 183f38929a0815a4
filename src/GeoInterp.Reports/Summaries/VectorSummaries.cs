using GeoInterp.Jobs;
using static GeoInterp.Reports.Phrases;

namespace GeoInterp.Reports;

/// <summary>The summaries of voronoi, triangulate and contour.</summary>
internal static class VectorSummaries
{
    public static Summary Of(VoronoiResult result)
    {
        var summary = Of(result.Input);
        var box = result.Extent;
        double[] edges = [box.MinX, box.MinY, box.MaxX, box.MaxY];
        var extent = $"{Setting.Extent} {string.Join(' ', edges.Select(Text.Exact))}";
        summary.Add("Clip", result.IsMasked ? "the mask" : extent);
        summary.Add("Polygons", Text.Count(result.Polygons) + LeftOut(result.Outside, "outside the area"));
        summary.Add("Area", $"{Number(result.Area, 7)} {result.Input.Unit}²");
        return summary;
    }

    public static Summary Of(TriangulateResult result)
    {
        var summary = Of(result.Input);
        var leftOut = LeftOut(result.Masked, "masked") + LeftOut(result.Flat, "flat");
        summary.Add("Triangles", Text.Count(result.Triangles) + leftOut);
        return summary;
    }

    public static Summary Of(ContourResult result)
    {
        var summary = new Summary();
        var request = result.Request;
        var levels = result.Levels;
        var range = $"from {Number(result.Min, 5)} to {Number(result.Max, 5)}";
        summary.Add("Raster", $"band {request.Band} of '{request.Raster}', {range}");
        summary.Add("CRS", result.Crs?.ToString() ?? "none");
        if (request.Levels.Interval is { } interval)
        {
            var start = request.Levels.Base == 0 ? "" : $" {Setting.Base} {Text.Exact(request.Levels.Base)}";
            summary.Add("Interval", $"{Setting.Interval} {Text.Exact(interval)}{start}");
        }

        summary.Add("Levels", $"{Text.Count(levels.Length)}, from {Text.Exact(levels[0])} to {Text.Exact(levels[^1])}");
        summary.Add(request.IsFilled ? "Bands" : "Lines", Text.Count(result.Features));
        return summary;
    }

    private static Summary Of(LoadedSamples input)
    {
        var summary = new Summary();
        summary.AddInput(input);
        if (input.Field == "")
        {
            summary.Facts[0] = new("Samples", OptionText.Spell($"{Text.Count(input.Samples.Count)} in {input.Place}"));
        }

        return summary;
    }

    private static string LeftOut(int count, string why) => count == 0 ? "" : $", and {Text.Count(count)} {why}";
}
