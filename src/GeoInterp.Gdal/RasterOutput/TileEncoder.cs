using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoInterp.Gdal;

/// <summary>Converts a tile to the file's cell type, and summarises the values as they will be stored.</summary>
internal static class TileEncoder
{
    private const int Size = GeoTiffWriter.TileSize;

    /// <summary>The NaN with a clear sign bit, which GDAL prints as nan; .NET's own prints as -nan.</summary>
    public static double NoData => BitConverter.Int64BitsToDouble(0x7FF8_0000_0000_0000);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CellStatistics Encode<T>(ReadOnlySpan<double> cells, int width, int height, Span<T> stored)
        where T : struct, IFloatingPointIeee754<T>
    {
        stored.Fill(T.CreateTruncating(NoData));
        long count = 0;
        double minimum = double.MaxValue,
            maximum = double.MinValue,
            sum = 0;
        for (int row = 0; row < height; row++)
        {
            for (int i = row * Size, end = i + width; i < end; i++)
            {
                if (!double.IsNaN(cells[i]))
                {
                    stored[i] = T.CreateTruncating(cells[i]);
                    double value = double.CreateTruncating(stored[i]);
                    if (double.IsInfinity(value))
                    {
                        throw TooLarge(cells[i]);
                    }

                    minimum = double.MinNative(minimum, value);
                    maximum = double.MaxNative(maximum, value);
                    sum += value;
                    count++;
                }
            }
        }

        if (count == 0)
        {
            return default;
        }

        double mean = Math.Clamp(sum / count, minimum, maximum),
            squaredDeviations = 0;
        foreach (T cell in stored)
        {
            double deviation = double.CreateTruncating(cell) - mean;
            squaredDeviations += double.IsNaN(deviation) ? 0 : deviation * deviation;
        }

        return new CellStatistics(count, minimum, maximum, mean, squaredDeviations);
    }

    private static InputException TooLarge(double value) =>
        new(
            double.IsInfinity(value)
                ? "A cell's value is infinite. Check the data and the model for extreme values."
                : FormattableString.Invariant(
                    $"The cell value {value:G6} is too large for float32. Use {Setting.Type} float64."
                )
        );
}
