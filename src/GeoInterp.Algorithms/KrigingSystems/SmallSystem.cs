using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Solves the small dense system of a <see cref="BorderedSystem{T}"/>.</summary>
internal static class SmallSystem
{
    /// <summary>
    /// Gaussian elimination with partial pivoting, in place and with no allocation. Each row holds the coefficients and
    /// then the right-hand side, which becomes the solution.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static void Solve(Span<double> rows, int size)
    {
        var width = size + 1;
        for (var column = 0; column < size; column++)
        {
            var best = column;
            for (var row = column + 1; row < size; row++)
            {
                if (Math.Abs(rows[(row * width) + column]) > Math.Abs(rows[(best * width) + column]))
                {
                    best = row;
                }
            }

            var pivot = rows.Slice(column * width, width);
            var inverse = 1 / rows[(best * width) + column];
            for (var k = column; k < width; k++)
            {
                (rows[(best * width) + k], pivot[k]) = (pivot[k], rows[(best * width) + k] * inverse);
            }

            for (var row = column + 1; row < size; row++)
            {
                var other = rows.Slice(row * width, width);
                for (var k = column + 1; k < width; k++)
                {
                    other[k] -= other[column] * pivot[k];
                }
            }
        }

        for (var row = size - 2; row >= 0; row--)
        {
            for (var k = row + 1; k < size; k++)
            {
                rows[(row * width) + size] -= rows[(row * width) + k] * rows[(k * width) + size];
            }
        }
    }
}
