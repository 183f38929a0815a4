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
        var json = JsonParts
            .Of(field.Input)
            .With(
                new()
                {
                    ["mean"] = factors.Model.Means[index],
                    ["standard_deviation"] = factors.Model.Deviations[index],
                    ["lambda"] = field.Method.Lambda,
                    ["share_kept"] = factors.Model.ShareKept(index),
                    ["validation"] = field.Validation is { } checks ? JsonParts.Of(checks.Score()) : null,
                }
            );
        if (field.Account is { } account)
        {
            json[isGrid ? "cells" : "targets"] = EstimateJson.Of(account, isGrid ? "masked" : "no_location");
        }

        return json;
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
                    ["loadings"] = List(model.Loadings.Column(factor), loading => loading),
                    ["weights"] = List(model.Weights.Column(factor), weight => weight),
                }.With(kept.ElementAtOrDefault(factor) ?? [])),
        };
    }
}
