using GeoInterp.Jobs;
using MathNet.Numerics.Distributions;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>Draws histograms of values and of residuals.</summary>
internal static class Histograms
{
    /// <summary>How far a normal curve is drawn to each side, in standard deviations.</summary>
    private const double CurveReach = 3.5;

    public static Plot OfValues(LoadedSamples input) =>
        new(
            "histogram",
            "Each bar counts the samples in a range of values; a long tail or a bar far from the rest points to skew "
                + "or to outliers.",
            WithMean(input.Samples.Values, Lettering.Name(input.Field))
        );

    public static Plot OfTransformed(LoadedSamples input, KrigedScale scale) =>
        new(
            "histogram-transformed",
            "These are the values that are kriged. "
                + (
                    !scale.Kriging.Transformation.UsesHistogram
                        ? "The way back to the data's units assumes that they are normal around their mean or drift."
                        : "Each sample counts once here, so declustering can leave the bars lopsided."
                ),
            WithMean(scale.Transformed(input.Samples), scale.Name(Lettering.Name(input.Field)))
        );

    /// <summary>Draws the bars, and the counts that a normal distribution would give in bins of their width.</summary>
    public static Chart AgainstNormal(string title, string quantity, double[] values, Normal normal, string legend)
    {
        var bars = Bars(values);
        var reach = Interval.Around(normal.Mean, 2 * CurveReach * normal.StdDev);
        var curve = reach
            .Divide(100)
            .Select(x => new DataPoint(x, values.Length * bars[0].Base.Length * normal.Density(x)))
            .ToArray();
        var chart = new Chart(title, Text.Count(values.Length, "sample"), height: 440);
        chart.AddX(quantity, reach.Including(bars[0].Base.Min).Including(bars[^1].Base.Max).Padded(0.02));
        chart.AddCounts("Samples", Math.Max(bars.Max(bar => bar.Height), curve.Max(point => point.Y)));
        chart.AddBars(bars);
        chart.AddLine(curve, Inks.Red, 2, legend);
        return chart;
    }

    private static Chart WithMean(double[] values, string name)
    {
        var bars = Bars(values);
        var mean = Moments.Of(values).Mean;
        var chart = new Chart($"Histogram of {name}", Text.Count(values.Length, "sample"), height: 440);
        chart.AddX(name, new Interval(bars[0].Base.Min, bars[^1].Base.Max).Padded(bars.Length == 1 ? 2 : 0.02));
        var top = chart.AddCounts("Samples", bars.Max(bar => bar.Height)).Maximum;
        chart.AddBars(bars);
        chart.AddLine([new(mean, 0), new(mean, top)], Inks.Red, 1.5, $"Mean, {Text.Short(mean, 6)}", dashed: true);
        return chart;
    }

    private static (Interval Base, double Height)[] Bars(double[] values)
    {
        if (Interval.Of(values) is { IsPoint: true } only)
        {
            return [(Interval.Around(only.Middle, only.Opened().Length), values.Length)];
        }

        var bins = Histogram.Of(values);
        return [.. bins.Counts.Select((count, bin) => (new Interval(bins.Edge(bin), bins.Edge(bin + 1)), count))];
    }
}
