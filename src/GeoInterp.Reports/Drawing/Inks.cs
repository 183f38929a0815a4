using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>The colours of plots. The hues are Okabe and Ito's, which colour-blind readers can tell apart.</summary>
internal static class Inks
{
    public static readonly OxyColor Dark = OxyColor.Parse("#1d2733");
    public static readonly OxyColor Muted = OxyColor.Parse("#566270");
    public static readonly OxyColor Frame = OxyColor.Parse("#9aa5b1");
    public static readonly OxyColor Grid = OxyColor.Parse("#e8ebef");
    public static readonly OxyColor Bar = OxyColor.Parse("#8dbbd9");
    public static readonly OxyColor Blue = OxyColor.Parse("#0072b2");
    public static readonly OxyColor Red = OxyColor.Parse("#d55e00");

    private static readonly OxyColor[] Distinct =
    [
        Blue,
        Red,
        OxyColor.Parse("#009e73"),
        OxyColor.Parse("#cc79a7"),
        OxyColor.Parse("#e69f00"),
        Dark,
    ];

    public static OxyColor OfSeries(int index, int count) =>
        count <= Distinct.Length ? Distinct[index] : OxyColor.FromHsv((double)index / count, 0.85, 0.75);

    /// <summary>A translucent colour for dots. The more there are, the fainter each is.</summary>
    public static OxyColor Faded(OxyColor ink, int points) =>
        OxyColor.FromAColor((byte)Math.Clamp(3500 / Math.Sqrt(points), 60, 190), ink);
}
