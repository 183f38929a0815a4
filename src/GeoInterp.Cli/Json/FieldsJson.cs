using System.Text.Json.Nodes;
using GeoInterp.Jobs;
using static GeoInterp.Cli.JsonParts;

namespace GeoInterp.Cli;

/// <summary>The JSON of a run of several fields, in which each field or factor has that of its own run.</summary>
internal static class FieldsJson
{
    public static JsonObject Of<TResult>(FieldsResult<TResult> result, Func<TResult, JsonObject> single)
    {
        var each = result.Each.Select(single).ToArray();
        var json = new JsonObject
        {
            ["model"] = FieldsText.Models(Array.ConvertAll(each, one => (string?)one["model"])),
            ["fields"] = result.Factors is null
                ? List(each, one => one)
                : List(result.Factors.Fields.Index(), field =>
                    Of(field.Item, field.Index, result.Factors, each[0].ContainsKey("cells"))
                ),
        };
        return result.Factors is { } factors ? json.With(Of(factors, each)) : json;
    }

    private static JsonObject Of(RestoredField field, int index, FactorResult factors, bool isGrid)
    {
        var json = JsonParts.Of(field.Input);
        json["mean"] = factors.Model.Means[index];
        json["standard_deviation"] = factors.Model.Deviations[index];
        json["lambda"] = field.Method.Lambda;
        json["share_kept"] = factors.Model.ShareKept(index);
        json["validation"] = field.Validation is { } checks ? JsonParts.Of(checks.Score()) : null;
        return field.Account is { } account ? json.With(EstimateJson.Of(account, isGrid)) : json;
    }

    private static JsonObject Of(FactorResult factors, JsonObject[] kept)
    {
        var model = factors.Model;
        return new()
        {
            ["factor_method"] = $"{model.Settings.Kind}".ToLowerInvariant(),
            ["factor_lag"] = model.Lag?.Lag,
            ["factor_pairs"] = model.Lag?.Pairs,
            ["factors"] = List(Enumerable.Range(0, model.Count), factor => new JsonObject
                {
                    ["field"] = model.Settings.Name(factor),
                    ["kept"] = factor < model.Kept,
                    ["share"] = model.Share(factor),
                    ["autocorrelation"] = Number(model.Autocorrelation(factor)),
                    ["loadings"] = Numbers(model.Loadings.Column(factor)),
                    ["weights"] = Numbers(model.Weights.Column(factor)),
                }.With(kept.ElementAtOrDefault(factor) ?? [])),
        };
    }
}
