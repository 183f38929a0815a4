using System.Globalization;
using System.Text.RegularExpressions;

namespace GeoInterp.Tables;

internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>
/// A date's three numbers as they are written, and the milliseconds from its midnight in UTC.
/// <paramref name="Order"/> is set if the spelling shows it. A short year has two digits.
/// </summary>
internal readonly partial record struct WrittenDate(
    (int First, int Second, int Third) Numbers,
    DateOrder? Order,
    bool HasShortYear,
    double Milliseconds = 0,
    bool HasMonthName = false
)
{
    public const double MillisecondsInDay = 86_400_000;

    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const string Zone =
        " ?(?:Z|UTC|GMT)?(?:(?<sign>[-+\u2212])(?<hours>[0-9]{1,2})(?::?(?<minutes>[0-9]{2}))?)?$";

    /// <summary>Reads a date, or null if it is not spelled like one. Eight digits follow the order given.</summary>
    public static WrittenDate? Read(string text, DateOrder? order)
    {
        // Spreadsheets put a narrow space before AM and PM.
        text = text.Replace('\u202f', ' ').Replace('\u00a0', ' ').Trim();
        var timed = Timed().Match(text) is { Success: true } spaced ? spaced : CompactTimed().Match(text);
        if (!timed.Success)
        {
            return ReadDay(text, order);
        }

        var day = ReadDay(timed.Groups["date"].Value, order);
        return day is { } date && ReadClock(timed) is { } clock ? date with { Milliseconds = clock } : null;
    }

    public int YearIn(DateOrder order) => (Order ?? order) == DateOrder.Ymd ? Numbers.First : Numbers.Third;

    /// <summary>Days since 1970, or NaN if there is no such date in that order.</summary>
    public double In(DateOrder order)
    {
        var (first, second, third) = Numbers;
        var (year, month, day) = (Order ?? order) switch
        {
            DateOrder.Dmy => (third, second, first),
            DateOrder.Mdy => (third, first, second),
            _ => (first, second, third),
        };
        if (HasShortYear)
        {
            year += year >= Dates.FirstShortYear ? 1900 : 2000;
        }

        if (year < 1 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month))
        {
            return double.NaN;
        }

        // One division of whole milliseconds, so that every spelling of an instant gives the same number.
        var days = (new DateTime(year, month, day) - DateTime.UnixEpoch).Days;
        return ((days * MillisecondsInDay) + Milliseconds) / MillisecondsInDay;
    }

    private static WrittenDate? ReadDay(string text, DateOrder? order)
    {
        if (text.Length == 8 && text.All(char.IsAsciiDigit))
        {
            text =
                order is DateOrder.Dmy or DateOrder.Mdy && !Dates.IsCompact(Number(text))
                    ? $"{text[..2]}-{text[2..4]}-{text[4..]}"
                    : $"{text[..4]}-{text[4..6]}-{text[6..]}";
        }

        if (Week().Match(text) is { Success: true, Groups: var week })
        {
            var year = Number(week[1].Value);
            var number = Number(week[2].Value);
            var days = (7 * (number - 1)) + (week[3].Success ? Number(week[3].Value) - 1 : 0);
            return number > 0 && number <= ISOWeek.GetWeeksInYear(year)
                ? Of(ISOWeek.GetYearStart(year).AddDays(days))
                : null;
        }

        if (DayOfYear().Match(text) is { Success: true, Groups: var ordinal })
        {
            var date = new DateTime(Number(ordinal[1].Value), 1, 1).AddDays(Number(ordinal[2].Value) - 1);
            return date.Year == Number(ordinal[1].Value) ? Of(date) : null;
        }

        return Parts().Match(text) is { Success: true } parts
            ? FromParts([.. parts.Groups["part"].Captures.Select(part => part.Value)], order)
            : null;

        static WrittenDate Of(DateTime date) => new((date.Year, date.Month, date.Day), DateOrder.Ymd, false);
    }

    private static WrittenDate? FromParts(string[] parts, DateOrder? order)
    {
        var numbers = Array.ConvertAll(parts, part =>
            char.IsAsciiDigit(part[0]) ? Number(part) : MonthNames.Find(part)
        );
        var shape = string.Concat(parts.Zip(numbers, ShapeOf));
        var written = (numbers[0], numbers[1], parts.Length > 2 ? numbers[2] : 1);
        WrittenDate? date = shape switch
        {
            "Ynn" or "YMn" or "Yn" or "YM" => new(written, DateOrder.Ymd, false),
            "nY" or "MY" => new((numbers[1], numbers[0], 1), DateOrder.Ymd, false),
            "nMY" => new(written, DateOrder.Dmy, false),
            "MnY" => new(written, DateOrder.Mdy, false),
            "nnY" => new(written, null, false),
            "nMn" => new(written, order == DateOrder.Ymd ? order : DateOrder.Dmy, true),
            "Mnn" => new(written, DateOrder.Mdy, true),

            // With no part of two digits for a year, as in 1.2.3, it is more likely a label.
            "nnn" when parts[0].Length == 2 || parts[2].Length == 2 => new(written, null, true),
            _ => null,
        };
        return date is { } known ? known with { HasMonthName = shape.Contains('M') } : null;
    }

    /// <summary>Classifies a part of a date: M for a month's name, Y for four digits and n for one or two.</summary>
    private static char ShapeOf(string part, int number) =>
        (char.IsAsciiDigit(part[0]), part.Length) switch
        {
            (false, _) when number > 0 => 'M',
            (true, 4) => 'Y',
            (true, <= 2) => 'n',
            _ => '?',
        };

    private static double? ReadClock(Match match)
    {
        var hour = Part("hour");
        var minute = Part("minute");
        var second = Part("second");
        var fraction = double.Parse($"0.{match.Groups["fraction"].Value}0", CultureInfo.InvariantCulture);
        if (match.Groups["half"] is { Success: true, Value: var half })
        {
            if (hour is < 1 or > 12)
            {
                return null;
            }

            hour = (hour % 12) + (half is "p" or "P" ? 12 : 0);
        }

        var time = (((((hour * 60) + minute) * 60) + second) * 1000) + Math.Round(1000 * fraction);
        var offset = ((Part("hours") * 60) + Part("minutes")) * (match.Groups["sign"].Value == "+" ? 1 : -1);
        var isValid = minute < 60 && second <= 60 && time <= MillisecondsInDay && Part("minutes") < 60;
        return isValid && Math.Abs(offset) <= 16 * 60 ? time - (offset * 60_000.0) : null;

        int Part(string name) => match.Groups[name] is { Success: true } part ? Number(part.Value) : 0;
    }

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        "^(?<date>.*?[0-9][.]?)(?:T|_|,? +(?:kl[.]? )?)(?<hour>[0-9]{1,2})"
            + "(?:[:.](?<minute>[0-9]{2})(?:[:.](?<second>[0-9]{2})(?:[.,](?<fraction>[0-9]+))?)?|(?= ?[ap][.]?m))"
            + "(?: ?(?<half>[ap])[.]?m[.]?)?"
            + Zone,
        Options
    )]
    private static partial Regex Timed();

    [GeneratedRegex(
        "^(?:(?<date>[0-9]{8})[T_ ]?|(?<date>[-W0-9]{7,10})T)(?<hour>[0-9]{2})"
            + "(?:(?<minute>[0-9]{2})(?:(?<second>[0-9]{2})(?:[.,](?<fraction>[0-9]+))?)?)?"
            + Zone,
        Options
    )]
    private static partial Regex CompactTimed();

    [GeneratedRegex("^([12][0-9]{3})-?W([0-9]{2})(?:-?([1-7]))?$", Options)]
    private static partial Regex Week();

    [GeneratedRegex("^([12][0-9]{3})-([0-9]{3})$")]
    private static partial Regex DayOfYear();

    [GeneratedRegex(
        "^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* +)?"
            + @"(?:(?>(?<part>[0-9]{1,4})(?![0-9])(?:(?:st|nd|rd|th|er|º)\b)?|(?<part>\p{L}+))"
            + "(?:[-/., ]+(?:(?:de|of) )?)?){2,3}$",
        Options
    )]
    private static partial Regex Parts();
}
