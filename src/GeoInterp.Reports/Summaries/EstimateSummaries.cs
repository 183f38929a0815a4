using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using static GeoInterp.Reports.Phrases;

namespace GeoInterp.Reports;

internal static class EstimateSummaries
{
    public static Summary Of(GridResult result)
    {
        var summary = new Summary();
        var layout = result.Layout;
        summary.AddInput(result.Input);
        summary.AddMethod(result.Fitted, result.Input);
        summary.Add("Grid", result.GridOptions);
        var depth = result.Levels is { } all ? $", {Text.Count(all.Count, all.Field.IsTime ? "time" : "level")}" : "";
        summary.Add("Size", $"{Text.Count(layout.Width, "column")}, {Text.Count(layout.Height, "row")}{depth}");
        summary.AddEstimates("Cells", result.Cells, result.Fitted.Method);
        return summary;
    }

    public static Summary Of(PredictResult result)
    {
        var summary = new Summary();
        summary.AddInput(result.Input);
        summary.AddMethod(result.Fitted, result.Input);
        summary.AddEstimates("Targets", result.Targets, result.Fitted.Method);
        return summary;
    }

    public static Summary Of(ValidateResult result)
    {
        var summary = new Summary();
        var scores = result.Ranking[0].Scores;
        summary.AddInput(result.Input);
        summary.AddMethod(result.Ranking[0].Surface, result.Input);
        summary.Add("Scheme", $"{result.Scheme}, on {Text.Count(scores.Count, "sample")}");
        if (result.Ranking[0].Validation.Indicators.Count > 0)
        {
            summary.AddIndicatorScores(result.Ranking[0].Validation, IsCommon);
            summary.Tables.AddRange(
                result.Ranking.Count > 1 ? [IndicatorScores.Ranking(result.Ranking, IsCommon)] : []
            );
        }
        else
        {
            AddScores(summary, result);
        }

        return summary;

        bool IsCommon(int sample) => result.Ranking.All(one => !double.IsNaN(one.Validation.Estimates[sample]));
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
        return new(
            "Scores",
            ["score", "value", ""],
            0,
            [
                .. rows.Where(row => !double.IsNaN(row.Value))
                    .Select(row => new[] { row.Name, Number(row.Value), row.Meaning }),
            ]
        );
    }

    private static void AddScores(Summary summary, ValidateResult result)
    {
        summary.Tables.Add(TableOf(result.Ranking[0].Scores));
        if (result.Ranking.Count > 1)
        {
            summary.Tables.Add(
                new(
                    "Ranking",
                    ["rmse", "mae", "mean error", "in 95%", "crps", "options"],
                    5,
                    [
                        .. result.Ranking.Select(ranked =>
                            new[]
                            {
                                Number(ranked.Scores.Rmse),
                                Number(ranked.Scores.Mae),
                                Number(ranked.Scores.MeanError, 2),
                                Share(ranked.Scores.Coverage95),
                                Number(ranked.Scores.Crps),
                                OptionText.All(ranked.Surface.Interpolator),
                            }
                        ),
                    ]
                )
            );
        }
    }
}
