using GeoInterp.Jobs;
using static GeoInterp.Reports.Phrases;

namespace GeoInterp.Reports;

/// <summary>The summary of a source: its layers, and the statistics of one field.</summary>
internal static class InfoSummary
{
    public const string HistogramTitle = "Histogram";
    public const int ListedOutliers = 20;
    private const int BarLength = 40;

    public static Summary Of(InfoResult result)
    {
        var summary = new Summary();
        foreach (var layer in result.Layers)
        {
            summary.Add("Layer", $"{layer.Name}: {Text.Count(layer.Count, "feature")}, geometry {layer.GeometryType}");
            summary.Add("  CRS", layer.Crs?.ToString() ?? "none");
            if (layer.Extent is { } box)
            {
                double[] edges = [box.MinX, box.MinY, box.MaxX, box.MaxY];
                summary.Add("  Extent", string.Join(' ', edges.Select(edge => Number(edge, 10))));
            }

            var fields = layer.Fields.Select(field => $"{field.Name} ({field.Type.Name})");
            summary.Add("  Fields", string.Join(", ", fields.DefaultIfEmpty("none")));
        }

        if (result is { Input: { } input, Summary: { } values })
        {
            summary.AddInput(input);
            AddValues(summary, values, input);
        }

        return summary;
    }

    private static void AddValues(Summary summary, ValueSummary values, LoadedSamples input)
    {
        var moments = values.Moments;
        var quartiles = values.Values;
        var samples = input.Samples;
        summary.Add("Range", $"{Number(quartiles.Min, 6)} to {Number(quartiles.Max, 6)}");
        summary.Add("Centre", $"mean {Number(moments.Mean, 6)}, median {Number(quartiles.Median, 6)}");
        var middleHalf = $"quartiles {Number(quartiles.Lower, 6)} and {Number(quartiles.Upper, 6)}";
        summary.Add("Spread", $"standard deviation {Number(Math.Sqrt(moments.Variance))}, {middleHalf}");
        summary.Add("Shape", $"skewness {Number(moments.Skewness, 3)}, excess kurtosis {Number(moments.Kurtosis, 3)}");
        if (values.Spacing is { } gaps)
        {
            var range = $"{input.Distance(gaps.Min)} to {input.Distance(gaps.Max)}";
            summary.Add("Spacing", $"nearest sample at {range}, median {input.Distance(gaps.Median)}");
        }

        var conflicts = $"with conflicting values at {Text.Count(samples.ConflictCount, "place")}";
        summary.Add(
            "Duplicates",
            samples.MergedCount == 0 ? "none" : $"{Text.Count(samples.MergedCount)}, {conflicts}"
        );
        summary.Add("Outliers", values.Outliers.Count == 0 ? "none" : Text.Count(values.Outliers.Count));
        summary.Tables.Add(Bins(values.Histogram));
        if (values.Outliers.Count > 0)
        {
            summary.Tables.Add(Outliers(values, input));
        }
    }

    private static SummaryTable Bins(Histogram histogram)
    {
        var tallest = histogram.Counts.Max();
        return SummaryTable
            .Of(HistogramTitle, histogram.Counts.Index())
            .Numbers("from", bin => Text.Exact(histogram.Edge(bin.Index)))
            .Numbers("to", bin => Text.Exact(histogram.Edge(bin.Index + 1)))
            .Numbers("samples", bin => Text.Count(bin.Item))
            .Words("", bin => new string('#', (int)Math.Ceiling((double)BarLength * bin.Item / tallest)));
    }

    private static SummaryTable Outliers(ValueSummary values, LoadedSamples input)
    {
        var title = values.Outliers.Count > ListedOutliers ? $"The {ListedOutliers} worst outliers" : "Outliers";
        return SummaryTable
            .Of(title, values.Outliers.Take(ListedOutliers))
            .Numbers("value", outlier => Number(input.Samples.Values[outlier.Sample], 6))
            .Numbers("neighbours' median", outlier => Number(outlier.Around, 6))
            .Numbers("x", outlier => Number(input.Samples.X[outlier.Sample], 10))
            .Numbers("y", outlier => Number(input.Samples.Y[outlier.Sample], 10))
            .Words("sample", outlier => input.NameOf(outlier.Sample))
            .Words("far from", outlier => outlier.IsExtreme ? "most values" : "its neighbours");
    }
}
