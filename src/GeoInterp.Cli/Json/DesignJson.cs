using System.Text.Json.Nodes;
using GeoInterp.Gdal;
using GeoInterp.Jobs;
using static GeoInterp.Cli.JsonParts;

namespace GeoInterp.Cli;

/// <summary>The JSON of design.</summary>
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
        json.With(JsonParts.Of(result.Method.Model, result.Report));
        if (request.Spacing is { } wanted && result.Spacings is { } spacings)
        {
            json["target_error"] = wanted.TargetError;
            json["block_size"] = wanted.Block?.Width;
            json["square_spacing"] = Number(spacings.Square);
            json["triangular_spacing"] = Number(spacings.Triangular);
        }

        return result.Layout is { } layout ? json.With(OfArea(result, layout)) : json;
    }

    private static JsonObject OfArea(DesignResult result, RasterLayout layout)
    {
        var last = result.Stages[^1];
        return new()
        {
            ["cell_size"] = layout.CellWidth,
            ["extent"] = JsonParts.Of(GridLayout.Extent(layout)),
            ["cells"] = result.Cells,
            ["criterion"] = result.Request.Proposal?.Criterion.ToString().ToLowerInvariant(),
            ["pair_distance"] = result.PairDistance,
            ["before"] = Of(result.Stages[0]),
            ["with_planned"] = result.Request.Planned is null ? null : Of(result.Stages[1]),
            ["after"] = Of(last),
            ["sites"] = List(last.Curve.Index(), site => new JsonObject
            {
                ["x"] = last.Added.X[site.Index],
                ["y"] = last.Added.Y[site.Index],
                ["mean_variance"] = Number(site.Item.Mean),
                ["max_variance"] = Number(site.Item.Max),
            }),
        };
    }

    private static JsonObject Of(DesignStage stage) =>
        new()
        {
            ["sites"] = stage.Total,
            ["mean_variance"] = Number(stage.Variance.Mean),
            ["max_variance"] = Number(stage.Variance.Max),
        };
}
