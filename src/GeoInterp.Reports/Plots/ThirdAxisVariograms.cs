using GeoInterp.Algorithms;
using OxyPlot;
using OxyPlot.Annotations;

namespace GeoInterp.Reports;

/// <summary>The variograms of samples with a height, by dip; or with a time, as curves and as a surface.</summary>
internal sealed class ThirdAxisVariograms(VariogramSubject subject)
{
    private const int MostCurves = 8;

    private const string Reading =
        "Dots are lags and lines the model; where they level off, samples stop telling anything about each other.";

    public IEnumerable<Plot> All(string name)
    {
        var variogram = subject.AsAsked;
        if (subject.Input.Third!.IsTime)
        {
            var pooled = subject.Pooled;
            return name == "variogram" ? [ByTimeLag(pooled, name), .. Surfaces(pooled)] : [ByTimeLag(pooled, name)];
        }

        return variogram
            .Selections.GroupBy(cut => cut.Dip!.Value)
            .Where(cuts => cuts.Any(cut => variogram.PointsOf(cut).Length > 0))
            .Select((cuts, i) => ByDip(variogram, [.. cuts], i == 0 ? name : $"{name}-dip-{i + 1}"));
    }

    private Plot ByDip(ExperimentalVariogram variogram, PairSelection[] cuts, string name)
    {
        var dip = cuts[0].Dip!.Value;
        var (kind, note) = Math.Abs(dip) switch
        {
            0 => ("horizontal", "Pairs at about one level"),
            90 => ("vertical", "Pairs above each other"),
            _ => ("dipping", $"Pairs that rise by {Text.Short(dip)}°"),
        };
        return new(
            name,
            Reading,
            Curves(subject.Title(kind), note, variogram, cuts, cut =>
                cut.Azimuth is { } azimuth ? $"{Text.Short(azimuth)}°" : null
            )
        );
    }

    private Plot ByTimeLag(ExperimentalVariogram variogram, string name) =>
        new(
            name,
            $"Each colour takes the pairs that are so long apart. {Reading}",
            Curves(
                subject.Title("space-time"),
                $"By time lag, in {subject.Input.Third!.Unit}",
                variogram,
                [.. variogram.Selections.Take(MostCurves)],
                cut => Text.Short(cut.Time!.Value, 3)
            )
        );

    private Chart Curves(
        string title,
        string note,
        ExperimentalVariogram variogram,
        PairSelection[] cuts,
        Func<PairSelection, string?> legend
    )
    {
        var model = subject.Model is null ? "" : $"; model: {Phrases.Outline(subject.Model)}";
        var chart = new Chart(title, note + model, height: 440);
        var cutoff = cuts[0].Grid.Cutoff;
        var distances = new Interval(1e-4 * cutoff, cutoff).Divide(80);
        var dots = Array.ConvertAll(cuts, cut =>
            Array.ConvertAll(variogram.PointsOf(cut), lag => new DataPoint(lag.Distance, lag.Gamma))
        );
        var curves = Array.ConvertAll(cuts, cut =>
            subject.Model is null ? [] : Array.ConvertAll(distances, h => new DataPoint(h, Modelled(cut, h)))
        );
        chart.AddX(subject.DistanceLabel, new(cuts[0].Time is null ? 0 : -0.02 * cutoff, 1.02 * cutoff));
        var heights = dots.Concat(curves).SelectMany(points => points).Select(point => point.Y);
        chart.AddY(subject.Quantity, Interval.Of(heights).FromZero());
        var shades = ColourScale.Viridis(new(0, 1.1 * cuts.Length));
        foreach (var (i, cut) in cuts.Index())
        {
            var ink = cut.Time is null ? Inks.OfSeries(i, cuts.Length) : shades[i];
            chart.AddLine(curves[i], ink, 1.8);
            chart.AddDots(dots[i], ink, 3, legend(cut));
        }

        if (subject.IsFittedByLikelihood)
        {
            chart.Footnotes.Add("The model is fitted to the samples by likelihood, not to these lags.");
        }

        return chart;
    }

    private double Modelled(PairSelection cut, double distance) =>
        new LagPoint(distance, 0, 0, 0, cut.Azimuth) { Dip = cut.Dip, Time = cut.Time }.Expected(subject.Model!)
        + subject.MeanError
        - subject.Model!.Error;

    /// <summary>A cell for each lag, and the model at the same lags.</summary>
    private IEnumerable<Plot> Surfaces(ExperimentalVariogram variogram)
    {
        var grid = variogram.Grid;
        var rows = variogram.Selections.Count;
        var lags = new double[rows * grid.Count];
        var modelled = new double[rows * grid.Count];
        Array.Fill(lags, double.NaN);
        Array.Fill(modelled, double.NaN);
        foreach (var (row, cut) in variogram.Selections.Index())
        {
            foreach (var lag in variogram.PointsOf(cut))
            {
                var cell = ((rows - 1 - row) * grid.Count) + (lag.Distance == 0 ? 0 : grid.LagOf(lag.Distance));
                (lags[cell], modelled[cell]) = (lag.Gamma, subject.Model is null ? 0 : Modelled(cut, lag.Distance));
            }
        }

        var scale = ColourScale.Viridis(Interval.Of(lags.Concat(modelled)).Including(0));
        var step = rows > 1 ? variogram.Selections[1].Time!.Value : 1;
        var across = new Interval(-grid.Offset * grid.Size, (grid.Count - grid.Offset) * grid.Size);
        var up = new Interval(-step / 2, (rows - 0.5) * step);
        yield return new(
            "variogram-surface",
            "Each cell holds the pairs that are so far and so long apart. The first column is a station with itself.",
            Draw(subject.Title("", " surface"), "From the samples", lags)
        );
        if (subject.Model is { } model)
        {
            yield return new(
                "model-surface",
                "The model at the same lags, on the same colour scale.",
                Draw("The model's surface", Phrases.Outline(model), modelled)
            );
        }

        Chart Draw(string title, string subtitle, double[] cells)
        {
            var chart = new Chart(title, subtitle);
            chart.Model.PlotMargins = new(double.NaN, 0, ColourBar.Room(scale), double.NaN);
            chart.AddX(subject.DistanceLabel, across);
            chart.AddY($"Time lag ({subject.Input.Third!.Unit})", up);
            chart.Draw(
                canvas => scale.Paint(canvas, chart.Model.PlotArea, grid.Count, cells),
                AnnotationLayer.BelowSeries
            );
            ColourBar.Add(chart, scale, subject.Quantity);
            return chart;
        }
    }
}
