namespace GeoInterp.Algorithms;

/// <summary>The coefficient of one term of a mean. That of the constant is NaN under a model with no sill.</summary>
internal sealed record DriftCoefficient(string Term, double Value, double StandardError);

/// <summary>
/// The mean of the first variable over the whole area, by generalised least squares. Monomials are of the coordinates
/// in <paramref name="Frame"/>, which is null when there are none.
/// </summary>
internal sealed record DriftCoefficients(IReadOnlyList<DriftCoefficient> Terms, FlatFrame? Frame)
{
    /// <summary>The most samples that are solved exactly. For more, Vecchia's approximation is used.</summary>
    private const int ExactCount = 2000;

    /// <summary>
    /// The changes that generalised least squares makes to a trend's coefficients. Under a model with no sill, the
    /// constant is left out.
    /// </summary>
    public static RunningLeastSquares? Refine(TrendFit trend, VariogramModel model, int exactCount, Workers workers)
    {
        var ordering = new VecchiaOrdering(trend.Residuals, workers, exactCount);
        var hasConstant = model.HasSill || trend.Residuals.Variables is not null;
        var likelihood = RestrictedLikelihood.Of(ordering, trend, !hasConstant, workers.Cancellation);
        return model.IsZero || likelihood.Evaluate(model) is null ? null : likelihood.Fit;
    }

    public static DriftCoefficients? Of(TrendFit trend, VariogramModel model, Workers workers)
    {
        if (Refine(trend, model, ExactCount, workers) is not { } fit)
        {
            return null;
        }

        var skipped = trend.Terms.Count - fit.Terms;
        var terms = trend.Terms.Skip(skipped).ToArray();
        var changes = fit.Solve();
        return new(
            [.. trend.Terms.Where(term => term.Variable == 0).Select(Estimate)],
            trend.Terms.Any(term => term.Monomial > 0) ? trend.Frame : null
        );

        DriftCoefficient Estimate(TrendTerm term)
        {
            var isConstant = term == trend.Terms[0];
            if (isConstant && !model.HasSill)
            {
                return new(term.Name, double.NaN, double.NaN);
            }

            // Covariates were centred, which the constant takes back.
            var weights = Array.ConvertAll(terms, other => other == term ? 1 / term.Scale
                : isConstant ? -other.Centre / other.Scale
                : 0);
            var value = weights.Select((weight, j) => weight * (trend.Coefficients[skipped + j] + changes[j])).Sum();
            return new(term.Name, value, Math.Sqrt(fit.Variance(weights)));
        }
    }
}
