using GeoInterp.Gdal;
using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>Tells a field of dates from one of plain numbers, and reads either.</summary>
internal static class TimeColumns
{
    /// <summary>Days since 1970, or plain numbers as they are. NaN is missing.</summary>
    public static (double[] Times, bool AreDates) Read(
        FieldColumn column,
        DateOrder? order,
        Func<int, string> nameOfRow,
        TableOptions options
    )
    {
        if (column is TextColumn words && HoldsWords(words, options))
        {
            return AsDates(words);
        }

        // Few plain numbers look like 20050301. If most do, the others are mistakes to be named.
        var numbers = column.AsNumbers(row => $"'{column.Name}', {nameOfRow(row)}", options, []).Values;
        var isYearLast = order is DateOrder.Dmy or DateOrder.Mdy;
        var compact = numbers.Count(number =>
            Dates.IsCompact(number) || (isYearLast && double.IsInteger(number) && number is >= 1e6 and < 32e6)
        );
        if (2 * compact > numbers.Count(double.IsFinite))
        {
            return AsDates(new(column.Name, Array.ConvertAll(numbers, Digits)));
        }

        InputException.Unless(
            order is null || !numbers.Any(double.IsFinite),
            $"'{column.Name}' holds plain numbers, not dates. Leave out {Setting.DateOrder}."
        );
        return (numbers, false);

        (double[], bool) AsDates(TextColumn texts) =>
            (Dates.Parse(WithoutGaps(texts, options), order, nameOfRow, column.Name), true);
    }

    /// <summary>Whether at least half of the entries are not numbers.</summary>
    public static bool HoldsWords(TextColumn column, TableOptions options)
    {
        var texts = WithoutGaps(column, options).OfType<string>().ToList();
        var words = texts.Count(text => NumberSyntax.Read(text, out _) == NumberForm.Invalid);
        return words > 0 && 2 * words >= texts.Count;
    }

    /// <summary>The digits of a compact date. As a number, 01032005 has lost the first of them.</summary>
    private static string? Digits(double number) =>
        double.IsFinite(number) ? Text.Exact(number).PadLeft(number >= 1e6 ? 8 : 0, '0') : null;

    private static string?[] WithoutGaps(TextColumn column, TableOptions options)
    {
        string[] gaps = [.. options.MissingWords, "NaT"];
        return Array.ConvertAll(column.Values, text =>
            Placeholders.IsMissing(text) || Placeholders.IsAmong(text.AsSpan().Trim(), gaps) ? null : text
        );
    }
}
