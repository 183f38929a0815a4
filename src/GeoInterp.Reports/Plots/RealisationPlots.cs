using GeoInterp.Jobs;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>Realisations beside the kriged map, and their variograms beside the model.</summary>
internal sealed class RealisationPlots(
    LoadedSamples input,
    SimulationPreview preview,
    KrigedScale scale,
    Workers workers
)
{
    private readonly string _name = Lettering.Name(input.Field);

    public IEnumerable<PendingPlot> Maps()
    {
        if (preview.Profile is { } profile)
        {
            yield return new("profile", () => Along(profile));
        }

        if (preview.Realisations is not { } realisations)
        {
            yield break;
        }

        var maps = new SurfaceMaps(input, realisations, scale);
        var range = Interval.Of(realisations.Cells.Bands.SelectMany(band => band));
        if (preview.Kriged is { } kriged && !scale.IsIndicator)
        {
            yield return new(
                "kriged map",
                "estimate",
                "Kriging gives the best guess at each cell, and so is smoother than the ground. The realisations have "
                    + "the same colour scale.",
                () => maps.Draw($"Kriged {_name}", kriged.Cells.Estimates, _ => ColourScale.Viridis(range), _name)
            );
        }

        var quantity = scale.IsIndicator ? "Thresholds exceeded" : _name;
        var caption = "One of the equally likely fields under the model. Only what most realisations share is known.";
        foreach (var (i, cells) in realisations.Cells.Bands.Index())
        {
            var title = $"Realisation {i + 1}";
            yield return new($"map of realisation {i + 1}", $"realisation-{i + 1}", caption, () =>
                input.Categories is null
                    ? maps.Draw(title, cells, _ => ColourScale.Viridis(range), quantity)
                    : maps.DrawCategories(title, cells)
            );
        }
    }

    public IEnumerable<PendingPlot> Summaries()
    {
        if (preview.Summaries is not { } summaries)
        {
            yield break;
        }

        var caption = "Taken cell by cell over all the realisations. More of them make it less grainy.";
        foreach (var (i, band) in summaries.Bands.Index())
        {
            var what = $"map of the {band.Describe(input.Field)}";
            yield return new(what, $"summary-{i + 1}", caption, () => SummaryMap(summaries, i));
        }
    }

    public IEnumerable<PendingPlot> Variograms() =>
        preview.Parts.Select((part, i) => new PendingPlot("variogram of the realisations", () => Variogram(part, i)));

    private Chart SummaryMap(GridPreview summaries, int index)
    {
        var maps = new SurfaceMaps(input, summaries, scale);
        var band = summaries.Bands[index];
        var cells = summaries.Cells.Bands[index];
        var title = maps.Title(index);
        return band.Product switch
        {
            Product.Category => maps.DrawCategories(title, cells),
            _ when scale.IsIndicator || band.Product == Product.Probability => maps.DrawProbability(index),
            Product.Variance or Product.StandardError => maps.Draw(
                title,
                cells,
                ColourScale.Plasma,
                band.Describe(_name)
            ),
            _ => maps.Draw(title, cells, ColourScale.Viridis, band.Describe(_name)),
        };
    }

    private Plot Along(Profile profile)
    {
        var chart = new Chart($"Realisations of {_name}", "Along the first line");
        var shown = Thinning.Choose(profile.Distances.Length, 1500).Order().ToArray();
        chart.AddX($"Distance ({input.Unit})", Interval.Of(profile.Distances).Opened());
        var lines = profile.Realisations.Append(profile.Kriged ?? []);
        chart.AddY(_name, Interval.Of(lines.SelectMany(values => values)).Padded());
        foreach (var (i, values) in profile.Realisations.Index())
        {
            chart.AddLine(Line(values), Inks.OfSeries(i, profile.Realisations.Length), 1, $"Realisation {i + 1}");
        }

        if (profile.Kriged is { } kriged)
        {
            chart.AddLine(Line(kriged), Inks.Dark, 2, "Kriged");
        }

        var caption = "Each thin line is an equally likely profile. Where they agree, samples are near.";
        return new("profile", caption, chart);

        IEnumerable<DataPoint> Line(double[] values) =>
            shown.Select(i => new DataPoint(profile.Distances[i], values[i]));
    }

    private Plot Variogram(SampledRealisations part, int number)
    {
        var main = part.Model.Structures.Where(term => !term.IsIsotropic).MaxBy(term => term.Coefficient);
        var diameter = part.Realisations[0].Diameter;
        var cutoff = Math.Clamp(1.5 * part.Model.Range, diameter / 20, diameter / 3);
        var settings = new LagSettings
        {
            Cutoff = cutoff > 0 ? cutoff : null,
            Azimuths = main is null ? [] : [main.Azimuth % 180, (main.Azimuth + 90) % 180],
            Tolerance = main is null ? null : 10,
        };
        var variograms = Array.ConvertAll(part.Realisations, one => ExperimentalVariogram.Of(one, settings, workers));
        var distances = new Interval(1e-6 * variograms[0].Grid.Cutoff, variograms[0].Grid.Cutoff).Divide(120);
        var azimuths = settings.Azimuths.Select(azimuth => (double?)azimuth).DefaultIfEmpty().ToArray();
        var curves = Array.ConvertAll(azimuths, azimuth => part.Model.MeanGamma(distances, azimuth));
        var chart = new Chart(
            $"Variograms of {Text.Count(variograms.Length, "realisation")}",
            Lettering.Capitalise(Lettering.Name(part.Label is "" ? scale.Name(input.Field) : part.Label))
                + (scale.IsResidual ? ", less the mean" : "")
        );
        chart.AddX($"Distance ({input.Unit})", new(0, 1.02 * distances[^1]));
        var gammas = variograms.SelectMany(one => one.Points).Select(lag => lag.Gamma);
        chart.AddY("Semivariance", Interval.Of(gammas.Concat(curves.SelectMany(curve => curve))).FromZero());
        foreach (var (i, azimuth) in azimuths.Index())
        {
            var ink = Inks.OfSeries(i, azimuths.Length);
            var along = azimuth is null ? "" : $" at {Text.Short(azimuth.Value)}°";
            var lags = Array.ConvertAll(variograms, one => one.Points.Where(lag => lag.Azimuth == azimuth).ToArray());
            foreach (var points in lags)
            {
                chart.AddLine(points.Select(VariogramPlots.Dot), OxyColor.FromAColor(60, ink), 1);
            }

            var model = distances.Zip(curves[i], (x, y) => new DataPoint(x, y));
            var means = lags[0].Select((lag, k) => new DataPoint(lag.Distance, lags.Average(one => one[k].Gamma)));
            chart.AddLine(model, azimuth is null ? Inks.Red : ink, 2.2, $"Model{along}");
            chart.AddDots(means, ink, 3, $"Mean{along}");
        }

        return new(
            $"realisation-variograms{(preview.Parts.Count > 1 ? $"-{number + 1}" : "")}",
            "Each thin line is one realisation. Their mean should follow the model at short distances; at long ones, "
                + "conditional realisations follow the samples instead.",
            chart
        );
    }
}
