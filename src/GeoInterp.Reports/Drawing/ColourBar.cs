using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace GeoInterp.Reports;

/// <summary>The legend of a colour scale, on the right of a chart.</summary>
internal static class ColourBar
{
    private const int Gap = 14;
    private const int Width = 14;

    /// <summary>The margin in pixels that the bar, its labels and its title need.</summary>
    public static double Room(ColourScale scale) => Gap + Width + 34 + Math.Max(32, TicksOf(scale).LabelWidth);

    public static void Add(Chart chart, ColourScale scale, string quantity)
    {
        chart.AddAxis(AxisPosition.Right, quantity, TicksOf(scale)).AxisDistance = Gap + Width;
        chart.Draw(
            canvas =>
            {
                var area = chart.Model.PlotArea;
                scale.PaintBar(canvas, new(area.Right + Gap, area.Top, Width, area.Height));
            },
            AnnotationLayer.BelowSeries
        );
    }

    private static Ticks TicksOf(ColourScale scale) => Ticks.Within(scale.Range, 8);
}
