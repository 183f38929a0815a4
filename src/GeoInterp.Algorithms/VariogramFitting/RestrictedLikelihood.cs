using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The likelihood with the mean unknown, as the errors of ordinary kriging along a <see cref="VecchiaOrdering"/>
/// (Stein, Chi and Welty, 2004). The other terms of a mean are learned along the ordering, by recursive least squares.
/// </summary>
internal sealed class RestrictedLikelihood(Innovations innovations, double[] priors) : ICriterion
{
    /// <summary>The coefficients' prior spread over the data's, so large that they are as good as unknown.</summary>
    private const double PriorSpread = 1e7;

    public double Tolerance => 0.01;

    /// <summary>The generalised least squares of the latest model, for the terms other than a local mean.</summary>
    public RunningLeastSquares? Fit { get; private set; }

    public static RestrictedLikelihood Of(
        VecchiaOrdering ordering,
        TrendFit? trend,
        bool hasLocalMean,
        CancellationToken cancellation
    )
    {
        var samples = ordering.Samples;
        var skipped = hasLocalMean ? 1 : 0;
        var priors = trend?.Terms.Skip(skipped).Select(term => 1 / (PriorSpread * Spread(term.Variable))) ?? [];
        var columns = trend?.Columns(samples)[skipped..] ?? [];
        return new(Innovations.Of(ordering, columns, hasLocalMean, cancellation), [.. priors]);

        double Spread(int variable)
        {
            var most = samples.Values.Where((_, i) => (samples.Variables?[i] ?? 0) == variable).Max(Math.Abs);
            return most > 0 ? most : 1;
        }
    }

    public Misfit? Evaluate(VariogramModel model)
    {
        var variances = new double[innovations.Count];
        if (!innovations.Compute(model, variances))
        {
            return null;
        }

        var misfit = new Misfit(priors.Length == 0 ? [.. innovations.Rows] : Regress(variances), variances);
        return double.IsFinite(misfit.Deviance) ? misfit : null;
    }

    public (double Factor, double Deviance) Rescale(Misfit misfit)
    {
        var count = misfit.Errors.Length - priors.Length;
        var factor = misfit.Squares / count;
        return (factor, misfit.Deviance - misfit.Squares + (count * (Math.Log(factor) + 1)));
    }

    /// <summary>Returns each error under the coefficients of those before it, and adds their variance.</summary>
    [MethodImpl(Lanes.Hot)]
    private double[] Regress(double[] variances)
    {
        var terms = priors.Length;
        var errors = new double[variances.Length];
        var fit = new RunningLeastSquares(terms);
        var row = new double[terms + 1];
        var rows = innovations.Rows;
        for (var term = 0; term < terms; term++)
        {
            Array.Clear(row);
            row[term] = priors[term];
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
