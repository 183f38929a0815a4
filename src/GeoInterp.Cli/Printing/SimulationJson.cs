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
        var places = EstimateJson.Of(run.Targets, result.Layout is null ? "no_location" : "masked");
        Array.ForEach(["below_data", "above_data"], key => places.Remove(key));
        return (
            run.Fitted is { } fitted
                ? EstimateJson.Of(run.Input, fitted)
                : JsonParts.Of(run.Input).With(JsonParts.Of(simulation.Method.Model, new()))
        )
            .With(result.Layout is { } layout ? EstimateJson.Of(layout, result.Levels) : [])
            .With(
                new()
                {
                    ["method"] = simulation.Method.Name,
                    ["model"] = simulation.Method.ModelText,
                    ["options"] = run.Options,
                    ["algorithm"] = run.Simulator.Window is null ? "circulant" : "sequential",
                    ["conditional"] = run.IsConditional,
                    ["realisations"] = simulation.Count,
                    ["seed"] = simulation.Seed,
                    [result.Layout is null ? "targets" : "cells"] = places,
                    ["distributions"] = List(result.Distributions, pair => new JsonObject
                    {
                        ["of"] = pair.Condition is null ? "average" : $"area_{pair.Condition.Column}",
                        ["mean"] = Number(pair.Distribution.Mean),
                        ["standard_deviation"] = Number(pair.Distribution.Deviation),
                        ["q5"] = Number(pair.Distribution.Low),
                        ["q50"] = Number(pair.Distribution.Median),
                        ["q95"] = Number(pair.Distribution.High),
                    }),
                }
            );
    }
}
