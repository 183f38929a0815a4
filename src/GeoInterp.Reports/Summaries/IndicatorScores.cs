using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using static GeoInterp.Reports.Phrases;

namespace GeoInterp.Reports;

/// <summary>How good probabilities were, beside what could be said without a map.</summary>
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
        summary.Add(
            "Share right",
            double.IsNaN(validation.ShareRight)
                ? null
                : $"{Share(validation.ShareRight)} by the most likely category, against "
                    + $"{Share(scores.Max(one => one.BaseRate))} by the commonest"
        );
        summary.Tables.Add(
            new(
                "Brier scores (the mean squared error of a probability; lower is better)",
                ["kriged", "of the base rate", "base rate", "indicator"],
                3,
                [
                    .. scores.Select(one =>
                        new[] { Number(one.Brier, 3), Number(one.OfBaseRate, 3), Share(one.BaseRate), one.Label }
                    ),
                ]
            )
        );
    }

    public static SummaryTable Ranking(IEnumerable<RankedMethod> ranking, Func<int, bool> include) =>
        new(
            "Ranking",
            ["mean rmse", "mean Brier score", "options"],
            2,
            [
                .. from ranked in ranking
                let scores = Of(ranked.Validation, include)
                select new[]
                {
                    Number(scores.Average(one => Math.Sqrt(one.Brier))),
                    Number(scores.Average(one => one.Brier)),
                    OptionText.All(ranked.Surface.Interpolator),
                },
            ]
        );

    private static Score[] Of(ValidationResult validation, Func<int, bool> include) =>
        [.. validation.Indicators.Select(one => Of(one.Label, one.Validation, include))];

    private static Score Of(string label, ValidationResult indicator, Func<int, bool> include)
    {
        var outcomes = indicator
            .Measured.Values.Where((_, i) => !double.IsNaN(indicator.Estimates[i]) && include(i))
            .DefaultIfEmpty(double.NaN)
            .ToArray();
        var rate = outcomes.Average();
        return new(
            label,
            indicator.Score(include).MeanSquaredError,
            rate,
            outcomes.Average(outcome => (outcome - rate) * (outcome - rate))
        );
    }

    private sealed record Score(string Label, double Brier, double BaseRate, double OfBaseRate);
}
