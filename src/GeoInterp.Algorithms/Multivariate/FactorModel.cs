using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace GeoInterp.Algorithms;

/// <summary>
/// Factors of standardised fields, so that units play no part. They have mean 0 and variance 1, and are uncorrelated.
/// Both matrices have a row for each field and a column for each factor.
/// </summary>
/// <param name="Settings">The settings, with the lag that was used.</param>
/// <param name="Means">Each field's mean.</param>
/// <param name="Deviations">Its standard deviation.</param>
/// <param name="Weights">Standardised fields times these give the factors.</param>
/// <param name="Loadings">The way back, which is also each field's correlation with each factor.</param>
/// <param name="Lag">The factors' own variograms at the lag.</param>
internal sealed record FactorModel(
    FactorSettings Settings,
    double[] Means,
    double[] Deviations,
    Matrix<double> Weights,
    Matrix<double> Loadings,
    LagMatrix? Lag
)
{
    /// <summary>A combination of standardised fields with less variance than this is constant.</summary>
    public const double LeastVariance = 1e-10;

    public int Count => Means.Length;

    public int Kept => Settings.Kept ?? Count;

    /// <summary>Finds the factors of some fields, each of which is a column with a value at each place.</summary>
    public static FactorModel Of(
        FactorSettings settings,
        Samples places,
        double[][] columns,
        IReadOnlyList<string> names,
        Workers workers
    )
    {
        InputException.Unless(
            places.Count > columns.Length,
            $"{columns.Length} factors need more than {columns.Length} places that have every field, and there "
                + $"are {places.Count}. Leave out the fields with most gaps, or {Setting.Factors}."
        );
        var constant = names.Where((_, i) => places.Bare(columns[i]).IsConstant).ToArray();
        InputException.Unless(
            constant.Length == 0,
            $"{Quote(constant)} {(constant.Length == 1 ? "is" : "are")} constant, and cannot be standardised for "
                + $"{Setting.Factors}. Leave out what is constant."
        );
        var means = Array.ConvertAll(columns, column => column.Mean());
        var deviations = Array.ConvertAll(columns, column => column.StandardDeviation());
        var standard = Standardise(columns, means, deviations);
        var (variances, axes) = Eigen(standard.TransposeThisAndMultiply(standard) / (places.Count - 1));
        RefuseDependence(variances, axes, names);

        var roots = Matrix<double>.Build.DenseOfDiagonalArray(Array.ConvertAll(variances, Math.Sqrt));
        var sphering = axes * roots.Inverse();
        LagMatrix? lag = null;
        var turn = Matrix<double>.Build.Dense(columns.Length, columns.Length, (i, j) =>
            i + j + 1 == columns.Length ? 1 : 0
        );
        if (settings.Kind == FactorKind.Maf)
        {
            lag = LagMatrix.Of(places, (standard * sphering).ToColumnArrays(), settings.Lag, workers);
            turn = Eigen(lag.Gamma).Vectors;
        }

        // A factor's sign is open, so its largest loading is made positive.
        var largest = (axes * roots * turn)
            .EnumerateColumns()
            .Select(one => one.MaxBy(value => Math.Round(Math.Abs(value), 9)));
        turn *= Matrix<double>.Build.DenseOfDiagonalArray([.. largest.Select(value => Math.CopySign(1, value))]);
        return new(
            settings with
            {
                Lag = lag?.Lag,
            },
            means,
            deviations,
            sphering * turn,
            axes * roots * turn,
            lag is null ? null : lag with { Gamma = turn.Transpose() * lag.Gamma * turn }
        );
    }

    /// <summary>A column for each factor, from a column for each field.</summary>
    public double[][] Scores(double[][] columns) =>
        (Standardise(columns, Means, Deviations) * Weights).ToColumnArrays();

    /// <summary>A factor's share of the variance of all standardised fields.</summary>
    public double Share(int factor) => Loadings.Column(factor).Sum(loading => loading * loading) / Count;

    /// <summary>The share of a field's variance that lies in the factors that are kept.</summary>
    public double ShareKept(int field) => Loadings.Row(field).Take(Kept).Sum(loading => loading * loading);

    /// <summary>A factor's autocorrelation at the lag. NaN for principal components.</summary>
    public double Autocorrelation(int factor) => 1 - Lag?.Gamma[factor, factor] ?? double.NaN;

    private static Matrix<double> Standardise(double[][] columns, double[] means, double[] deviations) =>
        Matrix<double>.Build.Dense(columns[0].Length, columns.Length, (row, i) =>
            (columns[i][row] - means[i]) / deviations[i]
        );

    /// <summary>The eigenvalues and eigenvectors, by rising eigenvalue.</summary>
    private static (double[] Values, Matrix<double> Vectors) Eigen(Matrix<double> symmetric)
    {
        var found = symmetric.Evd(Symmetricity.Symmetric);
        return ([.. found.EigenValues.Select(value => value.Real)], found.EigenVectors);
    }

    private static void RefuseDependence(double[] variances, Matrix<double> axes, IReadOnlyList<string> names)
    {
        var flat = variances.Count(variance => variance < LeastVariance);
        var bound = names.Where((_, i) => axes.Row(i).Take(flat).Any(weight => Math.Abs(weight) > 1e-4)).ToArray();
        InputException.Unless(
            flat == 0,
            $"{Quote(bound)} are perfectly correlated"
                + (bound.Length > 2 ? ": some follow from the others, as when parts add up to a whole" : "")
                + $". For {Setting.Factors}, leave out {(flat == 1 ? "one" : Text.Count(flat))} of them."
        );
    }

    private static string Quote(IEnumerable<string> names) => Text.List(names.Select(name => $"'{name}'"));
}
