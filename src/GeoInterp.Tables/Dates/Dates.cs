using System.Globalization;

namespace GeoInterp.Tables;

/// <summary>Dates as days since 1970-01-01 00:00 UTC, to the millisecond. A time with no zone is in UTC.</summary>
internal static class Dates
{
    /// <summary>The first two-digit year that is in the 1900s. Those from 40 up to it are ambiguous.</summary>
    public const int FirstShortYear = 70;

    private const int LastShortYear = 39;

    /// <summary>Reads a column, in which day, month and year must keep one order. A blank gives NaN.</summary>
    public static double[] Parse(
        IReadOnlyList<string?> texts,
        DateOrder? order,
        Func<int, string> nameOfRow,
        string field
    )
    {
        // Stations share their dates, so each spelling is read once, at its first row.
        var dates = new List<(int Row, WrittenDate Date)>();
        var indexes = new Dictionary<string, int>();
        for (var row = 0; row < texts.Count; row++)
        {
            if (texts[row] is { } text && !string.IsNullOrWhiteSpace(text) && indexes.TryAdd(text, dates.Count))
            {
                var date = WrittenDate.Read(text, order)
                    ?? throw new InputException(
                        $"In '{field}', {Cite(row)}, which is not a date. Write it like 2005-12-31 or "
                            + $"2005-12-31T14:30, or give it to {Setting.Missing} if it marks a gap."
                    );
                dates.Add((row, date));
            }
        }

        var chosen = Choose(dates, order, Cite, field);
        foreach (var (row, date) in dates)
        {
            int year = date.YearIn(chosen);
            if (date.HasShortYear && year is > LastShortYear and < FirstShortYear)
            {
                throw new InputException(
                    $"In '{field}', {Cite(row)}, which could be in 19{year} or 20{year}. Write years with four digits."
                );
            }
        }

        var days = dates.ConvertAll(one => one.Date.In(chosen));
        return
        [
            .. texts.Select(text => text is not null && indexes.TryGetValue(text, out var i) ? days[i] : double.NaN),
        ];

        string Cite(int row) => $"{nameOfRow(row)} has '{texts[row]?.Trim()}'";
    }

    /// <summary>ISO 8601: the date alone at midnight, and otherwise with the time in UTC.</summary>
    public static string Format(double days)
    {
        var time = DateTime.UnixEpoch.AddTicks(
            (long)Math.Round(days * WrittenDate.MillisecondsInDay) * TimeSpan.TicksPerMillisecond
        );
        return time.ToString(
            time == time.Date ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFFZ",
            CultureInfo.InvariantCulture
        );
    }

    /// <summary>Whether a number reads as a date like 20050301, perhaps with hours, minutes and seconds.</summary>
    public static bool IsCompact(double number)
    {
        var day = double.IsInteger(number) ? number : 0;
        for (var pairs = 0; pairs < 3 && day >= 1e8; pairs++)
        {
            day = Math.Floor(day / 100);
        }

        return day is >= 18e6 and < 22e6 && (int)day / 100 % 100 is >= 1 and <= 12 && (int)day % 100 is >= 1 and <= 31;
    }

    private static DateOrder Choose(
        List<(int Row, WrittenDate Date)> dates,
        DateOrder? given,
        Func<int, string> cite,
        string field
    )
    {
        const string Fix = "Write all dates one way, such as 2005-12-31.";
        DateOrder[] orders = [DateOrder.Dmy, DateOrder.Mdy, DateOrder.Ymd];
        int impossible = dates.FindIndex(one => !orders.Any(order => Fits(one.Date, order)));
        if (impossible >= 0)
        {
            throw new InputException(
                $"In '{field}', {cite(dates[impossible].Row)}, and there is no such date. Correct it."
            );
        }

        // A spreadsheet of another locale makes such a mixture, and swaps day and month in the dates that it converts.
        var unordered = dates.FindAll(one => one.Date.Order is null);
        int iso = dates.FindIndex(one => one.Date is { Order: not null, HasMonthName: false });
        if (unordered.Count > 0 && iso >= 0)
        {
            throw new InputException(
                $"'{field}' mixes spellings: {cite(unordered[0].Row)}, and {cite(dates[iso].Row)}. {Fix}"
            );
        }

        var possible = given is { } only ? [only] : orders;
        var decidingRow = -1;
        foreach (var (row, date) in unordered)
        {
            var left = Array.FindAll(possible, order => Fits(date, order));
            if (left.Length == 0)
            {
                throw new InputException(
                    given is { } wrong
                        ? $"In '{field}', {cite(row)}, which is no date in the order {Name(wrong)}. Correct it or "
                            + $"{Setting.DateOrder}."
                        : $"'{field}' mixes orders of day, month and year: {cite(decidingRow)}, and {cite(row)}. {Fix}"
                );
            }

            if (left.Length < possible.Length)
            {
                possible = left;
                decidingRow = row;
            }
        }

        foreach (var (row, date) in unordered)
        {
            if (Array.Exists(possible, order => date.In(order) != date.In(possible[0])))
            {
                var readings = possible.Select(order => $"{Name(order)} for {Format(date.In(order))}");
                throw new InputException(
                    $"The dates in '{field}' can be read in more than one order: {cite(row)}. Give {Setting.DateOrder} "
                        + $"{Text.List(readings, "or")}."
                );
            }
        }

        return possible[0];
    }

    private static bool Fits(WrittenDate date, DateOrder order) => !double.IsNaN(date.In(order));

    private static string Name(DateOrder order) => order.ToString().ToLowerInvariant();
}
