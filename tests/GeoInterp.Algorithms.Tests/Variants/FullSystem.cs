using MathNet.Numerics.LinearAlgebra;

namespace GeoInterp.Algorithms.Tests.Variants;

/// <summary>A measurement, or a point of a target. A smooth one has no nugget, like the points of a block.</summary>
internal sealed record Datum(
    double X,
    double Y,
    double Value = 0,
    int Variable = 0,
    double Error = 0,
    double Drift = 0,
    bool IsSmooth = false
);

/// <summary>
/// Any linear kriging as one bordered matrix and a plain LU solve, sharing no arithmetic with the product.
/// </summary>
internal sealed record FullSystem(VariogramModel Model, int Trend = 0, bool HasDrift = false, double[]? Means = null)
{
    public double Covariance(Datum a, Datum b)
    {
        var (sum, isHere) = (0.0, a.X == b.X && a.Y == b.Y && !a.IsSmooth && !b.IsSmooth);
        foreach (var term in Model.Terms.Where(term => !term.IsError))
        {
            var shape = term.IsNugget
                ? (isHere ? 1 : 0)
                : (term.Family.HasSill ? 1 : 0) - Reference.Gamma(new([term.Scaled(1)]), a.X - b.X, a.Y - b.Y);
            sum += shape * term.Entry(a.Variable, b.Variable);
        }

        return sum;
    }

    public double Mean(IReadOnlyList<Datum> a, IReadOnlyList<Datum> b) =>
        a.Sum(one => b.Sum(other => Covariance(one, other))) / a.Count / b.Count;

    /// <summary>
    /// A row is the mean of its points. The last result is the covariance of the estimate with its error.
    /// </summary>
    public (double Estimate, double Variance, double[] Weights, double Multiplier) Krige(
        IReadOnlyList<Datum[]> rows,
        params Datum[] target
    )
    {
        var (n, basis) = (rows.Count, rows.Select(Basis).ToArray());
        var right = Vector<double>.Build.DenseOfEnumerable(rows.Select(row => Mean(row, target)).Concat(Basis(target)));
        var solved = Matrix<double>
            .Build.Dense(right.Count, right.Count, (i, j) => i < n && j < n
                    ? Mean(rows[i], rows[j]) + (i == j ? rows[i][0].Error : 0)
                : i < n ? basis[i][j - n]
                : j < n ? basis[j][i - n]
                : 0)
            .LU()
            .Solve(right);
        var estimate =
            (Means?[0] ?? 0)
            + rows.Select((row, i) => solved[i] * (row.Average(one => one.Value) - (Means?[row[0].Variable] ?? 0)))
                .Sum();
        return (
            estimate,
            Mean(target, target) - (solved * right),
            [.. solved.Take(n)],
            -solved.Zip(right, (a, b) => a * b).Skip(n).Sum()
        );
    }

    /// <summary>The variance of the error of any weights.</summary>
    public double Variance(IReadOnlyList<Datum> rows, IReadOnlyList<double> weights, params Datum[] target) =>
        Mean(target, target)
        + rows.Select(
                (row, i) =>
                    weights[i]
                    * (
                        (weights[i] * row.Error)
                        - (2 * Mean([row], target))
                        + rows.Select((other, j) => weights[j] * Covariance(row, other)).Sum()
                    )
            )
            .Sum();

    public double[] Basis(Datum[] points) =>
        Means is not null
            ? []
            :
            [
                .. from variable in Enumerable.Range(0, Model.Variables)
                from ofX in Enumerable.Range(0, Trend + 1)
                from ofY in Enumerable.Range(0, Trend + 1 - ofX)
                select points.Average(point =>
                    point.Variable == variable
                        ? Math.Pow((point.X - 50) / 50, ofX) * Math.Pow((point.Y - 50) / 50, ofY)
                        : 0
                ),
                .. HasDrift ? [points.Average(point => point.Variable == 0 ? point.Drift : 0)] : (double[])[],
            ];
}

internal sealed class Formula(Func<double, double, double> value) : ICoverage
{
    public double At(double x, double y) => value(x, y);

    public double[] At(Samples samples) => [.. samples.X.Zip(samples.Y, value)];

    public void Read(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = value(x[i], y[i]);
        }
    }
}

/// <summary>Strips that run north, between the given eastings.</summary>
internal sealed class Strips(params double[] edges) : IZones
{
    public IReadOnlyList<string> Names { get; } =
    [.. Enumerable.Range(0, edges.Length - 1).Select(strip => $"{(char)('a' + strip)}")];

    public void Locate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<int> zones)
    {
        for (var i = 0; i < x.Length; i++)
        {
            var east = x[i];
            zones[i] = east > edges[^1] ? -1 : edges.Count(edge => edge < east) - 1;
        }
    }

    public bool Measure(int zone, ReadOnlySpan<double> x, ReadOnlySpan<double> y, double reach, Span<double> distances)
    {
        for (var i = 0; i < x.Length; i++)
        {
            distances[i] = Math.Clamp(Math.Max(edges[zone] - x[i], x[i] - edges[zone + 1]), 0, reach);
        }

        return true;
    }
}
