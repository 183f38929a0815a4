using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace GeoInterp.Reports;

/// <summary>What a map's axes are called, and whether they are longitude and latitude.</summary>
internal sealed record MapAxes(string East, string North, bool IsGeographic = false);

/// <summary>A north-up chart with one scale both ways, and room for a legend on its right.</summary>
internal sealed class MapChart
{
    private const int LeftMargin = 48;
    private const int BottomMargin = 44;
    private const int LeastHeight = 200;
    private const int MostHeight = 440;

    private readonly bool _isGeographic;
    private readonly Interval _east;
    private readonly Interval _north;

    /// <summary>A map that shows the box and at least <paramref name="border"/> pixels around it.</summary>
    public MapChart(string title, string subtitle, MapAxes axes, BoundingBox box, double legendWidth, double border = 0)
    {
        var east = new Interval(box.MinX, box.MaxX);
        var north = new Interval(box.MinY, box.MaxY);
        if (east.IsPoint && north.IsPoint)
        {
            var side = axes.IsGeographic ? 0.01 : Math.Max(10, 1e-6 * Math.Max(east.Magnitude, north.Magnitude));
            east = Interval.Around(east.Middle, side);
            north = Interval.Around(north.Middle, side);
        }

        // A degree of longitude shortens towards the poles.
        var squeeze = axes.IsGeographic ? Math.Max(0.02, double.CosPi(north.Middle / 180)) : 1;
        var width = Chart.FullWidth - (2 * Chart.Edge) - LeftMargin - legendWidth;
        var perPixel = Math.Max(
            east.Length * squeeze / (width - (2 * border)),
            north.Length / (MostHeight - (2 * border))
        );
        var height = (int)Math.Ceiling(Math.Max(LeastHeight, (north.Length / perPixel) + (2 * border) - 1e-6));
        _isGeographic = axes.IsGeographic;
        _east = Interval.Around(east.Middle, width * perPixel / squeeze);
        _north = Interval.Around(north.Middle, height * perPixel);

        Chart = new(title, subtitle, height: Chart.HeadHeight + height + BottomMargin + Chart.Edge);
        Chart.Model.PlotMargins = new(LeftMargin, 0, legendWidth, BottomMargin);
        var across = Ticks.Along(_east, width);
        var up = Ticks.Along(_north, height);
        var step = Math.Max(across.Step, up.Step);
        if (!_isGeographic && 2 * step <= Math.Min(_east.Length, _north.Length))
        {
            across = across with { Step = step };
            up = up with { Step = step };
        }

        var x = Chart.AddAxis(AxisPosition.Bottom, axes.East, across);
        var y = Chart.AddAxis(AxisPosition.Left, axes.North, up);

        y.LabelFormatter = _ => "";
        y.AxisTitleDistance = 26;
        Chart.Draw(canvas => LabelNorthAxis(canvas, across, up));
        if (_isGeographic)
        {
            x.LabelFormatter = longitude => across.Label(Math.IEEERemainder(longitude, 360));
        }
    }

    public Chart Chart { get; }

    public OxyRect Area => Chart.Model.PlotArea;

    /// <summary>A map of cells, given row by row from the top left, with a colour bar.</summary>
    public static MapChart OfCells(
        string title,
        string subtitle,
        MapAxes axes,
        BoundingBox box,
        int columns,
        double[] cells,
        ColourScale scale,
        string quantity
    )
    {
        var map = new MapChart(title, subtitle, axes, box, ColourBar.Room(scale));
        map.Paint(box, columns, cells, scale);
        ColourBar.Add(map.Chart, scale, quantity);
        return map;
    }

    public void Paint(BoundingBox box, int columns, double[] cells, ColourScale scale) =>
        Chart.Draw(canvas => scale.Paint(canvas, InPixels(box), columns, cells), AnnotationLayer.BelowSeries);

    /// <summary>A place in the map's coordinates. A longitude moves by whole turns towards the map's middle.</summary>
    public DataPoint Locate(double x, double y) =>
        new(_isGeographic ? x - (360 * Math.Round((x - _east.Middle) / 360)) : x, y);

    public bool Shows(DataPoint place) => _east.Contains(place.X) && _north.Contains(place.Y);

    private OxyRect InPixels(BoundingBox box) => new(Chart.Place(box.MinX, box.MaxY), Chart.Place(box.MaxX, box.MinY));

    /// <summary>Writes turned labels centred on their ticks. OxyPlot would anchor them at their ends.</summary>
    private void LabelNorthAxis(IRenderContext canvas, Ticks across, Ticks up)
    {
        // A label at a corner would run into the subtitle, or into the first label along the bottom.
        var isCornerTaken = Chart.Place(across.Values[0], 0).X - (across.LabelWidth / 2) < Area.Left - 6;
        var room = new Interval(Area.Top - 10, isCornerTaken ? Area.Bottom + 6 : double.PositiveInfinity);
        foreach (var tick in up.Values.Where(tick => !_isGeographic || Math.Abs(tick) <= 90))
        {
            var at = new ScreenPoint(Area.Left - 15, Chart.Place(0, tick).Y);
            var label = Interval.Around(at.Y, Lettering.Width(up.Label(tick)));
            if (room.Contains(label.Min) && room.Contains(label.Max))
            {
                canvas.DrawText(
                    at,
                    up.Label(tick),
                    Inks.Muted,
                    Lettering.Font,
                    Lettering.Size,
                    FontWeights.Normal,
                    -90,
                    HorizontalAlignment.Center,
                    VerticalAlignment.Middle
                );
            }
        }
    }
}
