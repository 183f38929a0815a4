using MathNet.Numerics;

namespace GeoInterp.Algorithms;

/// <summary>
/// The scores of a validation. An error is estimate minus measurement. Scores that need a variance are NaN without one.
/// </summary>
internal sealed record Scores(
    int Count,
    double MeanError,
    double Mae,
    double MeanSquaredError,
    double MeanStandardisedError,
    double MeanSquaredStandardisedError,
    double MeanVariance,
    double Coverage95,
    double Crps
)
{
    public double Rmse => Math.Sqrt(MeanSquaredError);
}

/// <summary>Measurements beside estimates that were made without them. A missing estimate is NaN.</summary>
internal sealed record ValidationResult(Samples Measured, double[] Estimates, double[] Variances)
{
    private const double NormalQuantile975 = 1.959963984540054;

    /// <summary>All the bands and outcomes that the estimates came with.</summary>
    public Predictions? Results { get; private init; }

    /// <summary>The fold of each sample, where there are folds.</summary>
    public int[]? Folds { get; init; }

    /// <summary>The score of each distribution. Null where they are normal.</summary>
    public DistributionScore[]? DistributionScores { get; init; }

    /// <summary>
    /// Every indicator's validation, in indicator kriging. This record has the first one's columns, and the scores of
    /// all.
    /// </summary>
    public IReadOnlyList<(string Label, string Suffix, ValidationResult Validation)> Indicators { get; init; } = [];

    /// <summary>For categories, the share of the estimated samples whose most likely one is their own.</summary>
    public double ShareRight { get; init; } = double.NaN;

    public static ValidationResult Of(Samples measured, IEstimationMethod method, Predictions predictions)
    {
        if (method.Indicators is not { } indicators)
        {
            return new(measured, predictions.Estimates, predictions.Variances)
            {
                DistributionScores = predictions.Scores,
                Results = predictions,
            };
        }

        // An indicator is 0 or 1, so the scores of a normal distribution mean nothing.
        var none = Array.ConvertAll(measured.Values, _ => double.NaN);
        var all = Enumerable
            .Range(0, indicators.Count)
            .Select(one =>
                (
                    indicators.Label(one),
                    indicators.Suffix(one),
                    Validation: new ValidationResult(
                        indicators.Indicate(measured, one),
                        predictions.Bands[2 * one],
                        none
                    )
                )
            )
            .ToArray();
        var rights = predictions
            .Bands[^1]
            .Index()
            .Where(guess => indicators.Categories is not null && guess.Item > 0)
            .Select(guess => all[(int)guess.Item - 1].Validation.Measured.Values[guess.Index]);
        return all[0].Validation with { Indicators = all, ShareRight = rights.DefaultIfEmpty(double.NaN).Average() };
    }

    public double Error(int sample) => Estimates[sample] - Measured.Values[sample];

    /// <summary>The error over its standard deviation. NaN where the variance is 0 or unknown.</summary>
    public double StandardisedError(int sample) =>
        Variances[sample] > 0 ? Error(sample) / Math.Sqrt(Variances[sample]) : double.NaN;

    /// <summary>The scores of the samples that have an estimate, and that <paramref name="include"/> accepts.</summary>
    public Scores Score(Func<int, bool>? include = null)
    {
        if (Indicators.Count > 1)
        {
            var each = Indicators.Select(one => one.Validation.Score(include)).ToArray();
            return each[0] with
            {
                MeanError = each.Average(one => one.MeanError),
                Mae = each.Average(one => one.Mae),
                MeanSquaredError = each.Average(one => one.MeanSquaredError),
            };
        }

        var used = Enumerable
            .Range(0, Estimates.Length)
            .Where(i => !double.IsNaN(Estimates[i]) && include?.Invoke(i) != false)
            .ToArray();
        return new(
            used.Length,
            Mean(Error),
            Mean(i => Math.Abs(Error(i))),
            Mean(i => Error(i) * Error(i)),
            Mean(StandardisedError),
            Mean(i => StandardisedError(i) * StandardisedError(i)),
            Mean(i => Variances[i]),
            Mean(Coverage),
            Mean(i => DistributionScores?[i].Crps ?? Crps(i))
        );

        double Mean(Func<int, double> score) =>
            used.Select(score).Where(value => !double.IsNaN(value)).DefaultIfEmpty(double.NaN).Average();
    }

    /// <summary>
    /// Whether the squared errors exceed the other's, on the same samples, by more than a standard error and by enough
    /// to matter: among dense samples all models predict alike, and a tiny difference says nothing about them.
    /// </summary>
    public bool IsClearlyWorseThan(ValidationResult other)
    {
        const double LeastThatMatters = 0.02;
        var excess = Enumerable
            .Range(0, Estimates.Length)
            .Select(i => (Error(i) * Error(i)) - (other.Error(i) * other.Error(i)))
            .Where(double.IsFinite)
            .ToArray();
        if (excess.Length < 2)
        {
            return true;
        }

        var moments = Moments.Of(excess);
        return moments.Mean > Math.Sqrt(moments.Variance / excess.Length)
            && moments.Mean > LeastThatMatters * other.Score().MeanSquaredError;
    }

    /// <summary>1 where the 95% interval holds the measurement, and 0 where not. NaN without a variance.</summary>
    private double Coverage(int sample)
    {
        var isCovered = DistributionScores?[sample].IsCovered
            ?? Math.Abs(Error(sample)) <= NormalQuantile975 * Math.Sqrt(Variances[sample]);
        return double.IsNaN(Variances[sample]) ? double.NaN : Convert.ToInt32(isCovered);
    }

    /// <summary>
    /// The continuous ranked probability score of a normal distribution. With no spread it is the absolute error.
    /// </summary>
    private double Crps(int sample)
    {
        if (Variances[sample] == 0)
        {
            return Math.Abs(Error(sample));
        }

        var z = StandardisedError(sample);
        return double.IsNaN(z)
            ? z
            : Math.Sqrt(Variances[sample])
                * (
                    (z * SpecialFunctions.Erf(z / Constants.Sqrt2))
                    + (2 * Math.Exp(-z * z / 2) / Constants.Sqrt2Pi)
                    - (1 / Constants.SqrtPi)
                );
    }
}
