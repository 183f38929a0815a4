using GeoInterp.Algorithms;

namespace GeoInterp.Jobs;

/// <summary>Turns what stands for a missing place or value into NaN.</summary>
internal static class MissingValues
{
    /// <summary>Beyond this, squares and their sums overflow.</summary>
    private const double LargestNumber = 1e50;

    /// <summary>
    /// A code such as −9999 in both coordinates means no location. A small one could be a real place.
    /// </summary>
    public static void DropCodedPlaces(NumericPoints points, IReadOnlyList<double> missingCodes)
    {
        for (var row = 0; missingCodes.Count > 0 && row < points.X.Length; row++)
        {
            if (points.X[row] == points.Y[row] && Math.Abs(points.X[row]) > 360 && missingCodes.Contains(points.X[row]))
            {
                points.X[row] = double.NaN;
            }
        }
    }

    /// <summary>Blanks every column of a located row that lacks a value in any.</summary>
    public static (int NoValue, int Coded) Drop(
        NumericPoints points,
        IReadOnlyList<double> missingCodes,
        string place,
        bool startsWithIndexes = false
    )
    {
        var noValue = 0;
        var coded = 0;
        var codes = missingCodes.ToArray();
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
                    isCoded |=
                        !(startsWithIndexes && column == points.Columns[0]) && DataChecks.IsCode(column[row], code);
                }
            }

            if (isEmpty || isCoded)
            {
                (noValue, coded) = isEmpty ? (noValue + 1, coded) : (noValue, coded + 1);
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
