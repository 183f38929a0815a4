using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>Draws a reliability diagram: how often an event occurred, against its estimated probability.</summary>
internal static class Reliability
{
    private const int Bins = 5;
    private const int MostIndicators = 6;

    public static Plot Of(string field, ValidationResult validation)
    {
        var count = validation.Score().Count;
        InputException.Unless(count > 0, "No sample could be estimated from the others.");
        var title = $"Reliability of the probabilities of {Lettering.Name(field)}";
        var chart = new Chart(title, Text.Count(count, "sample"), height: 440);
        var range = new Interval(0, 1).Padded(0.03);
        chart.AddX("Estimated probability", range);
        chart.AddY("Share of samples where it came true", range);
        chart.AddLine([new(0, 0), new(1, 1)], Inks.Dark, 1.2, "1:1 line", dashed: true);
        foreach (var (i, indicator) in validation.Indicators.Take(MostIndicators).Index())
        {
            var ink = Inks.OfSeries(i, MostIndicators);
            var points = Binned(indicator.Validation);
            chart.AddLine(points, ink, 1);
            chart.AddDots(points, ink, 3.5, Lettering.Name(indicator.Label));
        }

        if (validation.Indicators.Count > MostIndicators)
        {
            chart.Footnotes.Add($"The first {MostIndicators} of {validation.Indicators.Count} indicators are drawn.");
        }

        return new(
            "reliability",
            "Each dot gathers the samples that were given about the same probability without their own value; near "
                + "the 1:1 line, the probabilities mean what they say. A dot of few samples can stray by chance.",
            chart
        );
    }

    private static DataPoint[] Binned(ValidationResult indicator) =>
        [
            .. indicator
                .Estimates.Zip(indicator.Measured.Values, (estimate, outcome) => new DataPoint(estimate, outcome))
                .Where(sample => !double.IsNaN(sample.X))
                .GroupBy(sample => Math.Min(Bins - 1, (int)(sample.X * Bins)))
                .OrderBy(bin => bin.Key)
                .Select(bin => new DataPoint(bin.Average(sample => sample.X), bin.Average(sample => sample.Y))),
        ];
}
