using System.Text.Json.Nodes;
using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using static GeoInterp.Cli.JsonParts;

namespace GeoInterp.Cli;

internal static class DesignJson
{
    public static JsonObject Of(DesignResult result)
    {
        var request = result.Request;
        var json = JsonParts.Of(result.Input);
        json["field"] = request.Input.Value is null ? null : result.Input.Field;
        json["method"] = result.Method.Name;
        json["options"] = OptionText.All(result.Method);
        json["transform"] = Text.Hyphenated(result.Method.Transform);
        return json.With(JsonParts.Of(result.Method.Model, result.Report)).With(OfSpacing(result)).With(OfArea(result));
    }

    private static JsonObject OfSpacing(DesignResult result) =>
        result.Spacings is not { } spacings
            ? []
            : new()
            {
                ["target_error"] = result.Request.Spacing!.TargetError,
                ["block_size"] = result.Request.Spacing.Block?.Width,
                ["square_spacing"] = Number(spacings.Square),
                ["triangular_spacing"] = Number(spacings.Triangular),
            };

    private static JsonObject OfArea(DesignResult result)
    {
        if (result.Layout is not { } layout)
        {
            return [];
        }

        var extent = GridLayout.Extent(layout);
        var last = result.Stages[^1];
        var json = new JsonObject
        {
            ["cell_size"] = layout.CellWidth,
            ["extent"] = new JsonArray(extent.MinX, extent.MinY, extent.MaxX, extent.MaxY),
            ["cells"] = result.Cells,
            ["criterion"] = result.Request.Proposal?.Criterion.ToString().ToLowerInvariant(),
            ["pair_distance"] = result.PairDistance,
            ["before"] = Of(result.Stages[0]),
            ["with_planned"] = result.Request.Planned is null ? null : Of(result.Stages[1]),
            ["after"] = Of(last),
        };
        json["sites"] = List(last.Curve.Index(), site => new JsonObject
        {
            ["x"] = last.Added.X[site.Index],
            ["y"] = last.Added.Y[site.Index],
            ["mean_variance"] = Number(site.Item.Mean),
            ["max_variance"] = Number(site.Item.Max),
        });
        return json;
    }

    private static JsonObject Of(DesignStage stage) =>
        new()
        {
            ["sites"] = stage.Total,
            ["mean_variance"] = Number(stage.Variance.Mean),
            ["max_variance"] = Number(stage.Variance.Max),
        };
}
