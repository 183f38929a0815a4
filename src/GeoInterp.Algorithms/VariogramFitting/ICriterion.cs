namespace GeoInterp.Algorithms;

/// <summary>How far a model is from the data, as independent errors and their variances. Per-thread scratch.</summary>
internal interface ICriterion
{
    /// <summary>A change in the deviance below this means nothing.</summary>
    double Tolerance { get; }

    /// <summary>The errors under a model. Null when it makes a singular system.</summary>
    Misfit? Evaluate(VariogramModel model);

    /// <summary>The best factor for all of a model's coefficients, and the deviance that it would give.</summary>
    (double Factor, double Deviance) Rescale(Misfit misfit);
}

/// <summary>The independent errors of a model, and their variances.</summary>
internal sealed class Misfit
{
    public Misfit(double[] errors, double[] variances)
    {
        Errors = errors;
        Variances = variances;
        for (var i = 0; i < errors.Length; i++)
        {
            Squares += errors[i] * errors[i] / variances[i];
            Deviance += variances[i] == 1 ? 0 : Math.Log(variances[i]);
        }

        Deviance += Squares;
    }

    public double[] Errors { get; }

    public double[] Variances { get; }

    /// <summary>The sum of the squared standardised errors.</summary>
    public double Squares { get; }

    /// <summary>The kurtosis of the standardised errors, which is 3 if they are normal.</summary>
    private double Kurtosis =>
        Errors.Length
        * Errors.Zip(Variances, (error, variance) => Math.Pow(error * error / variance, 2)).Sum()
        / (Squares * Squares);

    /// <summary>
    /// How many times more a deviance varies by chance than it would with normal errors. Only the kurtosis that is two
    /// standard errors beyond chance counts.
    /// </summary>
    public double Overdispersion(int samples) => Math.Max(1, (Kurtosis - (2 * Math.Sqrt(24.0 / samples)) - 1) / 2);

    /// <summary>Minus twice the log-likelihood, less a constant.</summary>
    public double Deviance { get; }
}
