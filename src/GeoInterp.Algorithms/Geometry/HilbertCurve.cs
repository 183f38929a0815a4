namespace GeoInterp.Algorithms;

/// <summary>Orders places so that any run of them is compact, which lets a run share one neighbour search.</summary>
internal static class HilbertCurve
{
    private const int Levels = 15;

    /// <summary>The indexes of the points with finite coordinates, in the curve's order.</summary>
    public static int[] Order(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var bounds = BoundingBox.Of(x, y);
        var side = Math.Max(bounds.Width, bounds.Height);
        var scale = side > 0 ? ((1 << Levels) - 1) / side : 0;
        var keys = new long[x.Length];
        var count = 0;
        for (var i = 0; i < x.Length; i++)
        {
            if (double.IsFinite(x[i]) && double.IsFinite(y[i]))
            {
                var step = Step((int)((x[i] - bounds.MinX) * scale), (int)((y[i] - bounds.MinY) * scale), Levels);
                keys[count++] = ((long)step << 32) | (uint)i;
            }
        }

        Array.Sort(keys, 0, count);
        var order = new int[count];
        for (var i = 0; i < count; i++)
        {
            order[i] = (int)keys[i];
        }

        return order;
    }

    /// <summary>The row-major indexes of the cells of a square with a side of 2^levels, in the curve's order.</summary>
    public static int[] Square(int levels)
    {
        var order = new int[1 << (2 * levels)];
        for (var cell = 0; cell < order.Length; cell++)
        {
            order[Step(cell & ((1 << levels) - 1), cell >> levels, levels)] = cell;
        }

        return order;
    }

    private static int Step(int column, int row, int levels)
    {
        var step = 0;
        for (var level = levels - 1; level >= 0; level--)
        {
            var right = (column >> level) & 1;
            var upper = (row >> level) & 1;
            step = (step << 2) | ((3 * right) ^ upper);

            // The lower quadrants hold the curve transposed, the lower right one mirrored too.
            var lower = upper - 1;
            var change = ((column ^ row) ^ -right) & lower;
            column ^= change;
            row ^= change;
        }

        return step;
    }
}
