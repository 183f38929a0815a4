using System.Text;

namespace GeoInterp.Gdal;

/// <summary>Fits fields to a shapefile's table, which stores every value as text of a fixed width.</summary>
internal static class ShapefileFields
{
    public const int LongestName = 10;

    private const int LongestText = 254;
    private const int DigitsInADouble = 17;
    private const int MostDecimals = 40;

    /// <summary>The size of a field. A width of zero lets GDAL widen text and integers as needed.</summary>
    public static (int Width, int Decimals) SizeOf(OutputField field, List<string> notes)
    {
        if (field.Column is TextColumn texts && texts.Values.Any(IsTooLong))
        {
            notes.Add($"A shapefile allows text of {LongestText} bytes, so longer values of '{field.Name}' were cut.");
        }

        if (field is not { Type.Kind: FieldKind.Real, Column: NumberColumn numbers })
        {
            return (0, 0);
        }

        // GDAL's 15 decimals would turn a small variance into zero.
        double[] sizes = [.. numbers.Values.Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1)];
        double wholeDigits = Math.Max(1, Math.Floor(Math.Log10(sizes.Max())) + 1);
        double decimals = Math.Max(1, DigitsInADouble - 1 - Math.Floor(Math.Log10(sizes.Min())));
        if (decimals > MostDecimals)
        {
            decimals = MostDecimals;
            notes.Add($"A shapefile has no exponents, so '{field.Name}' was rounded to {MostDecimals} decimals.");
        }

        double width = "-.".Length + wholeDigits + decimals;
        return width <= LongestText
            ? ((int)width, (int)decimals)
            : throw new InputException($"'{field.Name}' holds a number too large for a shapefile. Write a .gpkg file.");
    }

    private static bool IsTooLong(string? text) => text is not null && Encoding.UTF8.GetByteCount(text) > LongestText;
}
