using GeoInterp.Jobs;
using static GeoInterp.Reports.Phrases;

namespace GeoInterp.Reports;

/// <summary>The summaries of grid, predict and validate.</summary>
internal static class EstimateSummaries
{
    public static Summary Of(GridResult result)
    {
        var summary = Of(result.Input, result.Fitted.Surface, result.Fitted.Validation);
        var depth = result.Levels is { } all ? $", {Text.Count(all.Count, all.Field.IsTime ? "time" : "level")}" : "";
        summary.Add("Grid", result.GridOptions);
        summary.Add("Size", Size(result.Layout) + depth);
        summary.AddEstimates("Cells", result.Cells, result.Fitted.Method);
        return summary;
    }

    public static Summary Of(PredictResult result)
    {
        var summary = Of(result.Input, result.Fitted.Surface, result.Fitted.Validation);
        summary.AddEstimates("Targets", result.Targets, result.Fitted.Method);
        return summary;
    }

    public static Summary Of(ValidateResult result)
    {
        var best = result.Ranking[0];
        var hasIndicators = best.Validation.Indicators.Count > 0;
        var summary = Of(result.Input, best.Surface, null);
        summary.Add("Scheme", $"{result.Scheme}, on {Text.Count(best.Scores.Count, "sample")}");
        if (hasIndicators)
        {
            summary.AddIndicatorScores(best.Validation, IsEstimatedByAll);
        }
        else
        {
            summary.Tables.Add(TableOf(best.Scores));
        }

        if (result.Ranking.Count > 1)
        {
            summary.Tables.Add(
                hasIndicators ? IndicatorScores.Ranking(result.Ranking, IsEstimatedByAll) : Ranking(result)
            );
        }

        return summary;

        bool IsEstimatedByAll(int i) => result.Ranking.All(one => !double.IsNaN(one.Validation.Estimates[i]));
    }

    public static SummaryTable TableOf(Scores scores)
    {
        (string Name, double Value, string Meaning)[] rows =
        [
            ("mean error", scores.MeanError, "estimate minus measurement; near 0 if unbiased"),
            ("MAE", scores.Mae, "mean absolute error"),
            ("RMSE", scores.Rmse, "root mean squared error"),
            ("mean squared error", scores.MeanSquaredError, ""),
            ("mean variance", scores.MeanVariance, "should be near the mean squared error"),
            ("mean standardised error", scores.MeanStandardisedError, "should be near 0"),
            (
                "mean squared standardised error",
                scores.MeanSquaredStandardisedError,
                "should be near 1; above it, the variance is too low"
            ),
            ("coverage of 95% intervals", scores.Coverage95, "should be near 0.95"),
            ("CRPS", scores.Crps, "error of the whole distribution; lower is better"),
        ];
        return SummaryTable
            .Of("Scores", rows.Where(row => !double.IsNaN(row.Value)))
            .Words("score", row => row.Name)
            .Words("value", row => Number(row.Value))
            .Words("", row => row.Meaning);
    }

    private static Summary Of(LoadedSamples input, Surface surface, ValidationResult? validation)
    {
        var summary = new Summary();
        summary.AddInput(input);
        summary.AddMethod(surface, input);
        summary.AddValidation(validation);
        return summary;
    }

    private static SummaryTable Ranking(ValidateResult result) =>
        SummaryTable
            .Of("Ranking", result.Ranking)
            .Numbers("rmse", method => Number(method.Scores.Rmse))
            .Numbers("mae", method => Number(method.Scores.Mae))
            .Numbers("mean error", method => Number(method.Scores.MeanError, 2))
            .Numbers("in 95%", method => Share(method.Scores.Coverage95))
            .Numbers("crps", method => Number(method.Scores.Crps))
            .Words("options", method => OptionText.All(method.Surface.Interpolator));
}
