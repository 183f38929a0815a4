using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>Shows categories by name and colour. Their values are indexes, and have no size.</summary>
internal static class CategoryPlots
{
    private const int RowHeight = 19;

    public static Plot OfSamples(LoadedSamples input)
    {
        var samples = input.Samples;
        var count = input.Categories!.Count;
        var drawn = Thinning.Thin([.. Enumerable.Range(0, samples.Count)]);
        var map = WithLegend(
            $"Samples of {Lettering.Name(input.Field)}",
            Thinning.Describe(drawn.Length, samples.Count, "sample"),
            input,
            SampleExtent.Of(samples),
            border: 8
        );
        foreach (var category in drawn.GroupBy(sample => Commonest(samples, sample)))
        {
            map.Chart.AddDots(
                category.Select(sample => map.Locate(samples.X[sample], samples.Y[sample])),
                Inks.OfSeries(category.Key, count),
                Thinning.DotRadius(drawn.Length)
            );
        }

        return new("samples", "Each dot is a sampled place, in the colour of its commonest category.", map.Chart);
    }

    public static SummaryTable Counts(LoadedSamples input)
    {
        var all = input.Samples.Measurements?.Values ?? input.Samples.Values;
        var counts = all.CountBy(index => (int)index).ToDictionary();
        return new(
            "Categories",
            ["count", "share", "category"],
            2,
            [
                .. from category in input.Categories!.Index()
                let count = counts.GetValueOrDefault(category.Index)
                select new[] { Text.Count(count), Phrases.Share((double)count / all.Length), category.Item },
            ]
        );
    }

    public static MapChart WithLegend(
        string title,
        string subtitle,
        LoadedSamples input,
        BoundingBox box,
        double border = 0
    )
    {
        var names = input.Categories!.Select(name => Lettering.Shorten(name, 16)).ToArray();
        var width = names.Append("and 99 more").Max(name => Lettering.Width(name, Lettering.SmallSize));
        var map = new MapChart(title, subtitle, CircleMap.AxesOf(input), box, legendWidth: 34 + width, border);
        map.Chart.Draw(canvas =>
        {
            var rows = (int)(map.Area.Height / RowHeight);
            var listed = names.Length <= rows ? names.Length : rows - 1;
            for (var row = 0; row < Math.Min(rows, names.Length); row++)
            {
                var left = map.Area.Right + 14;
                var middle = map.Area.Top + 8 + (row * RowHeight);
                canvas.Write(
                    new(left + 18, middle),
                    row < listed ? names[row] : $"and {names.Length - row} more",
                    Inks.Dark
                );
                if (row < listed)
                {
                    canvas.DrawRectangle(
                        new(left, middle - 6, 12, 12),
                        Inks.OfSeries(row, names.Length),
                        OxyColors.Undefined,
                        0,
                        EdgeRenderingMode.Automatic
                    );
                }
            }
        });
        return map;
    }

    private static int Commonest(Samples samples, int sample) =>
        (int)(
            samples.Measurements is { } each
                ? each.Values[each.Starts[sample]..each.Starts[sample + 1]]
                    .CountBy(index => index)
                    .MaxBy(category => (category.Value, -category.Key))
                    .Key
                : samples.Values[sample]
        );
}
