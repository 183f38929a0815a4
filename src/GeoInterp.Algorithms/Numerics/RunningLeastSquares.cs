using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Least squares by Givens rotations, row by row. It is as accurate as QR, and keeps no rows.</summary>
internal sealed class RunningLeastSquares(int terms)
{
    private readonly double[,] _triangle = new double[terms, terms + 1];
    private readonly double[] _squares = new double[terms];

    public int Terms => terms;

    /// <summary>The length of the part of a column that is orthogonal to those before it.</summary>
    public double OrthogonalLength(int term) => _triangle[term, term];

    public double Length(int term) => Math.Sqrt(_squares[term]);

    /// <summary>
    /// Takes a row of terms and then its value, and uses it up. The last entry becomes the row's error under the fit
    /// so far, times the share that is returned; that share makes its variance 1.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public double Add(Span<double> row)
    {
        var triangle = _triangle;
        var share = 1.0;
        for (var j = 0; j < terms; j++)
        {
            _squares[j] += row[j] * row[j];
        }

        for (var j = 0; j < terms; j++)
        {
            if (row[j] == 0)
            {
                continue;
            }

            var length = Math.Sqrt((triangle[j, j] * triangle[j, j]) + (row[j] * row[j]));
            var (cos, sin) = length == 0 ? (1, 0) : (triangle[j, j] / length, row[j] / length);
            share *= cos;
            for (var k = j; k <= terms; k++)
            {
                var above = triangle[j, k];
                triangle[j, k] = (cos * above) + (sin * row[k]);
                row[k] = (cos * row[k]) - (sin * above);
            }
        }

        return share;
    }

    /// <summary>The coefficients or, given standard normal <paramref name="noise"/>, a random draw of them.</summary>
    public double[] Solve(double[]? noise = null)
    {
        var coefficients = new double[terms];
        for (var j = terms - 1; j >= 0; j--)
        {
            var known = Enumerable.Range(j + 1, terms - j - 1).Sum(k => _triangle[j, k] * coefficients[k]);
            coefficients[j] = (_triangle[j, terms] + (noise?[j] ?? 0) - known) / _triangle[j, j];
        }

        return coefficients;
    }

    /// <summary>The variance of a combination of coefficients, for rows of variance 1. It alters the weights.</summary>
    public double Variance(Span<double> weights)
    {
        var sum = 0.0;
        for (var j = 0; j < terms; j++)
        {
            for (var k = 0; k < j; k++)
            {
                weights[j] -= _triangle[k, j] * weights[k];
            }

            weights[j] /= _triangle[j, j];
            sum += weights[j] * weights[j];
        }

        return sum;
    }
}
