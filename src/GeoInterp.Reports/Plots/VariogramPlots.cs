using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>Draws the experimental variogram beside the model: pooled, by direction and as a map.</summary>
internal sealed class VariogramPlots(VariogramSubject subject)
{
    private const int MostLags = 500;
    private const int Height = 440;

    public Plot Pooled(string name)
    {
        var variogram = subject.Pooled;
        var lags = Thinning.Thin(variogram.Points, MostLags);
        var curve = Curve(variogram, null);
        var whiskers = lags.Where(lag => lag.StandardError > 0).SelectMany(Whisker).ToArray();
        var error = subject.MeanError;
        var chart = Frame(
            subject.Title(""),
            $"All directions{subject.ModelNote}",
            variogram,
            lags.Length,
            [.. lags.Select(Dot), .. curve, .. whiskers]
        );
        chart.Model.Axes[^1].StartPosition = 0.25;
        chart.AddLine(whiskers, Inks.Blue, 1);
        chart.AddLine(curve, Inks.Red, 2, curve.Length > 0 ? "Model" : null);
        if (error > 0)
        {
            var errorFree = curve.Select(point => new DataPoint(point.X, point.Y - error));
            chart.AddLine(errorFree, Inks.Muted, 1.2, "Without the error", dashed: true);
            chart.Footnotes.Add($"The lags and the model include a mean error variance of {Text.Short(error, 3)}.");
        }

        chart.AddDots(lags.Select(Dot), Inks.Blue, Thinning.DotRadius(lags.Length), "Lag ± 1 standard error");
        AddPairCounts(chart, variogram.Grid, lags);
        subject.NoteLikelihood(chart);
        return new(
            name,
            subject.Second is null
                ? "The dots show how much samples differ as they get farther apart; where they level off, samples stop "
                    + "telling anything about each other, and the bars count the pairs behind each dot."
                : "Dots above zero mean that the two fields rise and fall together over that distance, and dots below "
                    + "zero that one falls as the other rises; the bars count the pairs.",
            chart
        );
    }

    public Plot Directional()
    {
        var variogram = subject.Directional;
        var azimuths = variogram.Settings.Azimuths;
        var lags = Thinning.Thin(variogram.Points, MostLags);
        var isOneCurve = subject.Model?.Terms.All(term => term.IsIsotropic) ?? true;
        var curves = (isOneCurve ? [0] : azimuths).Select(azimuth => Curve(variogram, azimuth)).ToArray();
        var chart = Frame(
            subject.Title("directional", "s"),
            "Degrees clockwise from north" + (subject.Model is null ? "" : "; thick lines show the model"),
            variogram,
            lags.Length,
            [.. lags.Select(Dot), .. curves.SelectMany(curve => curve)]
        );
        foreach (var (i, azimuth) in azimuths.Index())
        {
            var ink = Inks.OfSeries(i, azimuths.Count);
            var dots = lags.Where(lag => lag.Azimuth == azimuth).Select(Dot).ToArray();
            chart.AddLine(dots, OxyColor.FromAColor(102, ink), 1);
            if (!isOneCurve)
            {
                // Directions that mirror each other about the model's axis share a curve. Dashes let both show.
                chart.AddLine(curves[i], ink, 2, dashed: curves[..i].Any(earlier => Coincide(earlier, curves[i])));
            }

            chart.AddDots(dots, ink, 3, $"{Text.Short(azimuth)}°{(dots.Length == 0 ? " (no pairs)" : "")}");
        }

        if (isOneCurve && subject.Model is not null)
        {
            chart.AddLine(curves[0], Inks.Muted, 2, "Model, all directions");
        }

        return new(
            "directional-variograms",
            "Each colour takes the pairs along one direction; where one changes more slowly with distance than the "
                + "others, values stay alike for longer that way.",
            chart
        );
    }

