using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>A palette over a range. Values beyond it take its ends, and NaN is transparent.</summary>
internal sealed class ColourScale
{
    private const int Shades = 255;

    private readonly OxyColor[] _palette;

    private ColourScale(Interval range, OxyPalette palette)
    {
        Range = range.Opened();
        _palette = [.. palette.Colors, OxyColors.Transparent];
    }

    public Interval Range { get; }

    public OxyColor this[double value] => _palette[Shade(value)];

    public static ColourScale Viridis(Interval range) => new(range, OxyPalettes.Viridis(Shades));

    public static ColourScale Plasma(Interval range) => new(range, OxyPalettes.Plasma(Shades));

    /// <summary>A scale with one colour for each of the categories, which are numbered from 1.</summary>
    public static ColourScale OfCategories(int count)
    {
        var categories = Enumerable.Range(0, Shades).Select(shade => (int)((shade + 0.5) * count / Shades));
        return new(new(0.5, count + 0.5), new(categories.Select(category => Inks.OfSeries(category, count))));
    }

    /// <summary>Fills a box with cells, which are given row by row from the top left.</summary>
    public void Paint(IRenderContext canvas, OxyRect box, int columns, double[] cells)
    {
        var image = new OxyImage(IndexedPng.Encode(columns, Array.ConvertAll(cells, Shade), _palette));
        canvas.DrawImage(image, 0, 0, image.Width, image.Height, box.Left, box.Top, box.Width, box.Height, 1, false);
    }

    public void PaintBar(IRenderContext canvas, OxyRect box) =>
        Paint(canvas, box, 1, [.. Enumerable.Reverse(Range.Divide(Shades - 1))]);

    private byte Shade(double value) =>
        double.IsNaN(value)
            ? (byte)Shades
            : (byte)Math.Clamp((value - Range.Min) / Range.Length * Shades, 0, Shades - 1);
}
