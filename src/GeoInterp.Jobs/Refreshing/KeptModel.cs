namespace GeoInterp.Jobs;

/// <summary>
/// Fitted choices that later runs reuse, and the leave-one-out scores that they had when they were made.
/// </summary>
internal sealed record KeptModel(
    Choices Choices,
    double Rmse,
    double MeanSquaredStandardisedError,
    IReadOnlyList<string>? Categories
)
{
    private const double MostGrowth = 1.25;
    private const double MostMiscalibration = 1.5;

    public static KeptModel Of(Interpolator settled, ValidationResult? validation, IReadOnlyList<string>? categories) =>
        new(
            Choices.Of(settled),
            RmseOf(validation),
            validation?.Score().MeanSquaredStandardisedError ?? double.NaN,
            categories
        );

    /// <summary>Why the choices no longer fit the samples, or null while they do.</summary>
    public string? Misfit(ValidationResult? validation)
    {
        var rmse = RmseOf(validation);
        var standardised = validation?.Score().MeanSquaredStandardisedError ?? double.NaN;
        if (rmse > MostGrowth * Rmse)
        {
            return $"its validation RMSE rose from {Text.Short(Rmse)} to {Text.Short(rmse)}";
        }

        var before = MeanSquaredStandardisedError;
        return Math.Abs(Math.Log(standardised / before)) > Math.Log(MostMiscalibration)
            ? $"its mean squared standardised error went from {Text.Short(before, 3)} to {Text.Short(standardised, 3)}"
            : null;
    }

    private static double RmseOf(ValidationResult? validation) => validation?.Score().Rmse ?? double.NaN;
}
