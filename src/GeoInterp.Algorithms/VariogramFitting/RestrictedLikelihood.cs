using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The likelihood with the mean unknown, as the errors of ordinary kriging along a <see cref="VecchiaOrdering"/> chain
/// (Stein, Chi and Welty, 2004). The other terms of a mean are learned along the chain, by recursive least squares.
/// </summary>
internal sealed class RestrictedLikelihood : ICriterion
{
    /// <summary>
    /// Coefficients start with this many times the data's spread as their own, which is as good as unknown.
    /// </summary>
    private const double Vagueness = 1e7;

    private readonly Innovations _innovations;
    private readonly double[] _priors;

    private RestrictedLikelihood(Innovations innovations, double[] priors)
    {
        _innovations = innovations;
        _priors = priors;
    }

    public double Tolerance => 0.01;

    /// <summary>The generalised least squares of the latest model, for the terms other than a local mean.</summary>
    public RunningLeastSquares? Fit { get; private set; }

    public static RestrictedLikelihood Of(
        VecchiaOrdering chain,
        TrendFit? design,
        bool hasLocalMean,
        CancellationToken cancellation
    )
    {
        var samples = chain.Samples;
        var skipped = hasLocalMean ? 1 : 0;
        var priors = design?.Terms.Skip(skipped).Select(term => 1 / (Vagueness * Spread(term.Variable))) ?? [];
        return new(
            Innovations.Of(chain, design?.Columns(samples)[skipped..] ?? [], hasLocalMean, cancellation),
            [.. priors]
        );

        double Spread(int variable) =>
            samples.Values.Where((_, i) => (samples.Variables?[i] ?? 0) == variable).Max(Math.Abs) is var most and > 0
                ? most
                : 1;
    }

    public Misfit? Evaluate(VariogramModel model)
    {
        var variances = new double[_innovations.Count];
        return
            _innovations.Compute(model, variances)
            && new Misfit(_priors.Length == 0 ? [.. _innovations.Rows] : Regress(variances), variances) is var misfit
            && double.IsFinite(misfit.Deviance)
            ? misfit
            : null;
    }

    public (double Factor, double Deviance) Rescale(Misfit misfit)
    {
        var count = misfit.Errors.Length - _priors.Length;
        var factor = misfit.Squares / count;
        return (factor, misfit.Deviance - misfit.Squares + (count * (Math.Log(factor) + 1)));
    }

    /// <summary>
    /// Each error under the coefficients that those before it give. Their doubt adds to its variance.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private double[] Regress(double[] variances)
    {
        var terms = _priors.Length;
        var errors = new double[variances.Length];
        var fit = new RunningLeastSquares(terms);
        var row = new double[terms + 1];
        var rows = _innovations.Rows;
        for (var term = 0; term < terms; term++)
        {
            Array.Clear(row);
            row[term] = _priors[term];
            fit.Add(row);
        }

        for (var i = 0; i < errors.Length; i++)
        {
            var spread = Math.Sqrt(variances[i]);
            for (var term = 0; term <= terms; term++)
            {
                row[term] = rows[(i * (terms + 1)) + term] / spread;
            }

            spread /= fit.Add(row);
            errors[i] = row[terms] * spread;
            variances[i] = spread * spread;
        }

        Fit = fit;
        return errors;
    }
}
