using System.Text.Json.Nodes;

namespace GeoInterp.Workbench;

internal static class Json
{
    public static JsonArray List<TItem>(IEnumerable<TItem> items, Func<TItem, JsonNode?> convert) =>
        [.. items.Select(convert)];

    public static JsonArray Bins(double[] values)
    {
        var histogram = values.Length == 0 ? new(0, 1, []) : Histogram.Of(values);
        return List(histogram.Counts.Index(), bin => new JsonObject
        {
            ["from"] = histogram.Edge(bin.Index),
            ["to"] = histogram.Edge(bin.Index + 1),
            ["count"] = bin.Item,
        });
    }
}
