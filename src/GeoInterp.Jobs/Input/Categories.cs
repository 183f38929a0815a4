using System.Globalization;
using GeoInterp.Gdal;
using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>The distinct values of a field in order, and each row's index among them, or NaN.</summary>
internal sealed record Categories(IReadOnlyList<string> Names, double[] Indexes)
{
    /// <summary>Each value that is not empty is a category, but for measurements' words for no value.</summary>
    public static Categories Of(FieldColumn column, IReadOnlyList<string>? missingWords = null)
    {
        var texts = TextsOf(column);
        var names = texts.OfType<string>().Distinct().Where(name => name != "").Order(StringComparer.Ordinal).ToList();
        if (missingWords is not null)
        {
            names = WithoutMissing(names, missingWords);
        }

        var ordered = names.TrueForAll(IsNumber) ? [.. names.OrderBy(NumberOf)] : names;
        var indexes = ordered.Index().ToDictionary(name => name.Item, name => (double)name.Index);
        return new(ordered, Array.ConvertAll(texts, text => indexes.GetValueOrDefault(text ?? "", double.NaN)));
    }

    private static List<string> WithoutMissing(List<string> names, IReadOnlyList<string> missingWords)
    {
        var codes = missingWords.Where(IsNumber).Select(NumberOf).ToHashSet();
        names.RemoveAll(name =>
            missingWords.Contains(name, StringComparer.OrdinalIgnoreCase) || codes.Contains(NumberOf(name))
        );

        // Among numbers, NA or a dash is a gap. Among words, "none" may well be a category.
        return names.Exists(IsNumber) && names.TrueForAll(name => IsNumber(name) || Placeholders.IsMissing(name))
            ? names.FindAll(IsNumber)
            : names;
    }

    private static bool IsNumber(string name) => double.IsFinite(NumberOf(name));

    private static double NumberOf(string name) =>
        NumberSyntax.Read(name, out var number) == NumberForm.Invalid ? double.NaN : number;

    private static string?[] TextsOf(FieldColumn column) =>
        column switch
        {
            IntegerColumn integers => [.. integers.Values.Select(one => one?.ToString(CultureInfo.InvariantCulture))],
            NumberColumn numbers =>
            [
                .. numbers.Values.Select(one => double.IsFinite(one) ? NameOf(one, column) : null),
            ],
            _ => Array.ConvertAll(((TextColumn)column).Values, text => text?.Trim()),
        };

    /// <summary>A 32-bit number is named by its own few digits. Adding zero drops the sign of −0.</summary>
    private static string NameOf(double value, FieldColumn column) =>
        column.StoredAs?.Subkind == FieldSubkind.Float32
            ? ((float)value + 0f).ToString(CultureInfo.InvariantCulture)
            : Text.Exact(value);
}
