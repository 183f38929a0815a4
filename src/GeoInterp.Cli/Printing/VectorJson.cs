using System.Text.Json.Nodes;
using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>The JSON of voronoi, triangulate and contour.</summary>
internal static class VectorJson
{
    public static JsonObject Of(VoronoiResult result) =>
        Of(result.Input, hasValues: false)
            .With(
                new()
                {
                    ["polygons"] = result.Polygons,
                    ["outside"] = result.Outside,
                    ["area"] = result.Area,
                    ["extent"] = new JsonArray(
                        result.Extent.MinX,
                        result.Extent.MinY,
                        result.Extent.MaxX,
                        result.Extent.MaxY
                    ),
                }
            );

    public static JsonObject Of(TriangulateResult result) =>
        Of(result.Input, result.Input.Field != "")
            .With(
                new()
                {
                    ["triangles"] = result.Triangles,
                    ["masked"] = result.Masked,
                    ["flat"] = result.Flat,
                }
            );

    public static JsonObject Of(ContourResult result) =>
        new()
        {
            ["crs"] = JsonParts.Of(result.Crs),
            ["band"] = result.Request.Band,
            ["min"] = result.Min,
            ["max"] = result.Max,
            ["interval"] = result.Request.Levels.Interval,
            ["base"] = result.Request.Levels.Interval is null ? null : result.Request.Levels.Base,
            ["levels"] = JsonParts.List(result.Levels, level => level),
            ["filled"] = result.Request.IsFilled,
            ["features"] = result.Features,
        };

    private static JsonObject Of(LoadedSamples input, bool hasValues)
    {
        var json = JsonParts.Of(input);
        json["field"] = input.Field == "" ? null : input.Field;
        json["rows"]!["conflicting_places"] = hasValues ? input.Samples.ConflictCount : null;
        return json;
    }
}
