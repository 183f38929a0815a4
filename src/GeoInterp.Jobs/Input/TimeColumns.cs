using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>Tells a field of dates from one of plain numbers, and reads either.</summary>
internal static class TimeColumns
{
    extension(Dates)
    {
        /// <summary>Days since 1970, or plain numbers as they are. NaN is missing.</summary>
        public static (double[] Times, bool AreDates) Of(
            FieldColumn column,
            DateOrder? order,
            Func<int, string> nameOfRow,
            TableOptions? options = null
        )
        {
            options ??= TableOptions.Default;
            if (column is TextColumn words && HoldsWords(words, options))
            {
                return (Dates.Parse(WithoutGaps(words, options), order, nameOfRow, column.Name), true);
            }

            var numbers = column switch
            {
                NumberColumn reals => reals.Values,
                IntegerColumn integers => Array.ConvertAll(integers.Values, value => value ?? double.NaN),
                _ => NumberText
                    .ParseColumn(((TextColumn)column).Values, row => $"'{column.Name}', {nameOfRow(row)}", options, [])
                    .Values,
            };

            // Few plain numbers look like 20050301. If most do, the others are mistakes to be named.
            var isYearLast = order is DateOrder.Dmy or DateOrder.Mdy;
            var compact = numbers.Count(number =>
                Dates.IsCompact(number) || (isYearLast && double.IsInteger(number) && number is >= 1e6 and < 32e6)
            );
            if (2 * compact > numbers.Count(double.IsFinite))
            {
                var digits = Array.ConvertAll(numbers, number => double.IsFinite(number) ? Digits(number) : null);
                return (
                    Dates.Parse(WithoutGaps(new(column.Name, digits), options), order, nameOfRow, column.Name),
                    true
                );
            }

            InputException.Unless(
                order is null || !numbers.Any(double.IsFinite),
                $"'{column.Name}' holds plain numbers, not dates. Leave out {Setting.DateOrder}."
            );
            return (numbers, false);
        }
    }

    /// <summary>Whether at least half of the entries are not numbers.</summary>
    public static bool HoldsWords(TextColumn column, TableOptions options)
    {
        var texts = WithoutGaps(column, options).OfType<string>().ToList();
        var words = texts.Count(text => NumberSyntax.Read(text, out _) == NumberForm.Invalid);
        return words > 0 && 2 * words >= texts.Count;
    }

    /// <summary>As a number, 01032005 has lost its first digit.</summary>
    private static string Digits(double number) => Text.Exact(number).PadLeft(number >= 1e6 ? 8 : 0, '0');

    private static string?[] WithoutGaps(TextColumn column, TableOptions options)
    {
        string[] gaps = [.. options.MissingWords, "NaT"];
        return Array.ConvertAll(column.Values, text =>
            Placeholders.IsMissing(text) || Placeholders.IsAmong(text.AsSpan().Trim(), gaps) ? null : text
        );
    }
}
