using GeoInterp.Jobs;
using MathNet.Numerics.Distributions;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>Plots the estimates of a cross-validation against the measurements, and their errors.</summary>
internal sealed class ValidationPlots(LoadedSamples input, ValidationResult validation)
{
    private readonly string _name = Lettering.Name(input.Field);

    public Plot MeasuredAgainstEstimated()
    {
        var all = Estimated();
        var measured = validation.Measured.Values;
        var points = Array.ConvertAll(Thinning.Thin(all), i => new DataPoint(validation.Estimates[i], measured[i]));
        var subtitle = Thinning.Describe(points.Length, all.Length, "sample");
        var chart = new Chart($"Measured against estimated {_name}", subtitle, height: 440);
        Scatter.AgainstDiagonal(chart, $"Estimated {_name}", $"Measured {_name}", points, "1:1 line");
        return new(
            "measured-estimated",
            "Each dot is a sample that was estimated without its own value; the nearer the dots lie to the 1:1 line, "
                + "the better the method predicts.",
            chart
        );
    }

    public Plot Residuals()
    {
        var all = Estimated();
        var standardised = all.Select(validation.StandardisedError).Where(double.IsFinite).ToArray();
        if (standardised.Length > 0)
        {
            return new(
                "residuals",
                validation.DistributionScores is null
                    ? "If the standard errors are right, the bars follow the curve; a wider spread means that the "
                        + "uncertainty is understated, and a narrower one that it is overstated."
                    : "If the standard errors are right, the bars spread about as widely as the curve. After a "
                        + "transform they are skewed, and need not have its shape.",
                Histograms.AgainstNormal(
                    $"Standardised residuals of {_name}",
                    "Estimate minus measurement, in standard errors",
                    standardised,
                    new Normal(0, 1),
                    "Standard normal curve"
                )
            );
        }

        var errors = Array.ConvertAll(all, validation.Error);
        var moments = Moments.Of(errors);
        InputException.Unless(moments.Variance > 0, "Every error is the same.");
        return new(
            "residuals",
            "With no variance to standardise by, these are the plain errors, which centre on zero if the method is "
                + "unbiased.",
            Histograms.AgainstNormal(
                $"Errors in {_name}",
                $"Estimate minus measurement ({_name})",
                errors,
                new Normal(moments.Mean, Math.Sqrt(moments.Variance)),
                "Normal curve with the same mean and spread"
            )
        );
    }

    public Plot ResidualMap()
    {
        InputException.Unless(Estimated().Any(i => validation.Error(i) != 0), "Every error is zero.");
        var errors = Enumerable.Range(0, validation.Estimates.Length).Select(validation.Error);
        return CircleMap.OfErrors(input, validation.Measured, [.. errors]);
    }

    private int[] Estimated()
    {
        var estimates = validation.Estimates;
        var estimated = Enumerable.Range(0, estimates.Length).Where(i => !double.IsNaN(estimates[i])).ToArray();
        InputException.Unless(estimated.Length > 0, "No sample could be estimated from the others.");
        return estimated;
    }
}