    public Plot Map()
    {
        var map = subject.Map();
        var unit = subject.Input.Unit;
        var cells = map.Points.Select(cell => cell?.Gamma ?? double.NaN).ToArray();
        var sorted = cells.Where(double.IsFinite).Order().ToArray();
        InputException.Unless(sorted.Length > 0, "No cell has a pair of samples.");

        // Cells with few pairs can be wild, and would leave one colour for all the others.
        var spare = sorted.Length / 50;
        var scale = ColourScale.Viridis(new Interval(sorted[spare], sorted[^(spare + 1)]).Including(0));
        var reach = (map.Cells.Rings + 0.5) * map.Cells.Size;
        var chart = MapChart.OfCells(
            subject.Title("", " map"),
            Thinning.Describe(map.SampleCount, subject.Samples.Count, "sample")
                + (spare > 0 ? "; colours stop short of the most extreme cells" : ""),
            new($"Separation eastward ({unit})", $"Separation northward ({unit})"),
            new(-reach, -reach, reach, reach),
            map.Cells.Side,
            cells,
            scale,
            subject.Quantity
        );
        return new(
            "variogram-map",
            "Each cell holds the pairs that are so far apart east and north; a round patch in the middle means that "
                + "all directions are alike, and a long one points the way in which values change least.",
            chart.Chart
        );
    }

    public static DataPoint Dot(LagPoint lag) => new(lag.Distance, lag.Gamma);

    /// <summary>A line through one standard error each way, and a gap that parts it from the next.</summary>
    private static DataPoint[] Whisker(LagPoint lag) =>
        [
            new(lag.Distance, lag.Gamma - lag.StandardError),
            new(lag.Distance, lag.Gamma + lag.StandardError),
            DataPoint.Undefined,
        ];

    private static bool Coincide(DataPoint[] first, DataPoint[] second) =>
        first.Zip(second).All(pair => Math.Abs(pair.First.Y - pair.Second.Y) <= 0.01 * first[^1].Y);

    private static void AddPairCounts(Chart chart, LagGrid grid, LagPoint[] lags)
    {
        var axis = chart.AddCounts("Pairs", lags.Max(lag => lag.Pairs), steps: 3);
        axis.Key = axis.Title;
        axis.EndPosition = 0.18;
        chart.AddBars(lags.Select(Bar)).YAxisKey = axis.Key;

        (Interval, double) Bar(LagPoint lag)
        {
            var (min, max) = Interval.Around(lag.Distance, 0.6 * grid.Size);
            return (new(Math.Max(0, min), Math.Min(Reach(grid), max)), lag.Pairs);
        }
    }

    private static double Reach(LagGrid grid) => 1.02 * grid.Cutoff;

    private Chart Frame(string title, string subtitle, ExperimentalVariogram variogram, int drawn, DataPoint[] all)
    {
        var chart = new Chart(title, subtitle, height: Height);
        var reach = Reach(variogram.Grid);
        var range = Interval.Of(all.Select(point => point.Y)).FromZero();
        chart.AddX(subject.DistanceLabel, new(0, reach));
        chart.AddY(subject.Quantity, range);
        chart.AddLine([new(0, 0), new(reach, 0)], Inks.Frame, 1);
        if (drawn < variogram.Points.Count)
        {
            chart.Footnotes.Add($"{Thinning.Describe(drawn, variogram.Points.Count, "lag")} are drawn.");
        }

        if (variogram.Points.FirstOrDefault(lag => lag.Share < 1) is { } first)
        {
            var distance = subject.Input.Distance(first.Distance);
            chart.Footnotes.Add($"Lags from {distance} use a random part of the samples.");
        }

        return chart;
    }

    private DataPoint[] Curve(ExperimentalVariogram variogram, double? azimuth)
    {
        var distances = new Interval(1e-6 * variogram.Grid.Cutoff, variogram.Grid.Cutoff).Divide(120);
        var shift = subject.MeanError - (subject.Model?.Error ?? 0);
        var gammas = subject.Model?.MeanGamma(distances, azimuth) ?? [];
        return [.. distances.Zip(gammas, (x, y) => new DataPoint(x, y + shift))];
    }
}
