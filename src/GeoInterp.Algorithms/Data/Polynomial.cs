using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>A polynomial of the coordinates, fitted to samples by ordinary least squares.</summary>
internal sealed class Polynomial
{
    public const int MaxDegree = 12;

    private readonly double[] _coefficients;
    private readonly RunningLeastSquares _fit;

    private Polynomial(Samples samples, FlatFrame frame, int degree, RunningLeastSquares fit)
    {
        Frame = frame;
        Degree = degree;
        _coefficients = fit.Solve();
        _coefficients[0] += samples.Values[0];
        _fit = fit;
        var residuals = new double[samples.Count];
        var squares = 0.0;
        for (var i = 0; i < residuals.Length; i++)
        {
            residuals[i] = samples.Values[i] - At(samples.Axes, i);
            squares += residuals[i] * residuals[i];
        }

        Residuals = samples.WithValues(residuals);
        RSquared = samples.IsConstant ? 1 : 1 - (squares / (samples.Count - 1) / Moments.Of(samples.Values).Variance);
    }

    public FlatFrame Frame { get; }

    public int Degree { get; }

    /// <summary>The coefficients of the terms that <see cref="TermNames"/> lists, in <see cref="Frame"/>.</summary>
    public IReadOnlyList<double> Coefficients => _coefficients;

    public Samples Residuals { get; }

    public double RSquared { get; }

    public static int TermCount(int degree) => (degree + 1) * (degree + 2) / 2;

    /// <summary>The number of terms in a space. A height counts as a coordinate, and a time does not.</summary>
    public static int TermCount(int degree, Space space) => TermCount(degree) * (space.HasHeight ? degree + 3 : 3) / 3;

    /// <summary>1, u, v, u^2, u v and so on, and then those times each power of a height w.</summary>
    public static IEnumerable<string> TermNames(int degree, FlatFrame frame) =>
        from ofW in Enumerable.Range(0, frame.Height is null ? 1 : degree + 1)
        from order in Enumerable.Range(0, degree + 1 - ofW)
        from ofV in Enumerable.Range(0, order + 1)
        let ground = $"{Power("u", order - ofV)} {Power("v", ofV)}".Trim()
        select order + ofW == 0 ? "1" : $"{ground} {Power("w", ofW)}".Trim();

    public static Polynomial Fit(Samples samples, int degree)
    {
        InputException.Unless(
            degree is >= 0 and <= MaxDegree,
            $"{Setting.Trend} must be from 0 to {MaxDegree}, or none."
        );
        InputException.Unless(
            samples.Count >= TermCount(degree, samples.Space),
            $"A trend of degree {degree} has {TermCount(degree, samples.Space)} coefficients, too many for "
                + $"{Text.Count(samples.Count, "sample")}. Lower {Setting.Trend}."
        );
        return TryFit(samples, degree)
            ?? throw new InputException(
                $"The samples lie on one line, or on too few rows or curves, to fix a trend of degree {degree}. Lower "
                    + $"{Setting.Trend}."
            );
    }

    /// <summary>Fits the polynomial, or returns null when the samples do not determine it.</summary>
    public static Polynomial? TryFit(Samples samples, int degree)
    {
        var frame = new FlatFrame(samples);
        var terms = TermCount(degree, samples.Space);
        var fit = new RunningLeastSquares(terms);
        var row = new double[terms + 1];
        for (var i = 0; i < samples.Count; i++)
        {
            Monomials(frame, samples.Axes, i, degree, row);
            row[terms] = samples.Values[i] - samples.Values[0];
            fit.Add(row);
        }

        return Enumerable.Range(0, terms).Any(IsDependent) ? null : new Polynomial(samples, frame, degree, fit);

        // Terms 1 and 2, which are x and y, must also vary by more than rounding beside the constant.
        bool IsDependent(int j) =>
            fit.OrthogonalLength(j) <= Math.Max(1e-8 * fit.Length(j), j is 1 or 2 ? 1e-7 * fit.OrthogonalLength(0) : 0);
    }

    public double At(double[][] axes, int point)
    {
        Span<double> monomials = stackalloc double[_coefficients.Length];
        Monomials(Frame, axes, point, Degree, monomials);
        var sum = 0.0;
        for (var j = 0; j < monomials.Length; j++)
        {
            sum += monomials[j] * _coefficients[j];
        }

        return sum;
    }

    /// <summary>The weight that a sample at this place has in its own fitted value.</summary>
    public double Leverage(double[][] axes, int point)
    {
        Span<double> solved = stackalloc double[_coefficients.Length];
        Monomials(Frame, axes, point, Degree, solved);
        return _fit.Variance(solved);
    }

    public static void Monomials(FlatFrame frame, double[][] axes, int point, int degree, Span<double> monomials)
    {
        Monomials(frame.Project(axes, point), 1, degree, monomials);
        if (frame.ProjectHeight(axes, point) is { } height)
        {
            AddHeight(height, degree, monomials);
        }
    }

    /// <summary>Follows the monomials of x and y with those that have a height too.</summary>
    public static void AddHeight<T>(T height, int degree, Span<T> monomials)
        where T : IMultiplyOperators<T, T, T>
    {
        for (int left = degree - 1, from = 0, next = TermCount(degree); left >= 0; left--)
        {
            for (var j = 0; j < TermCount(left); j++)
            {
                monomials[next + j] = monomials[from + j] * height;
            }

            from = next;
            next += TermCount(left);
        }
    }

    /// <summary>1, x, y, x², xy, y² and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Monomials<T>((T X, T Y) point, T one, int degree, Span<T> monomials)
        where T : IMultiplyOperators<T, T, T>
    {
        monomials[0] = one;
        for (int order = 1, next = 1; order <= degree; order++)
        {
            for (var j = 0; j < order; j++, next++)
            {
                monomials[next] = monomials[next - order] * point.X;
            }

            monomials[next] = monomials[next - order - 1] * point.Y;
            next++;
        }
    }

    private static string Power(string name, int power) =>
        power == 0 ? ""
        : power == 1 ? name
        : $"{name}^{power}";
}
