using System.Text.Json.Nodes;
using GeoInterp.Reports;
using static GeoInterp.Workbench.Json;

namespace GeoInterp.Workbench;

/// <summary>The lags, their map and cloud, and the curves of a model.</summary>
internal static class VariogramViews
{
    private const int ExtremePairs = 50;

    /// <summary>Sends the pooled lags, the histogram on their scale, and the variogram map as a column.</summary>
    public static Answer Lags(ViewContext context)
    {
        var result = context.Variogram();
        var json = context.Commands.Json(result);
        var variogram = result.Variogram;
        var map = VariogramMap.ForDisplay(result.Samples, variogram.Settings, variogram.Grid, context.Job.Workers);
        json["lagSize"] = variogram.Grid.Size;
        json["cutoff"] = variogram.Grid.Cutoff;
        json["side"] = map.Cells.Side;
        json["reach"] = (map.Cells.Rings + 0.5) * map.Cells.Size;
        json["histogram"] = Bins(result.Samples.Values);
        return new(json, [.. map.Points.Select(cell => cell?.Gamma ?? double.NaN)]);
    }

    public static Answer Direction(ViewContext context) => new(context.Commands.Json(context.Variogram()));

    /// <summary>Sends a random subset of the pairs, and the most extreme.</summary>
    public static Answer Cloud(ViewContext context)
    {
        var result = context.Variogram();
        var cloud = VariogramCloud.Of(result.Samples, result.Variogram.Settings);
        var pairs = Thinning.Thin(cloud.Pairs).Union(cloud.Extremes(ExtremePairs)).ToArray();
        int[] samples = [.. pairs.SelectMany(pair => new[] { pair.First, pair.Second }).Distinct().Order()];
        return new(
            new()
            {
                ["cutoff"] = cloud.Grid.Cutoff,
                ["isPart"] = pairs.Length < cloud.Pairs.Count || cloud.SampleCount < result.Samples.Count,
                ["samples"] = List(samples, sample => DataViews.Describe(result.Input, sample)),
                ["pairs"] = List(pairs, pair => new JsonObject
                {
                    ["distance"] = pair.Distance,
                    ["gamma"] = pair.Gamma,
                    ["ends"] = new JsonArray(samples.BinarySearch(pair.First), samples.BinarySearch(pair.Second)),
                }),
            }
        );
    }

    /// <summary>The columns are distances, the mean of all directions, and the variogram along an azimuth.</summary>
    public static Answer Curves(ViewContext context)
    {
        var model = VariogramModel.Parse(context.Question.Word("model"));
        var cutoff = context.Question.Number("cutoff");
        InputException.Unless(model.IsComplete, "Give every parameter of the model, or fit it.");
        var distances = new Interval(1e-6 * cutoff, cutoff).Divide(120);
        var directional = context.Question.Optional("azimuth") is { } azimuth ? model.Gamma(distances, azimuth) : [];
        return new([], distances, model.MeanGamma(distances, null), directional);
    }
}
