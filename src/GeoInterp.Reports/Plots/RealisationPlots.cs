using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>Realisations beside the kriged map, and their variograms beside the model.</summary>
internal sealed class RealisationPlots(
    LoadedSamples input,
    SimulationPreview exhibit,
    KrigedScale scale,
    Workers workers
)
{
    private readonly string _name = Lettering.Name(input.Field);

    public IEnumerable<(string What, Func<Plot> Draw)> Maps()
    {
        if (exhibit.Profile is { } profile)
        {
            yield return ("profile", () => Along(profile));
        }

        if (exhibit.Realisations is not { } drawn)
        {
            yield break;
        }

        var maps = new SurfaceMaps(input, drawn, scale);
        var range = Interval.Of(drawn.Cells.Bands.SelectMany(band => band));
        if (exhibit.Kriged is { } kriged && !scale.IsIndicator)
        {
            yield return ("kriged map", () =>
                new(
                    "estimate",
                    "Kriging gives the best guess at each cell, and so is smoother than the ground. The realisations "
                        + "have the same colour scale.",
                    maps.Draw($"Kriged {_name}", kriged.Cells.Estimates, _ => ColourScale.Viridis(range), _name)
                )
            );
        }

        foreach (var (i, cells) in drawn.Cells.Bands.Index())
        {
            yield return ($"map of realisation {i + 1}", () =>
                new(
                    $"realisation-{i + 1}",
                    "One of the equally likely fields under the model. Only what most realisations share is known.",
                    input.Categories is not null
                        ? maps.DrawCategories($"Realisation {i + 1}", cells)
                        : maps.Draw(
                            $"Realisation {i + 1}",
                            cells,
                            _ => ColourScale.Viridis(range),
                            scale.IsIndicator ? "Thresholds exceeded" : _name
                        )
                )
            );
        }
    }

    public IEnumerable<(string What, Func<Plot> Draw)> Summaries() =>
        from preview in new[] { exhibit.Summaries }.OfType<Jobs.GridPreview>()
        from band in preview.Bands.Index()
        let maps = new SurfaceMaps(input, preview, scale)
        let title = maps.Title(band.Index)
        let cells = preview.Cells.Bands[band.Index]
        let isShare = scale.IsIndicator || band.Item.Product == Product.Probability
        select (
            $"map of the {band.Item.Describe(input.Field)}",
            (Func<Plot>)(
                () =>
                    new(
                        $"summary-{band.Index + 1}",
                        "Taken cell by cell over all the realisations. More of them make it less grainy.",
                        band.Item.Product == Product.Category ? maps.DrawCategories(title, cells)
                            : isShare ? maps.Draw(title, cells, _ => ColourScale.Viridis(new(0, 1)), "Probability")
                            : maps.Draw(
                                title,
                                cells,
                                band.Item.Product is Product.Variance or Product.StandardError
                                    ? ColourScale.Plasma
                                    : ColourScale.Viridis,
                                band.Item.Describe(_name)
                            )
                    )
            )
        );

    public IEnumerable<(string What, Func<Plot> Draw)> Variograms() =>
        exhibit.Parts.Select((part, i) => ("variogram of the realisations", (Func<Plot>)(() => Variogram(part, i))));

    private Plot Along(Profile profile)
    {
        var chart = new Chart($"Realisations of {_name}", "Along the first line");
        var shown = Thinning.Thin([.. Enumerable.Range(0, profile.Distances.Length)], 1500).Order().ToArray();
        chart.AddX($"Distance ({input.Unit})", Interval.Of(profile.Distances).Opened());
        chart.AddY(
            _name,
            Interval.Of(profile.Realisations.Append(profile.Kriged ?? []).SelectMany(values => values)).Padded()
        );
        foreach (var (i, values) in profile.Realisations.Index())
        {
            chart.AddLine(Line(values), Inks.OfSeries(i, profile.Realisations.Length), 1, $"Realisation {i + 1}");
        }

        if (profile.Kriged is { } kriged)
        {
            chart.AddLine(Line(kriged), Inks.Dark, 2, "Kriged");
        }

        return new(
            "profile",
            "Each thin line is an equally likely profile. Where they agree, samples are near.",
            chart
        );

        IEnumerable<DataPoint> Line(double[] values) =>
            shown.Select(i => new DataPoint(profile.Distances[i], values[i]));
    }

    private Plot Variogram(ModelledDraws part, int number)
    {
        var main = part.Model.Structures.Where(term => !term.IsIsotropic).MaxBy(term => term.Coefficient);
        var diameter = part.Draws[0].Diameter;
        var settings = new LagSettings
        {
            Cutoff = Math.Clamp(1.5 * part.Model.Range, diameter / 20, diameter / 3) is > 0 and var cutoff
                ? cutoff
                : null,
            Azimuths = main is null ? [] : [main.Azimuth % 180, (main.Azimuth + 90) % 180],
            Tolerance = main is null ? null : 10,
        };
        var variograms = Array.ConvertAll(part.Draws, draw => ExperimentalVariogram.Of(draw, settings, workers));
        var distances = new Interval(1e-6 * variograms[0].Grid.Cutoff, variograms[0].Grid.Cutoff).Divide(120);
        var azimuths = settings.Azimuths.Select(azimuth => (double?)azimuth).DefaultIfEmpty().ToArray();
        var curves = Array.ConvertAll(azimuths, azimuth => part.Model.MeanGamma(distances, azimuth));
        var chart = new Chart(
            $"Variograms of {Text.Count(variograms.Length, "realisation")}",
            Lettering.Capitalise(Lettering.Name(part.Label is "" ? scale.Name(input.Field) : part.Label))
                + (scale.IsResidual ? ", less the mean" : "")
        );
        chart.AddX($"Distance ({input.Unit})", new(0, 1.02 * distances[^1]));
        chart.AddY(
            "Semivariance",
            Interval
                .Of(
                    variograms
                        .SelectMany(one => one.Points)
                        .Select(lag => lag.Gamma)
                        .Concat(curves.SelectMany(curve => curve))
                )
                .FromZero()
        );
        foreach (var (i, azimuth) in azimuths.Index())
        {
            var ink = Inks.OfSeries(i, azimuths.Length);
            var along = azimuth is null ? "" : $" at {Text.Short(azimuth.Value)}°";
            var lags = Array.ConvertAll(variograms, one => one.Points.Where(lag => lag.Azimuth == azimuth).ToArray());
            Array.ForEach(lags, one =>
                chart.AddLine(
                    one.Select(lag => new DataPoint(lag.Distance, lag.Gamma)),
                    OxyColor.FromAColor(60, ink),
                    1
                )
            );
            chart.AddLine(
                distances.Zip(curves[i], (x, y) => new DataPoint(x, y)),
                azimuth is null ? Inks.Red : ink,
                2.2,
                $"Model{along}"
            );
            chart.AddDots(
                lags[0].Select((lag, k) => new DataPoint(lag.Distance, lags.Average(one => one[k].Gamma))),
                ink,
                3,
                $"Mean{along}"
            );
        }

        return new(
            $"realisation-variograms{(exhibit.Parts.Count > 1 ? $"-{number + 1}" : "")}",
            "Each thin line is one realisation. Their mean should follow the model at short distances; at long ones, "
                + "conditional realisations follow the samples instead.",
            chart
        );
    }
}
