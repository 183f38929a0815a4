namespace GeoInterp.Jobs;

/// <summary>Turns what stands for a missing place or value into NaN.</summary>
internal static class MissingValues
{
    /// <summary>Beyond this, squares and their sums overflow.</summary>
    private const double LargestNumber = 1e50;

    /// <summary>Blanks places with a code such as −9999 in both coordinates. A small one may be real.</summary>
    public static void DropCodedPlaces(NumericPoints points, IReadOnlyList<double> missingCodes)
    {
        foreach (var code in missingCodes.Where(code => Math.Abs(code) > 360))
        {
            for (var row = 0; row < points.X.Length; row++)
            {
                if (points.X[row] == code && points.Y[row] == code)
                {
                    points.X[row] = double.NaN;
                }
            }
        }
    }

    /// <summary>
    /// Blanks every column of a located row that lacks a value in any, and counts such rows. If the request is for
    /// categories, the first column holds their indexes, which no code stands for.
    /// </summary>
    public static (int NoValue, int Coded) Drop(NumericPoints points, InputRequest request, string place)
    {
        var noValue = 0;
        var coded = 0;
        var codes = request.MissingCodes.ToArray();
        var indexes = request.IsCategorical ? points.Columns.FirstOrDefault() : null;
        for (var row = 0; row < points.X.Length; row++)
        {
            var isEmpty = false;
            var isCoded = false;
            var size = Math.Abs(points.X[row]) + Math.Abs(points.Y[row]);
            if (!double.IsFinite(size))
            {
                continue;
            }

            foreach (var column in points.Columns)
            {
                isEmpty |= !double.IsFinite(column[row]);
                size += Math.Abs(column[row]);
                foreach (var code in codes)
                {
                    isCoded |= column != indexes && DataChecks.IsCode(column[row], code);
                }
            }

            if (isEmpty || isCoded)
            {
                noValue += isEmpty ? 1 : 0;
                coded += isEmpty ? 0 : 1;
                foreach (var column in points.Columns)
                {
                    column[row] = double.NaN;
                }
            }
            else if (size > LargestNumber)
            {
                throw new InputException(
                    $"In {place}, {points.NameOfRow(row)} holds a number too large to be a measurement or a "
                        + $"coordinate. If its value {Text.Exact(points.Columns[0][row])} marks a missing one, give it "
                        + $"to {Setting.Missing}."
                );
            }
        }

        return (noValue, coded);
    }
}
