using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using static GeoInterp.Reports.Phrases;

namespace GeoInterp.Reports;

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
            summary.Add(
                "  Extent",
                layer.Extent is { } box
                    ? string.Join(
                        ' ',
                        new[] { box.MinX, box.MinY, box.MaxX, box.MaxY }.Select(edge => Number(edge, 10))
                    )
                    : null
            );
            summary.Add(
                "  Fields",
                layer.Fields.Count == 0
                    ? "none"
                    : string.Join(", ", layer.Fields.Select(field => $"{field.Name} ({field.Type.Name})"))
            );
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
        summary.Add(
            "Spread",
            $"standard deviation {Number(Math.Sqrt(moments.Variance))}, quartiles {Number(quartiles.Lower, 6)} and "
                + $"{Number(quartiles.Upper, 6)}"
        );
        summary.Add("Shape", $"skewness {Number(moments.Skewness, 3)}, excess kurtosis {Number(moments.Kurtosis, 3)}");
        summary.Add(
            "Spacing",
            values.Spacing is { } gaps
                ? $"nearest sample at {input.Distance(gaps.Min)} to {input.Distance(gaps.Max)}, median "
                    + $"{input.Distance(gaps.Median)}"
                : null
        );
        summary.Add(
            "Duplicates",
            samples.MergedCount == 0
                ? "none"
                : $"{Text.Count(samples.MergedCount)}, with conflicting values at "
                    + $"{Text.Count(samples.ConflictCount, "place")}"
        );
        summary.Add("Outliers", values.Outliers.Count == 0 ? "none" : Text.Count(values.Outliers.Count));

        var histogram = values.Histogram;
        var tallest = values.Histogram.Counts.Max();
        summary.Tables.Add(
            new(
                HistogramTitle,
                ["from", "to", "samples", ""],
                3,
                [
                    .. histogram.Counts.Select(
                        (count, bin) =>
                            new[]
                            {
                                Text.Exact(histogram.Edge(bin)),
                                Text.Exact(histogram.Edge(bin + 1)),
                                Text.Count(count),
                                new string('#', (int)Math.Ceiling((double)BarLength * count / tallest)),
                            }
                    ),
                ]
            )
        );
        if (values.Outliers.Count > 0)
        {
            summary.Tables.Add(
                new(
                    values.Outliers.Count > ListedOutliers ? $"The {ListedOutliers} worst outliers" : "Outliers",
                    ["value", "neighbours' median", "x", "y", "sample", "far from"],
                    4,
                    [
                        .. values
                            .Outliers.Take(ListedOutliers)
                            .Select(outlier =>
                                new[]
                                {
                                    Number(samples.Values[outlier.Sample], 6),
                                    Number(outlier.Around, 6),
                                    Number(samples.X[outlier.Sample], 10),
                                    Number(samples.Y[outlier.Sample], 10),
                                    input.NameOf(outlier.Sample),
                                    outlier.IsExtreme ? "most values" : "its neighbours",
                                }
                            ),
                    ]
                )
            );
        }
    }
}
