namespace GeoInterp.Algorithms;

/// <summary>Says in plain words what should make the user of a fitted model wary.</summary>
internal static class ModelDiagnostics
{
    public const int ReliableCount = 30;

    /// <summary>The warnings about a fit to the samples that the model describes.</summary>
    public static IEnumerable<string> Of(
        Samples samples,
        VariogramFit fit,
        KrigingSettings kriging,
        FitSettings fitting
    )
    {
        var model = fit.Model.Between(0, 0);
        var scales = DataScales.Of(samples);
        if (!fit.Converged)
        {
            yield return "The fit did not converge: this model is only where it stopped. Fix some parameters, use "
                + $"fewer terms, or try another {Setting.Fit}.";
        }

        if (samples.Count < ReliableCount)
        {
            yield return $"{samples.Count} samples are too few for a reliable model; {ReliableCount} is about the "
                + $"least. Take the variance as a rough guide, or give a model that you trust with {Setting.Model}.";
        }

        if (!fitting.OfSeries && Spacing.IsOnOneLine(samples))
        {
            yield return "The samples lie on one line. They show nothing of how values vary across it, so estimates "
                + "away from the line only assume that it is the same.";
        }

        double[] azimuths = [0, .. model.Structures.Select(term => term.Azimuth + (term.IsZonal ? 90 : 0))];
        var near = azimuths.Min(azimuth => model.Gamma([scales.Spacing], azimuth)[0]);
        foreach (var term in model.Structures.Where(term => term.Dip != 0))
        {
            var (sin, cos) = double.SinCosPi(term.Dip / 180);
            near = Math.Min(near, model.Gamma([cos * scales.Spacing], term.Azimuth, [sin * scales.Spacing])[0]);
        }

        if (model.HasSill && near > 0.9 * model.Sill && !kriging.HasDrift && kriging.VaryingMean is null)
        {
            yield return "The model is a pure nugget, or nearly: near samples are no more alike than far ones, so the "
                + "estimates show little more than the mean. The samples may be too far apart, or a few wrong values "
                + "may hide the pattern."
                + (samples.Space.HasHeight && !model.HasHeight ? " Or it needs vertical_ratio=auto." : "");
        }
        else if (
            samples.Count >= ReliableCount
            && kriging.Trend == 0
            && fitting is { OfIndicator: false, OfSeries: false }
            && model.Range > scales.Diameter / 2
            && Polynomial.TryFit(samples, 1) is { RSquared: > 0.4 } plane
        )
        {
            yield return $"The values show an apparent trend: a tilted plane explains {Text.Percent(plane.RSquared)} "
                + "of their variance, and the variogram does not level off. Estimates among the samples are sound, but "
                + "those beyond them do not follow the trend. "
                + (kriging.HasDrift ? $"{Setting.Trend} 1 would." : $"{Setting.Method} universal would.");
        }

        var skewness = Moments.Of(samples.Values).Skewness;
        if (samples.Count >= ReliableCount && !fitting.OfIndicator && Math.Abs(skewness) > 1.5)
        {
            var log = kriging.HasDrift || samples.Values.Min() > 0 ? "log or " : "";
            yield return $"The {(fitting.OfTransformed ? "transformed " : "")}values are strongly skewed (skewness "
                + $"{Text.Short(skewness, 2)}). A few extreme ones sway the estimates, and the variance is too low "
                + "near them and too high elsewhere. Check them"
                + (
                    fitting.OfSeries || fitting.OfTransformed
                        ? "."
                        : $", or give {Setting.Transform} {log}normal-score."
                );
        }
    }
}
