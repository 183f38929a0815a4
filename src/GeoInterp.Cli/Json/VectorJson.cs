using System.Text.Json.Nodes;
using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>The JSON of voronoi, triangulate and contour.</summary>
internal static class VectorJson
{
    public static JsonObject Of(VoronoiResult result)
    {
        var json = Of(result.Input, hasValues: false);
        json["polygons"] = result.Polygons;
        json["outside"] = result.Outside;
        json["area"] = result.Area;
        json["extent"] = JsonParts.Of(result.Extent);
        return json;
    }

    public static JsonObject Of(TriangulateResult result)
    {
        var json = Of(result.Input, hasValues: result.Input.Field != "");
        json["triangles"] = result.Triangles;
        json["masked"] = result.Masked;
        json["flat"] = result.Flat;
        return json;
    }

    public static JsonObject Of(ContourResult result) =>
        new()
        {
            ["crs"] = JsonParts.Of(result.Crs),
            ["band"] = result.Request.Band,
            ["min"] = result.Min,
            ["max"] = result.Max,
            ["interval"] = result.Request.Levels.Interval,
            ["base"] = result.Request.Levels.Interval is null ? null : result.Request.Levels.Base,
            ["levels"] = JsonParts.Numbers(result.Levels),
            ["filled"] = result.Request.IsFilled,
            ["features"] = result.Features,
        };

    private static JsonObject Of(LoadedSamples input, bool hasValues)
    {
        var json = JsonParts.Of(input);
        json["field"] = input.Field == "" ? null : input.Field;
        json["rows"]?["conflicting_places"] = hasValues ? input.Samples.ConflictCount : null;
        return json;
    }
}
