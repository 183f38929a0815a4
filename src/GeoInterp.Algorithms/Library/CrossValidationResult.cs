namespace GeoInterp.Algorithms;

/// <summary>A sample beside the estimate that was made without it.</summary>
/// <param name="X">The sample's x coordinate.</param>
/// <param name="Y">Its y coordinate.</param>
/// <param name="Measured">Its value.</param>
/// <param name="Estimate">The estimate, or NaN if the other samples gave none.</param>
/// <param name="Variance">The variance of the estimate's error, or NaN for a method that has none.</param>
public readonly record struct ValidatedSample(double X, double Y, double Measured, double Estimate, double Variance);

/// <summary>
/// How well a method estimates samples that it does not see. An error is the estimate minus the measurement, and the
/// scores are those of the samples that got an estimate.
/// </summary>
public sealed class CrossValidationResult
{
    private readonly Scores _scores;

    internal CrossValidationResult(ValidationResult validation, bool refits)
    {
        var measured = validation.Measured;
        _scores = validation.Score();
        InputException.Unless(
            _scores.Count > 0,
            $"No sample could be estimated from the others. Widen the window ({Setting.Radius}, {Setting.MaxGap}, "
                + $"{Setting.MinNeighbours})."
        );
        Refits = refits;
        Samples =
        [
            .. measured.Values.Select(
                (value, i) =>
                    new ValidatedSample(
                        measured.X[i],
                        measured.Y[i],
                        value,
                        validation.Estimates[i],
                        validation.Variances[i]
                    )
            ),
        ];
    }

    /// <summary>
    /// Whether each fold made the method's open choices anew. If not, one fit to all samples served every fold, which
    /// makes the scores of fitted parameters a little too good.
    /// </summary>
    public bool Refits { get; }

    /// <summary>Every sample with its estimate, sorted by x and then by y.</summary>
    public IReadOnlyList<ValidatedSample> Samples { get; }

    /// <summary>The number of samples that got an estimate.</summary>
    public int Count => _scores.Count;

    /// <summary>The mean error, which is near 0 for a method with no bias.</summary>
    public double MeanError => _scores.MeanError;

    /// <summary>The mean absolute error.</summary>
    public double MeanAbsoluteError => _scores.Mae;

    /// <summary>The root mean squared error.</summary>
    public double RootMeanSquaredError => _scores.Rmse;

    /// <summary>
    /// The mean of each squared error over its variance, which is near 1 if the variances are right. It is NaN for a
    /// method that has no variance.
    /// </summary>
    public double MeanSquaredStandardisedError => _scores.MeanSquaredStandardisedError;
}
