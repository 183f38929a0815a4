using System.Text.Json.Nodes;
using GeoInterp.Gdal;
using GeoInterp.Jobs;
using static GeoInterp.Cli.JsonParts;

namespace GeoInterp.Cli;

/// <summary>The JSON of info and variogram.</summary>
internal static class SurveyJson
{
    private const int ListedOutliers = 1000;

    public static JsonObject Of(InfoResult result)
    {
        var json = new JsonObject { ["layers"] = List(result.Layers, Of) };
        return result is { Input: { } input, Summary: { } summary }
            ? json.With(JsonParts.Of(input)).With(Of(summary.Values)).With(Of(summary, input))
            : json;
    }

    public static JsonObject Of(VariogramResult result) =>
        JsonParts.Of(result.Input).With(JsonParts.Of(result.Model, result.Report)).With(OfLagsAndTerms(result));

    private static JsonObject OfLagsAndTerms(VariogramResult result) =>
        new()
        {
            ["partial_sill"] = Number(result.Model?.Sill - result.Model?.Nugget),
            ["relative_nugget"] = result.Model is { HasSill: true } model ? Number(model.Nugget / model.Sill) : null,
            ["reduced_chi_square"] = Number(result.ReducedChiSquare),
            ["terms"] = List(result.Model?.Terms ?? [], Of),
            ["lags"] = List(result.Variogram.Points, lag => new JsonObject
            {
                ["distance"] = lag.Distance,
                ["pairs"] = lag.Pairs,
                ["gamma"] = Number(lag.Gamma),
                ["standard_error"] = Number(lag.StandardError),
                ["azimuth"] = lag.Azimuth,
                ["dip"] = lag.Dip,
                ["time_lag"] = lag.Time,
                ["sample_share"] = lag.Share,
            }),
            ["directions"] = List(result.Variogram.Settings.Azimuths, azimuth => new JsonObject
            {
                ["azimuth"] = azimuth,
                ["sill"] = Number(result.Variogram.Plateau(azimuth).Sill),
                ["range"] = Number(result.Variogram.Plateau(azimuth).Range),
            }),
            ["candidates"] = List(result.Report.Candidates, candidate => new JsonObject
            {
                ["model"] = candidate.Fit.Model.ToString(),
                ["score"] = candidate.Score,
                ["deviance"] = candidate.Deviance,
                ["rmse"] = Number(candidate.Validation.Score().Rmse),
            }),
        };

    private static JsonObject Of(Term term) =>
        new()
        {
            ["family"] = term.Family.Name,
            [term.Family.CoefficientName] = term.Coefficient,
            ["range"] = term.Family.HasRange ? term.Range : null,
            ["scale"] = term.Family.HasRange ? term.Scale : null,
            ["shape"] = term.Family.Shape is null ? null : term.Shape,
            ["azimuth"] = term.IsIsotropic ? null : term.Azimuth,
            ["ratio"] = term.IsZonal ? null : term.Ratio,
            ["vertical_ratio"] = term.VerticalRatio,
            ["dip"] = term.HasHeight ? term.Dip : null,
            ["plunge"] = term.HasHeight ? term.Plunge : null,
            ["speed"] = term.Speed,
            ["domain"] = term.Domain == Domain.Whole ? null : $"{term.Domain}".ToLowerInvariant(),
        };

    private static JsonObject Of(LayerSummary layer) =>
        new()
        {
            ["name"] = layer.Name,
            ["geometry"] = layer.GeometryType,
            ["count"] = layer.Count,
            ["crs"] = JsonParts.Of(layer.Crs),
            ["extent"] = layer.Extent is { } box ? JsonParts.Of(box) : null,
            ["fields"] = List(layer.Fields, field => new JsonObject
            {
                ["name"] = field.Name,
                ["type"] = field.Type.Name,
            }),
        };

    private static JsonObject Of(ValueSummary summary, LoadedSamples input) =>
        new()
        {
            ["count"] = input.Samples.Count,
            ["mean"] = summary.Moments.Mean,
            ["standard_deviation"] = Number(Math.Sqrt(summary.Moments.Variance)),
            ["skewness"] = Number(summary.Moments.Skewness),
            ["excess_kurtosis"] = Number(summary.Moments.Kurtosis),
            ["spacing"] = summary.Spacing is null ? null : Of(summary.Spacing),
            ["histogram"] = List(summary.Histogram.Counts.Index(), bin => new JsonObject
            {
                ["from"] = summary.Histogram.Edge(bin.Index),
                ["to"] = summary.Histogram.Edge(bin.Index + 1),
                ["count"] = bin.Item,
            }),
            ["outlier_count"] = summary.Outliers.Count,
            ["outliers"] = List(summary.Outliers.Take(ListedOutliers), outlier => new JsonObject
            {
                ["sample"] = input.NameOf(outlier.Sample),
                ["x"] = input.Samples.X[outlier.Sample],
                ["y"] = input.Samples.Y[outlier.Sample],
                ["value"] = input.Samples.Values[outlier.Sample],
                ["neighbours_median"] = outlier.Around,
            }),
        };

    private static JsonObject Of(Quartiles quartiles) =>
        new()
        {
            ["min"] = quartiles.Min,
            ["lower_quartile"] = quartiles.Lower,
            ["median"] = quartiles.Median,
            ["upper_quartile"] = quartiles.Upper,
            ["max"] = quartiles.Max,
        };
}
