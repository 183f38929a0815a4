using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using GeoInterp.Gdal;
using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>The JSON that several commands share. A key, once released, stays.</summary>
internal static class JsonParts
{
    private static JsonSerializerOptions Unescaped =>
        new(JsonSerializerOptions.Default) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>A number, or null for NaN and infinity, which JSON lacks.</summary>
    public static JsonNode? Number(double? value) =>
        value is { } number && double.IsFinite(number) ? number : (JsonNode?)null;

    public static JsonArray Numbers(IEnumerable<double> values) => List(values, value => Number(value));

    public static JsonArray Of(BoundingBox box) => Numbers([box.MinX, box.MinY, box.MaxX, box.MaxY]);

    public static JsonArray List<TItem>(IEnumerable<TItem> items, Func<TItem, JsonNode?> convert) =>
        [.. items.Select(convert)];

    /// <summary>Copies more keys into an object, over any that it has, and returns it.</summary>
    public static JsonObject With(this JsonObject json, JsonObject more)
    {
        foreach (var (key, value) in more)
        {
            json[key] = value?.DeepClone();
        }

        return json;
    }

    public static string Serialise(this JsonObject json, bool isIndented) =>
        json.ToJsonString(new(Unescaped) { WriteIndented = isIndented });

    public static JsonObject Of(JobContext context) =>
        new()
        {
            ["outputs"] = List(context.Outputs.Names, name => name),
            ["warnings"] = List(context.Warnings, warning => OptionText.Spell(warning)),
            ["seconds"] = new JsonObject(
                context.Seconds.Select(stage => KeyValuePair.Create(stage.Key, (JsonNode?)stage.Value))
            ),
        };

    public static JsonObject Tiles(int total, int computed) =>
        new()
        {
            ["total"] = total,
            ["computed"] = computed,
            ["reused"] = total - computed,
        };

    public static string? Of(Crs? crs) => crs?.Code ?? crs?.Wkt;

    public static JsonObject Of(LoadedSamples input) =>
        new()
        {
            ["field"] = input.Field,
            ["crs"] = Of(input.Crs),
            ["distance_unit"] = input.Crs is null ? null : input.Unit,
            ["samples"] = input.Samples.Count,
            ["rows"] = new JsonObject
            {
                ["read"] = input.Rows.Read,
                ["used"] = input.Rows.Used,
                ["no_location"] = input.Rows.NoLocation,
                ["not_reprojected"] = input.Rows.NotReprojected,
                ["no_value"] = input.Rows.NoValue,
                ["missing_code"] = input.Rows.MissingCode,
                ["below_limit"] = input.Rows.BelowLimit,
                ["duplicates"] = input.Samples.MergedCount,
                ["conflicting_places"] = input.Samples.ConflictCount,
            },
        };

    public static JsonObject Of(VariogramModel? model, FitReport report) =>
        new()
        {
            ["model"] = model?.ToString(),
            ["nugget"] = Number(model?.Nugget),
            ["sill"] = Number(model?.Sill),
            ["range"] = Number(model?.Range),
            ["fit"] = report.Fit?.Method.ToString().ToLowerInvariant(),
            ["converged"] = report.Fit?.Converged,
        };

    public static JsonObject Of(Scores scores) =>
        new()
        {
            ["count"] = scores.Count,
            ["mean_error"] = Number(scores.MeanError),
            ["mae"] = Number(scores.Mae),
            ["rmse"] = Number(scores.Rmse),
            ["mean_squared_error"] = Number(scores.MeanSquaredError),
            ["mean_standardised_error"] = Number(scores.MeanStandardisedError),
            ["mean_squared_standardised_error"] = Number(scores.MeanSquaredStandardisedError),
            ["mean_variance"] = Number(scores.MeanVariance),
            ["coverage_95"] = Number(scores.Coverage95),
            ["crps"] = Number(scores.Crps),
        };
}
