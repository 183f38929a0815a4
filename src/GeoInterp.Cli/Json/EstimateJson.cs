using System.Text.Json.Nodes;
using GeoInterp.Gdal;
using GeoInterp.Jobs;
using static GeoInterp.Cli.JsonParts;

namespace GeoInterp.Cli;

/// <summary>The JSON of grid, predict, validate and series.</summary>
internal static class EstimateJson
{
    public static JsonObject Of(GridResult result) =>
        Of(result.Input, result.Fitted).With(Of(result.Layout, result.Levels)).With(Of(result.Cells, isGrid: true));

    public static JsonObject Of(RasterLayout layout, GridLevels? levels) =>
        new()
        {
            ["width"] = layout.Width,
            ["height"] = layout.Height,
            ["cell_size"] = layout.CellWidth,
            ["extent"] = JsonParts.Of(GridLayout.Extent(layout)),
            ["levels"] = levels is null
                ? null
                : List(levels.Values, level => levels.Field.HasDates ? levels.Field.Format(level) : Number(level)),
        };

    public static JsonObject Of(LoadedSamples input, FittedMethod fitted) => JsonParts.Of(input).With(Of(fitted));

    public static JsonObject Of(PredictResult result) =>
        Of(result.Input, result.Fitted).With(Of(result.Targets, isGrid: false));

    public static JsonObject Of(ValidateResult result) =>
        JsonParts.Of(result.Input).With(Of(result.Ranking[0])).With(new() { ["ranking"] = List(result.Ranking, Of) });

    public static JsonObject Of(SeriesResult result)
    {
        var kriged = result.Series.Kriged;
        var input = result.Loaded.Input;
        var own = new JsonObject
        {
            ["coordinate"] = result.Loaded.Coordinate,
            ["coordinate_range"] = Numbers([input.Samples.X[0], input.Samples.X[^1]]),
            ["method"] = result.Series.Interpolator.Name,
            ["options"] = result.Options,
            ["step"] = result.Steps?.Step,
            ["from"] = result.Steps?.From,
            ["to"] = result.Steps?.To,
        };
        var model = JsonParts.Of((kriged?.Interpolator as Kriging)?.Model, kriged?.Report ?? new());
        return JsonParts.Of(input).With(model).With(own).With(Of(result.Targets, isGrid: false));
    }

    private static JsonObject Of(RankedMethod ranked) => Of(ranked.Surface).With(Of(ranked.Validation, ranked.Scores));

    private static JsonObject Of(FittedMethod fitted) =>
        Of(fitted.Surface)
            .With(new() { ["validation"] = fitted.Validation is { } checks ? Of(checks, checks.Score()) : null });

    private static JsonObject Of(Surface surface)
    {
        var report = surface.Report;
        var json = new JsonObject
        {
            ["method"] = surface.Interpolator.Name,
            ["options"] = OptionText.All(surface.Interpolator),
            ["trend"] = report.Trend is { } trend
                ? new JsonObject { ["r_squared"] = Number(trend.RSquared) }.With(
                    Of(trend.Frame, Numbers(trend.Coefficients))
                )
                : null,
            ["drift"] = report.Drift is { } drift ? Of(drift) : null,
            ["models"] = List(report.Parts, part => new JsonObject
                {
                    ["label"] = part.Label,
                    ["samples"] = part.Variables[0]?.Count,
                    ["drift"] = part.Report.Drift is { } own ? Of(own) : null,
                }.With(JsonParts.Of(part.Kriging.Model, part.Report))),
        };
        json.With(JsonParts.Of(report.Parts is [var only] ? only.Kriging.Model : null, report));
        json["model"] = surface.Interpolator.ModelText;
        return json;
    }

    private static JsonObject Of(DriftCoefficients drift) => Of(drift.Frame, List(drift.Terms, term => new JsonObject
            {
                ["term"] = term.Term,
                ["value"] = Number(term.Value),
                ["standard_error"] = Number(term.StandardError),
            }));

    /// <summary>The coefficients of a trend or drift, with the origin and units of any coordinates in it.</summary>
    private static JsonObject Of(FlatFrame? frame, JsonArray coefficients) =>
        new()
        {
            ["centre"] = frame is null ? null : Centre(frame),
            ["z_unit"] = frame?.Height?.Unit,
            ["unit"] = frame?.Unit,
            ["coefficients"] = coefficients,
        };

    private static JsonArray Centre(FlatFrame frame) =>
        frame.Height is var (z, _) ? new(frame.Centre.X, frame.Centre.Y, z) : new(frame.Centre.X, frame.Centre.Y);

    private static JsonObject Of(ValidationResult validation, Scores scores)
    {
        var json = JsonParts.Of(scores);
        if (validation.Indicators.Count > 0)
        {
            json["share_right"] = Number(validation.ShareRight);
            json["indicators"] = List(validation.Indicators, one =>
                new JsonObject { ["label"] = one.Label }.With(JsonParts.Of(one.Validation.Score()))
            );
        }

        return json;
    }

    /// <summary>What became of the cells of a grid, or of other targets, under the key for those.</summary>
    public static JsonObject Of(EstimateAccount account, bool isGrid, bool comparesWithData = true)
    {
        var json = new JsonObject
        {
            ["total"] = account.Total,
            ["estimated"] = account.Estimated,
            [isGrid ? "masked" : "no_location"] = account.Skipped,
            ["too_few_neighbours"] = account[Outcome.TooFewNeighbours],
            ["beyond_gap"] = account[Outcome.BeyondGap],
            ["outside_hull"] = account[Outcome.OutsideHull],
            ["outside_strata"] = account[Outcome.OutsideStrata],
            ["no_covariate"] = account[Outcome.NoCovariate],
            ["too_uncertain"] = account[Outcome.TooUncertain],
            ["fewer_terms"] = account[Outcome.FewerTerms],
            ["failed"] = account[Outcome.Failed],
            ["regularised"] = account[Outcome.Regularised],
            ["min"] = Number(account.Min),
            ["max"] = Number(account.Max),
        };
        if (comparesWithData)
        {
            json["below_data"] = account.BelowData;
            json["above_data"] = account.AboveData;
        }

        return new() { [isGrid ? "cells" : "targets"] = json };
    }
}
