using GeoInterp.Jobs;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>Samples with a height or a time, and their maps at some levels.</summary>
internal static class SlicePlots
{
    /// <summary>Maps each slice and its standard error. Maps of one kind share a colour scale.</summary>
    public static IEnumerable<PendingPlot> Maps(
        LoadedSamples input,
        ThirdField third,
        IReadOnlyList<(double Level, GridPreview Preview)> slices,
        KrigedScale scale
    )
    {
        var name = Lettering.Name(input.Field);
        var bands = slices[0].Preview.Bands;
        var values = Interval.Of(slices.SelectMany(slice => slice.Preview.Cells.Estimates));
        var errors = Interval.Of(slices.SelectMany(slice => slice.Preview.Cells.Variances.Select(Math.Sqrt)));
        var category = bands.Select(band => band.Product).ToList().IndexOf(Product.Category);
        var caption = $"Dots are {third.Site}s. All slices have one colour scale.";
        foreach (var (i, (level, preview)) in slices.Index())
        {
            var maps = new SurfaceMaps(input, preview, scale);
            var at = third.Label(level);
            var cells = preview.Cells;
            var title = scale.IsIndicator ? maps.Title(Math.Max(0, category)) : $"Estimate of {name}";
            yield return new($"map at {at}", $"slice-{i + 1}", caption, () =>
                category >= 0
                    ? maps.DrawCategories($"{title}, {at}", cells.Bands[category])
                    : maps.Draw($"{title}, {at}", cells.Estimates, _ => ColourScale.Viridis(values), title)
            );
            if (!scale.IsIndicator && !cells.Variances.All(double.IsNaN))
            {
                var own = Array.ConvertAll(cells.Variances, Math.Sqrt);
                var quantity = $"Standard error of {name}";
                yield return new(
                    $"standard error at {at}",
                    $"slice-{i + 1}-standard-error",
                    $"Lighter cells are less certain. {caption}",
                    () => maps.Draw($"Standard error, {at}", own, _ => ColourScale.Plasma(errors), quantity)
                );
            }
        }
    }

    /// <summary>Plots the values against the third coordinate. Time runs across, and a height up.</summary>
    public static Plot Profile(LoadedSamples input, ThirdField third)
    {
        var samples = input.Samples;
        var name = Lettering.Name(input.Field);
        var drawn = Thinning.Choose(samples.Count);
        var start = Math.Floor(BoundingBox.Range(samples.Z).Min);
        var axis = third.HasDates ? $"Days after {third.Format(start)}" : Lettering.Name(third.Name);
        var chart = new Chart(
            $"Samples of {name} by {(third.IsTime ? "time" : axis)}",
            Thinning.Describe(drawn.Length, samples.Count, "sample")
        );
        var points = Array.ConvertAll(drawn, i =>
            third.IsTime
                ? new DataPoint(samples.ZOf(i) - (third.HasDates ? start : 0), samples.Values[i])
                : new DataPoint(samples.Values[i], samples.ZOf(i))
        );
        Scatter.OnOwnAxes(chart, third.IsTime ? axis : name, third.IsTime ? name : axis, points);
        return new(
            "profile-of-samples",
            third.IsTime
                ? "Each dot is a sample. A rise and fall that all stations share is what the terms in time describe."
                : $"Each dot is a sample. If the values drift with height, {Setting.Trend} 1 follows that.",
            chart
        );
    }
}
