using System.Text.Json.Nodes;
using GeoInterp.Jobs;
using static GeoInterp.Cli.JsonParts;

namespace GeoInterp.Cli;

/// <summary>The JSON of simulate.</summary>
internal static class SimulationJson
{
    public static JsonObject Of(SimulateResult result)
    {
        var run = result.Run;
        var simulation = result.Run.Simulation;
        var json = run.Fitted is { } fitted
            ? EstimateJson.Of(run.Input, fitted)
            : JsonParts.Of(run.Input).With(JsonParts.Of(simulation.Method.Model, new()));
        if (result.Layout is { } layout)
        {
            json.With(EstimateJson.Of(layout, result.Levels));
        }

        json["method"] = simulation.Method.Name;
        json["model"] = simulation.Method.ModelText;
        json["options"] = run.Options;
        json["algorithm"] = run.Simulator.Window is null ? "circulant" : "sequential";
        json["conditional"] = run.IsConditional;
        json["realisations"] = simulation.Count;
        json["seed"] = simulation.Seed;
        json.With(EstimateJson.Of(run.Targets, isGrid: result.Layout is not null, comparesWithData: false));
        json["distributions"] = List(result.Distributions, pair => new JsonObject
        {
            ["of"] = pair.Condition is null ? "average" : $"area_{pair.Condition.Column}",
            ["mean"] = Number(pair.Distribution.Mean),
            ["standard_deviation"] = Number(pair.Distribution.Deviation),
            ["q5"] = Number(pair.Distribution.Low),
            ["q50"] = Number(pair.Distribution.Median),
            ["q95"] = Number(pair.Distribution.High),
        });
        return json;
    }
}
