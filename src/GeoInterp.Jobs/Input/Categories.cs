using System.Globalization;
using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>The distinct values of a field in order, and each row's index among them, or NaN.</summary>
internal sealed record Categories(IReadOnlyList<string> Names, double[] Indexes)
{
    /// <summary>Every value that is not empty is a category.</summary>
    public static Categories Of(FieldColumn column) => Of(TextsOf(column), names => names);

    /// <summary>The same for measurements, where some words and codes mean no value.</summary>
    public static Categories Of(FieldColumn column, IReadOnlyList<string> missingWords) =>
        Of(TextsOf(column), names => WithoutMissing(names, missingWords));

    private static Categories Of(string?[] texts, Func<List<string>, List<string>> keep)
    {
        var names = keep([
            .. texts.OfType<string>().Distinct().Where(name => name.Length > 0).Order(StringComparer.Ordinal),
        ]);
        names = names.TrueForAll(IsNumber) ? [.. names.OrderBy(NumberOf)] : names;
        var indexes = names.Index().ToDictionary(name => name.Item, name => (double)name.Index);
        return new(names, Array.ConvertAll(texts, text => indexes.GetValueOrDefault(text ?? "", double.NaN)));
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
            IntegerColumn integers => Array.ConvertAll(integers.Values, value =>
                value?.ToString(CultureInfo.InvariantCulture)
            ),
            NumberColumn numbers => Array.ConvertAll(numbers.Values, value => !double.IsFinite(value) ? null
                : column.StoredAs?.Subkind == FieldSubkind.Float32
                    ? ((float)value + 0f).ToString(CultureInfo.InvariantCulture)
                : Text.Exact(value)),
            _ => Array.ConvertAll(((TextColumn)column).Values, text => text?.Trim()),
        };
}
