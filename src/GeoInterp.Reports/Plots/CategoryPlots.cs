using GeoInterp.Jobs;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>Shows categories by name and colour. Their values are indexes, and have no size.</summary>
internal static class CategoryPlots
{
    private const int RowHeight = 19;

    public static Plot OfSamples(LoadedSamples input, IReadOnlyList<string> names)
    {
        var samples = input.Samples;

        var drawn = Thinning.Choose(samples.Count);
        var title = $"Samples of {Lettering.Name(input.Field)}";
        var subtitle = Thinning.Describe(drawn.Length, samples.Count, "sample");
        var map = WithLegend(title, subtitle, input, names, SampleExtent.Of(samples), border: 8);
        foreach (var category in drawn.GroupBy(sample => Commonest(samples, sample)))
        {
            var places = category.Select(sample => map.Locate(samples.X[sample], samples.Y[sample]));
            map.Chart.AddDots(places, Inks.OfSeries(category.Key, names.Count), Thinning.DotRadius(drawn.Length));
        }

        return new("samples", "Each dot is a sampled place, in the colour of its commonest category.", map.Chart);
    }

    public static SummaryTable Counts(Samples samples, IReadOnlyList<string> names)
    {
        var all = samples.Measurements?.Values ?? samples.Values;
        var counts = all.CountBy(index => (int)index).ToDictionary();
        return SummaryTable
            .Of("Categories", names.Select((name, i) => (Name: name, Count: counts.GetValueOrDefault(i))))
            .Numbers("count", category => Text.Count(category.Count))
            .Numbers("share", category => Phrases.Share((double)category.Count / all.Length))
            .Words("category", category => category.Name);
    }

    public static MapChart WithLegend(
        string title,
        string subtitle,
        LoadedSamples input,
        IReadOnlyList<string> categories,
        BoundingBox box,
        double border = 0
    )
    {
        var names = categories.Select(name => Lettering.Shorten(name, 16)).ToArray();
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
                var label = row < listed ? names[row] : $"and {names.Length - row} more";
                canvas.Write(new(left + 18, middle), label, Inks.Dark);
                if (row < listed)
                {
                    var swatch = new OxyRect(left, middle - 6, 12, 12);
                    var ink = Inks.OfSeries(row, names.Length);
                    canvas.DrawRectangle(swatch, ink, OxyColors.Undefined, 0, EdgeRenderingMode.Automatic);
                }
            }
        });
        return map;
    }

    private static int Commonest(Samples samples, int sample)
    {
        var measured = samples.Measurements is { } each
            ? each.Values[each.Starts[sample]..each.Starts[sample + 1]]
            : [samples.Values[sample]];
        return (int)measured.CountBy(index => index).MaxBy(category => (category.Value, -category.Key)).Key;
    }
}
