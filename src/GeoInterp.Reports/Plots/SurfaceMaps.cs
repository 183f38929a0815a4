using GeoInterp.Jobs;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>The rasters of a grid run, with the samples on them.</summary>
internal sealed class SurfaceMaps(LoadedSamples input, GridPreview preview, KrigedScale scale)
{
    private readonly string _name = Lettering.Name(input.Field);

    private string Mapped => Lettering.Shorten(scale.Component?.Describe(_name) ?? _name, Lettering.LongestTitle);

    private string Subtitle =>
        (preview.Label is { } label ? $"At {label}; " : "")
        + (input.Crs?.ToString() ?? "No coordinate reference system");

    /// <summary>
    /// Gives all the maps. An indicator's variance is no error bar for its probability, and gets none.
    /// </summary>
    public IEnumerable<PendingPlot> All()
    {
        if (!scale.IsIndicator)
        {
            yield return new("map of the estimate", Estimate);
            yield return new("map of the standard error", StandardError);
        }

        foreach (var band in BandsOf(Product.Category))
        {
            yield return new(
                "map of the categories",
                "category",
                "The colour of each cell is its most likely category, which may still be less likely than not; dots "
                    + "are samples.",
                () => DrawCategories(Title(band), preview.Cells.Bands[band])
            );
        }

        foreach (var band in BandsOf(Product.Interval))
        {
            yield return new(What(band), () => Quantile($"interval-{preview.Bands[band].Column}", band));
        }

        foreach (var (i, band) in BandsOf(Product.Quantiles).Index())
        {
            yield return new(What(band), () => Quantile($"quantile-{i + 1}", band));
        }

        foreach (var (i, band) in BandsOf(scale.IsIndicator ? Product.Estimate : Product.Probability).Index())
        {
            var caption = "Lighter cells are more likely, on a scale that always runs from 0 to 1; dots are samples.";
            yield return new(What(band), $"probability-{i + 1}", caption, () => DrawProbability(band));
        }

        string What(int band) => $"map of the {preview.Bands[band].Describe(input.Field)}";
    }

    private IEnumerable<int> BandsOf(params Product[] products) =>
        Enumerable.Range(0, preview.Bands.Count).Where(band => products.Contains(preview.Bands[band].Product));

    private Plot Estimate() =>
        new(
            "estimate",
            $"The colour of each cell is its estimated {(scale.IsTransformed ? "mean, in the data's units" : "value")}"
                + ", dots are samples, and blank cells have no estimate.",
            Draw($"Estimate of {Mapped}", preview.Cells.Estimates, ColourScale.Viridis)
        );

    private Plot StandardError()
    {
        var errors = Array.ConvertAll(preview.Cells.Variances, Math.Sqrt);
        InputException.Unless(
            !errors.All(double.IsNaN) || preview.Cells.Estimates.All(double.IsNaN),
            "This method gives no variance."
        );
        return new(
            "standard-error",
            scale.IsTransformed
                ? "Lighter cells are less certain. After a transform the errors are skewed, so two standard errors "
                    + $"each way are not a 95% interval; {Setting.PredictionInterval} 0.95 gives one."
                : "Lighter cells are less certain: if the model holds, the true value is within two standard errors of "
                    + "the estimate in about 95% of cells.",
            Draw($"Standard error of {Mapped}", errors, ColourScale.Plasma)
        );
    }

    private Plot Quantile(string name, int band)
    {
        var product = preview.Bands[band].Product;
        var range = Interval.Of(BandsOf(product).SelectMany(one => preview.Cells.Bands[one]));
        return new(
            name,
            product == Product.Interval
                ? "If the model holds, the true value lies between the two ends with this probability. Both have one "
                    + "colour scale."
                : "If the model holds, the true value is below the cell's with this probability, which is a half for "
                    + "the median. All quantiles have one colour scale.",
            Draw(Title(band), preview.Cells.Bands[band], _ => ColourScale.Viridis(range), _name)
        );
    }

    public Chart DrawProbability(int band) =>
        Draw(Title(band), preview.Cells.Bands[band], _ => ColourScale.Viridis(new(0, 1)), "Probability");

    public Chart DrawCategories(string title, double[] cells)
    {
        var box = GridLayout.Extent(preview.Layout);
        var names = input.Categories ?? [];
        var map = CategoryPlots.WithLegend(title, Subtitle, input, names, box);
        map.Paint(box, preview.Layout.Width, Checked(cells), ColourScale.OfCategories(names.Count));
        return WithSamples(map);
    }

    public string Title(int band)
    {
        var described = preview.Bands[band];
        var text = Lettering.Shorten(described.Describe(_name), Lettering.LongestTitle);
        return described.Description.StartsWith('{') ? $"Map of the {text}" : Lettering.Capitalise(text);
    }

    private static double[] Checked(double[] cells)
    {
        InputException.Unless(!cells.All(double.IsNaN), "No cell of the preview has an estimate.");
        return cells;
    }

    public Chart Draw(string title, double[] cells, Func<Interval, ColourScale> colours, string? quantity = null) =>
        WithSamples(
            MapChart.OfCells(
                title,
                Subtitle,
                CircleMap.AxesOf(input),
                GridLayout.Extent(preview.Layout),
                preview.Layout.Width,
                Checked(cells),
                colours(Interval.Of(cells)),
                quantity ?? title
            )
        );

    private Chart WithSamples(MapChart map)
    {
        var samples = Sites.Of(input.Samples);
        var layout = preview.Layout;
        Scatter.AddSites(map, samples.X.Zip(samples.Y, map.Locate), "sample", OxyColors.White, usual => 0.6 * usual);
        if (Math.Min(layout.Width, layout.Height) * 100 < Math.Max(layout.Width, layout.Height))
        {
            map.Chart.Footnotes.Add("The grid is a strip too narrow to see well at this scale.");
        }

        return map.Chart;
    }
}
