using GeoInterp.Jobs;
using OxyPlot;
using OxyPlot.Annotations;

namespace GeoInterp.Reports;

/// <summary>The variograms of samples with a height, by dip; or with a time, as curves and as a surface.</summary>
internal sealed class ThirdAxisVariograms(VariogramSubject subject, ThirdField third)
{
    private const int MostCurves = 8;

    private const string Reading =
        "Dots are lags and lines the model; where they level off, samples stop telling anything about each other.";

    public IEnumerable<Plot> All(string name)
    {
        var variogram = subject.AsAsked;
        if (third.IsTime)
        {
            var pooled = subject.Pooled;
            return name == "variogram" ? [ByTimeLag(pooled, name), .. Surfaces(pooled)] : [ByTimeLag(pooled, name)];
        }

        return variogram
            .Selections.GroupBy(pairs => pairs.Dip)
            .Where(selections => selections.Any(pairs => variogram.PointsOf(pairs).Length > 0))
            .Select((selections, i) => ByDip(variogram, [.. selections], i == 0 ? name : $"{name}-dip-{i + 1}"));
    }

    private Plot ByDip(ExperimentalVariogram variogram, PairSelection[] selections, string name)
    {
        var dip = selections[0].Dip ?? 0;
        var (kind, note) = Math.Abs(dip) switch
        {
            0 => ("horizontal", "Pairs at about one level"),
            90 => ("vertical", "Pairs above each other"),
            _ => ("dipping", $"Pairs that rise by {Text.Short(dip)}°"),
        };
        var chart = Curves(subject.Title(kind), note, variogram, selections, pairs =>
            pairs.Azimuth is { } azimuth ? $"{Text.Short(azimuth)}°" : null
        );
        return new(name, Reading, chart);
    }

    private Plot ByTimeLag(ExperimentalVariogram variogram, string name)
    {
        var selections = variogram.Selections.Take(MostCurves).ToArray();
        var note = $"By time lag, in {third.Unit}";
        var chart = Curves(subject.Title("space-time"), note, variogram, selections, pairs =>
            Text.Short(pairs.Time ?? 0, 3)
        );
        return new(name, $"Each colour takes the pairs that are so long apart. {Reading}", chart);
    }

    private Chart Curves(
        string title,
        string note,
        ExperimentalVariogram variogram,
        PairSelection[] selections,
        Func<PairSelection, string?> legend
    )
    {
        var chart = new Chart(title, note + subject.ModelNote, height: 440);
        var cutoff = selections[0].Grid.Cutoff;
        var distances = new Interval(1e-4 * cutoff, cutoff).Divide(80);
        var dots = Array.ConvertAll(selections, pairs =>
            Array.ConvertAll(variogram.PointsOf(pairs), VariogramPlots.Dot)
        );
        var curves = Array.ConvertAll(selections, pairs =>
            subject.Model is null ? [] : Array.ConvertAll(distances, h => new DataPoint(h, Modelled(pairs, h)))
        );
        chart.AddX(subject.DistanceLabel, new(selections[0].Time is null ? 0 : -0.02 * cutoff, 1.02 * cutoff));
        var heights = dots.Concat(curves).SelectMany(points => points).Select(point => point.Y);
        chart.AddY(subject.Quantity, Interval.Of(heights).FromZero());
        var shades = ColourScale.Viridis(new(0, 1.1 * selections.Length));
        foreach (var (i, pairs) in selections.Index())
        {
            var ink = pairs.Time is null ? Inks.OfSeries(i, selections.Length) : shades[i];
            chart.AddLine(curves[i], ink, 1.8);
            chart.AddDots(dots[i], ink, 3, legend(pairs));
        }

        subject.NoteLikelihood(chart);
        return chart;
    }

    /// <summary>The model's semivariance at a lag, with the samples' mean error. It is 0 with no model.</summary>
    private double Modelled(PairSelection pairs, double distance)
    {
        var lag = new LagPoint(distance, 0, 0, 0, pairs.Azimuth) { Dip = pairs.Dip, Time = pairs.Time };
        return subject.Model is { } model ? lag.Expected(model) + subject.MeanError - model.Error : 0;
    }

    /// <summary>Draws the space-time variogram with a cell for each lag, and the model at the same lags.</summary>
    private IEnumerable<Plot> Surfaces(ExperimentalVariogram variogram)
    {
        var grid = variogram.Grid;
        var rows = variogram.Selections.Count;
        var lags = new double[rows * grid.Count];
        var modelled = new double[rows * grid.Count];
        Array.Fill(lags, double.NaN);
        Array.Fill(modelled, double.NaN);
        foreach (var (row, pairs) in variogram.Selections.Index())
        {
            foreach (var lag in variogram.PointsOf(pairs))
            {
                var cell = ((rows - 1 - row) * grid.Count) + (lag.Distance == 0 ? 0 : grid.LagOf(lag.Distance));
                lags[cell] = lag.Gamma;
                modelled[cell] = Modelled(pairs, lag.Distance);
            }
        }

        var scale = ColourScale.Viridis(Interval.Of(lags.Concat(modelled)).Including(0));
        var step = rows > 1 ? variogram.Selections[1].Time ?? 0 : 1;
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
            chart.AddY($"Time lag ({third.Unit})", up);
            chart.Draw(
                canvas => scale.Paint(canvas, chart.Model.PlotArea, grid.Count, cells),
                AnnotationLayer.BelowSeries
            );
            ColourBar.Add(chart, scale, subject.Quantity);
            return chart;
        }
    }
}
