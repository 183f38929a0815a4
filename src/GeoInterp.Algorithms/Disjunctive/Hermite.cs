namespace GeoInterp.Algorithms;

/// <summary>
/// A histogram's values, and its thresholds, as series of the Hermite polynomials of the normal score. The polynomials
/// have variance 1, and the first is the score itself. Immutable.
/// </summary>
internal sealed class Hermite
{
    public const int Order = 15;

    public Hermite(DeclusteredHistogram histogram)
    {
        const int Steps = 24_000;
        const double Edge = 6;
        const double Step = 2 * Edge / Steps;
        var least = histogram.Range.Least;
        var squares = 0.0;
        var integrals = histogram.Integrals([.. Enumerable.Range(0, Steps + 1).Select(step => (step * Step) - Edge)]);
        for (var step = 0; step < Steps; step++)
        {
            var score = ((step + 0.5) * Step) - Edge;
            var value = (integrals[step + 1] - integrals[step]) / Step;
            var weighted = value * StandardNormal.Density(score) * Step;
            squares += weighted * value;
            foreach (var (order, polynomial) in Polynomials(score).Index())
            {
                Coefficients[order] += weighted * polynomial;
            }
        }

        RestVariance = Math.Max(0, squares - Coefficients.Sum(coefficient => coefficient * coefficient));
        Coefficients[0] += least;
    }

    /// <summary>Of the value. The first is its mean.</summary>
    public double[] Coefficients { get; } = new double[Order + 1];

    /// <summary>The variance of the value that the series leaves out.</summary>
    public double RestVariance { get; }

    public static double[] Polynomials(double score)
    {
        var polynomials = new double[Order + 1];
        polynomials[0] = 1;
        polynomials[1] = score;
        for (var order = 1; order < Order; order++)
        {
            polynomials[order + 1] =
                ((score * polynomials[order]) - (Math.Sqrt(order) * polynomials[order - 1])) / Math.Sqrt(order + 1);
        }

        return polynomials;
    }

    /// <summary>The coefficients of the function that is 1 above a score, and 0 elsewhere.</summary>
    public static double[] Above(double limit) =>
        [
            limit == double.NegativeInfinity ? 1
            : double.IsFinite(limit) ? StandardNormal.Above(limit)
            : 0,
            .. Polynomials(limit)[..Order]
                .Select(
                    (polynomial, below) =>
                        double.IsFinite(limit) ? StandardNormal.Density(limit) * polynomial / Math.Sqrt(below + 1) : 0
                ),
        ];

    public static double Sum(double[] coefficients, ReadOnlySpan<double> polynomials)
    {
        var sum = 0.0;
        for (var order = 0; order <= Order; order++)
        {
            sum += coefficients[order] * polynomials[order];
        }

        return sum;
    }
}
