namespace GeoInterp.Algorithms;

/// <summary>A constant under a model with no sill has no estimate, and is NaN.</summary>
internal sealed record DriftCoefficient(string Term, double Value, double StandardError);

/// <summary>
/// The mean of the first variable over the whole area, by generalised least squares. Monomials are of the coordinates
/// in <paramref name="Frame"/>, which is null when there are none.
/// </summary>
internal sealed record DriftCoefficients(IReadOnlyList<DriftCoefficient> Terms, FlatFrame? Frame)
{
    /// <summary>
    /// Up to here the samples form one system; beyond, a <see cref="VecchiaOrdering"/> chain stands for it.
    /// </summary>
    private const int ExactCount = 2000;

    /// <summary>
    /// The changes that generalised least squares makes to a design's coefficients. Under a model with no sill, the
    /// constant is left out.
    /// </summary>
    public static RunningLeastSquares? Refine(TrendFit design, VariogramModel model, int exactCount, Workers workers)
    {
        var chain = new VecchiaOrdering(design.Residuals, workers, exactCount);
        var hasConstant = model.HasSill || design.Residuals.Variables is not null;
        var likelihood = RestrictedLikelihood.Of(chain, design, !hasConstant, workers.Cancellation);
        return model.IsZero || likelihood.Evaluate(model) is null ? null : likelihood.Fit;
    }

    public static DriftCoefficients? Of(TrendFit design, VariogramModel model, Workers workers)
    {
        if (Refine(design, model, ExactCount, workers) is not { } fit)
        {
            return null;
        }

        var skipped = design.Terms.Count - fit.Terms;
        var terms = design.Terms.Skip(skipped).ToArray();
        var changes = fit.Solve();
        return new(
            [.. design.Terms.Where(term => term.Variable == 0).Select(Estimate)],
            design.Terms.Any(term => term.Monomial > 0) ? design.Frame : null
        );

        DriftCoefficient Estimate(TrendTerm term)
        {
            var isConstant = term == design.Terms[0];
            if (isConstant && !model.HasSill)
            {
                return new(term.Name, double.NaN, double.NaN);
            }

            // Covariates were centred, which the constant takes back.
            var weights = Array.ConvertAll(terms, other => other == term ? 1 / term.Scale
                : isConstant ? -other.Centre / other.Scale
                : 0);
            var value = weights.Select((weight, j) => weight * (design.Coefficients[skipped + j] + changes[j])).Sum();
            return new(term.Name, value, Math.Sqrt(fit.Variance(weights)));
        }
    }
}
