using GeoInterp.Algorithms;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>The parts that scatterplots share.</summary>
internal static class Scatter
{
    private const double LabelRoom = 12;

    public static void AddCloud(Chart chart, DataPoint[] points) =>
        chart.AddDots(points, Inks.Faded(Inks.Blue, points.Length), Thinning.DotRadius(points.Length));

    /// <summary>The end of a subtitle, or nothing for a correlation that does not exist.</summary>
    public static string Describe(double correlation) =>
        double.IsFinite(correlation) ? $"; correlation {Text.Exact(Math.Round(correlation, 2))}" : "";

    public static void OnOwnAxes(Chart chart, string x, string y, DataPoint[] points)
    {
        chart.AddX(x, Interval.Of(points.Select(point => point.X)).Padded());
        chart.AddY(y, Interval.Of(points.Select(point => point.Y)).Padded());
        AddCloud(chart, points);
    }

    /// <summary>Two readings of one quantity, on axes with the same range.</summary>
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
                var spot = SpotsAround(place)
                    .FirstOrDefault(
                        spot =>
                            chart.Model.PlotArea.Deflate(new(LabelRoom / 2)).Contains(spot)
                            && taken.TrueForAll(other => other.DistanceTo(spot) >= LabelRoom - 1),
                        place
                    );
                taken.Add(spot);
                canvas.Write(new(spot.X - 4, spot.Y), $"{i + 1}", Inks.Red, bold: true);
            }
        });
    }

    private static IEnumerable<ScreenPoint> SpotsAround(ScreenPoint place)
    {
        const int Directions = 8,
            Rings = 5;
        for (var step = 0; step < Directions * Rings; step++)
        {
            var (sin, cos) = double.SinCosPi(2.0 * step / Directions);
            var radius = LabelRoom * (1 + (step / Directions));
            yield return new(place.X + (radius * cos), place.Y - (radius * sin));
        }
    }
}
