using GeoInterp.Jobs;
using static GeoInterp.Reports.Phrases;

namespace GeoInterp.Reports;

/// <summary>The Brier scores of kriged probabilities, beside those of the base rate, which needs no map.</summary>
internal static class IndicatorScores
{
    public static string Headline(ValidationResult validation)
    {
        var scores = Of(validation, _ => true);
        return $"{(scores.Length > 1 ? "mean " : "")}Brier score {Number(scores.Average(one => one.Brier), 3)}, "
            + $"against {Number(scores.Average(one => one.OfBaseRate), 3)} for the base rate";
    }

    public static void AddIndicatorScores(this Summary summary, ValidationResult validation, Func<int, bool> include)
    {
        var scores = Of(validation, include);
        if (!double.IsNaN(validation.ShareRight))
        {
            var commonest = $"{Share(scores.Max(one => one.BaseRate))} by the commonest";
            summary.Add(
                "Share right",
                $"{Share(validation.ShareRight)} by the most likely category, against {commonest}"
            );
        }

        summary.Tables.Add(
            SummaryTable
                .Of("Brier scores (the mean squared error of a probability; lower is better)", scores)
                .Numbers("kriged", one => Number(one.Brier, 3))
                .Numbers("of the base rate", one => Number(one.OfBaseRate, 3))
                .Numbers("base rate", one => Share(one.BaseRate))
                .Words("indicator", one => one.Label)
        );
    }

    public static SummaryTable Ranking(IEnumerable<RankedMethod> ranking, Func<int, bool> include) =>
        SummaryTable
            .Of("Ranking", ranking.Select(method => (method.Surface, Scores: Of(method.Validation, include))))
            .Numbers("mean rmse", method => Number(method.Scores.Average(one => Math.Sqrt(one.Brier))))
            .Numbers("mean Brier score", method => Number(method.Scores.Average(one => one.Brier)))
            .Words("options", method => OptionText.All(method.Surface.Interpolator));

    private static Score[] Of(ValidationResult validation, Func<int, bool> include) =>
        [.. validation.Indicators.Select(one => Of(one.Label, one.Validation, include))];

    private static Score Of(string label, ValidationResult indicator, Func<int, bool> include)
    {
        var outcomes = indicator
            .Measured.Values.Where((_, i) => !double.IsNaN(indicator.Estimates[i]) && include(i))
            .DefaultIfEmpty(double.NaN)
            .ToArray();
        var rate = outcomes.Average();
        var ofBaseRate = outcomes.Average(outcome => (outcome - rate) * (outcome - rate));
        return new(label, indicator.Score(include).MeanSquaredError, rate, ofBaseRate);
    }

    private sealed record Score(string Label, double Brier, double BaseRate, double OfBaseRate);
}
