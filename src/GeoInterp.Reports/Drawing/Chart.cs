using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace GeoInterp.Reports;

/// <summary>One plot in the report's style. Its axes must span all that is added, as nothing is clipped.</summary>
internal sealed class Chart(string title, string subtitle, int width = Chart.FullWidth, int height = 400)
{
    public const int FullWidth = 520;
    public const int HeadHeight = 54;
    public const int Edge = 6;

    private const int FootnoteHeight = 17;

    /// <summary>The pixels of the chart's width or height that an axis cannot count on.</summary>
    private const int Margins = 110;

    public PlotModel Model { get; } =
        new()
        {
            Background = OxyColors.White,
            DefaultFontSize = Lettering.Size,
            TextColor = Inks.Dark,
            PlotAreaBorderColor = Inks.Frame,
            PlotMargins = new(double.NaN, 0, 22, double.NaN),
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomLeft,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendFontSize = Lettering.SmallSize,
                    LegendItemSpacing = 14,
                    LegendLineSpacing = 8,
                    LegendMargin = 10,
                    LegendPadding = 2,
                },
            },
        };

    /// <summary>Lines below the plot, which add to its height.</summary>
    public List<string> Footnotes { get; } = [];

    public LinearAxis AddAxis(AxisPosition position, string label, Ticks ticks)
    {
        var length = (position == AxisPosition.Bottom ? width : height) - Margins;
        var axis = new LinearAxis
        {
            Position = position,
            Title = Lettering.Printable(label),
            TitleFontSize = Math.Min(Lettering.Size, Lettering.Size * length / Lettering.Width(label)),
            ClipTitle = false,
            AxisTitleDistance = 11,
            Minimum = ticks.Range.Min,
            Maximum = ticks.Range.Max,
            MajorStep = ticks.Step,
            MinorStep = ticks.Step,
            LabelFormatter = ticks.Label,
            TextColor = Inks.Muted,
            TicklineColor = Inks.Frame,
            MajorTickSize = 4,
            MinorTickSize = 0,
            MajorGridlineStyle = position == AxisPosition.Right ? LineStyle.None : LineStyle.Solid,
            MajorGridlineColor = Inks.Grid,
        };
        Model.Axes.Add(axis);
        return axis;
    }

    public LinearAxis AddX(string label, Interval range) =>
        AddAxis(AxisPosition.Bottom, label, Ticks.Along(range, width - Margins));

    public LinearAxis AddY(string label, Interval range) => AddAxis(AxisPosition.Left, label, Ticks.Within(range, 7));

    /// <summary>An axis of counts, whose ticks are whole numbers.</summary>
    public LinearAxis AddCounts(string label, double most, int steps = 7)
    {
        var ticks = Ticks.Within(new(0, Math.Max(1, most) * 1.08), steps);
        return AddAxis(AxisPosition.Left, label, ticks with { Step = Math.Max(1, ticks.Step) });
    }

    public ScatterSeries AddDots(IEnumerable<DataPoint> points, OxyColor ink, double radius, string? legend = null)
    {
        var dots = new ScatterSeries
        {
            Title = legend,
            MarkerType = MarkerType.Circle,
            MarkerFill = ink,
            MarkerSize = radius,
            MarkerStrokeThickness = 0,
        };
        dots.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        Model.Series.Add(dots);
        return dots;
    }

    /// <summary>Adds a line through the points. A point with NaN breaks it.</summary>
    public LineSeries AddLine(
        IEnumerable<DataPoint> points,
        OxyColor ink,
        double thickness,
        string? legend = null,
        bool dashed = false
    )
    {
        var line = new LineSeries
        {
            Title = legend,
            Color = ink,
            StrokeThickness = thickness,
            Dashes = dashed ? [5, 3] : null,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        line.Points.AddRange(points);
        Model.Series.Add(line);
        return line;
    }

    public RectangleBarSeries AddBars(IEnumerable<(Interval Base, double Height)> bars)
    {
        var series = new RectangleBarSeries
        {
            FillColor = Inks.Bar,
            StrokeColor = Inks.Blue,
            StrokeThickness = 0.5,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        foreach (var bar in bars.Where(bar => bar.Height > 0))
        {
            series.Items.Add(new(bar.Base.Min, 0, bar.Base.Max, bar.Height));
        }

        Model.Series.Add(series);
        return series;
    }

    /// <summary>Draws in pixels once the axes are laid out, which is when <see cref="Place"/> works.</summary>
    public void Draw(Action<IRenderContext> draw, AnnotationLayer layer = AnnotationLayer.AboveSeries) =>
        Model.Annotations.Add(new Overlay(draw) { Layer = layer });

    public ScreenPoint Place(double x, double y) => Model.DefaultXAxis.Transform(x, y, Model.DefaultYAxis);

    public string ToSvg()
    {
        var room = width - (2 * Edge);
        var foot = Footnotes.Count * FootnoteHeight;
        Model.Padding = new(Edge, HeadHeight, Edge, Edge + foot);
        Model.IsLegendVisible = Model.Series.Any(series => series.Title is not null);
        Draw(canvas =>
        {
            canvas.Write(new(Edge, 15), title, Inks.Dark, 15, room, bold: true);
            canvas.Write(new(Edge, 35), subtitle, Inks.Muted, room: room);
            foreach (var (line, note) in Footnotes.Index())
            {
                canvas.Write(new(Edge, height + 8 + (line * FootnoteHeight)), note, Inks.Muted, room: room);
            }
        });
        return SvgExport.Of(Model, width, height + foot, title);
    }

    private sealed class Overlay(Action<IRenderContext> draw) : Annotation
    {
        public override void Render(IRenderContext rc) => draw(rc);
    }
}
