using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>Draws and labels the dots of scatterplots and maps.</summary>
internal static class Scatter
{
    private const double LabelRoom = 12;

    /// <summary>The most sites that are drawn on a map. More would hide its cells.</summary>
    private const int MostSites = 1000;

    /// <summary>
    /// Adds the sites that are in view. <paramref name="radius"/> is given the usual one for so many.
    /// </summary>
    public static void AddSites(
        MapChart map,
        IEnumerable<DataPoint> sites,
        string noun,
        OxyColor ink,
        Func<double, double> radius
    )
    {
        var inView = sites.Where(map.Shows).ToArray();
        var drawn = Thinning.Thin(inView, MostSites);
        var dots = map.Chart.AddDots(drawn, ink, radius(Thinning.DotRadius(drawn.Length)));
        dots.MarkerStroke = Inks.Dark;
        dots.MarkerStrokeThickness = 0.5;
        if (drawn.Length < inView.Length)
        {
            map.Chart.Footnotes.Add($"{Thinning.Describe(drawn.Length, inView.Length, noun)} in view are drawn.");
        }
    }

    public static void WriteCentred(IRenderContext canvas, ScreenPoint at, string text, double size, double weight) =>
        canvas.DrawText(
            at,
            text,
            Inks.Dark,
            Lettering.Font,
            size,
            weight,
            0,
            HorizontalAlignment.Center,
            VerticalAlignment.Middle
        );

    public static void AddCloud(Chart chart, DataPoint[] points) =>
        chart.AddDots(points, Inks.Faded(Inks.Blue, points.Length), Thinning.DotRadius(points.Length));

    /// <summary>Gives a correlation as the end of a subtitle, or nothing if it is undefined.</summary>
    public static string Describe(double correlation) =>
        double.IsFinite(correlation) ? $"; correlation {Text.Exact(Math.Round(correlation, 2))}" : "";

    public static void OnOwnAxes(Chart chart, string x, string y, DataPoint[] points)
    {
        chart.AddX(x, Interval.Of(points.Select(point => point.X)).Padded());
        chart.AddY(y, Interval.Of(points.Select(point => point.Y)).Padded());
        AddCloud(chart, points);
    }

    /// <summary>Plots two readings of one quantity on axes with the same range, with the 1:1 line.</summary>
    public static void AgainstDiagonal(Chart chart, string x, string y, DataPoint[] points, string? legend = null)
    {
        var range = Interval.Of(points.SelectMany(point => new[] { point.X, point.Y })).Padded();
        chart.AddX(x, range);
        chart.AddY(y, range);
        AddCloud(chart, points);
        chart.AddLine([new(range.Min, range.Min), new(range.Max, range.Max)], Inks.Dark, 1.2, legend, dashed: true);
    }

    /// <summary>Numbers some points, and says below the plot what each is.</summary>
    public static void Mark(Chart chart, IReadOnlyList<(DataPoint Point, string Name)> marks)
    {
        chart.AddDots(marks.Select(mark => mark.Point), Inks.Red, 3.5);
        chart.Footnotes.AddRange(marks.Select((mark, i) => $"{i + 1}: {mark.Name}"));
        chart.Draw(canvas =>
        {
            var places = marks.Select(mark => chart.Place(mark.Point.X, mark.Point.Y)).ToArray();
            var taken = places.ToList();
            foreach (var (i, place) in places.Index())
            {
                var spot = SpotsAround(place).FirstOrDefault(IsFree, place);
                taken.Add(spot);
                canvas.Write(new(spot.X - 4, spot.Y), $"{i + 1}", Inks.Red, bold: true);
            }

            bool IsFree(ScreenPoint spot) =>
                chart.Model.PlotArea.Deflate(new(LabelRoom / 2)).Contains(spot)
                && taken.TrueForAll(other => other.DistanceTo(spot) >= LabelRoom - 1);
        });
    }

    private static IEnumerable<ScreenPoint> SpotsAround(ScreenPoint place)
    {
        const int Directions = 8;
        const int Rings = 5;
        for (var step = 0; step < Directions * Rings; step++)
        {
            var (sin, cos) = double.SinCosPi(2.0 * step / Directions);
            var radius = LabelRoom * (1 + (step / Directions));
            yield return new(place.X + (radius * cos), place.Y - (radius * sin));
        }
    }
}
