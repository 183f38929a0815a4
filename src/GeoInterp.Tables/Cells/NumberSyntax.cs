using System.Globalization;
using System.Runtime.CompilerServices;
using csFastFloat;

namespace GeoInterp.Tables;

/// <summary>What a number's spelling says about its decimal mark.</summary>
internal enum NumberForm
{
    Invalid,

    /// <summary>12 or 1 234: the same under either mark.</summary>
    Whole,

    /// <summary>1.5 or 1,234,567.</summary>
    Point,

    /// <summary>1,5 or 1.234.567.</summary>
    Comma,

    /// <summary>1.234.</summary>
    PointOrThousands,

    /// <summary>1,234.</summary>
    CommaOrThousands,
}

/// <summary>Reads one number under either decimal mark, correctly rounded.</summary>
internal static class NumberSyntax
{
    private const int ExactDigits = 15;
    private const int OrdinaryLength = 40;
    private const int LongestNumber = 400;

    private static readonly double[] PowersOfTen =
    [
        1e0,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
        1e15,
    ];

    /// <summary>Reads a number. A mark that may separate thousands counts as decimal. Overflow gives NaN.</summary>
    public static NumberForm Read(ReadOnlySpan<char> text, out double value)
    {
        int first = text.Length > 0 && text[0] == '-' ? 1 : 0;
        long digits = 0;
        int mark = AddDigits(text, first, ref digits);
        bool hasMark = mark < text.Length && text[mark] is '.' or ',';
        int end = hasMark ? AddDigits(text, mark + 1, ref digits) : mark;
        int decimals = hasMark ? end - mark - 1 : 0;
        if (hasMark ? decimals == 0 : mark == first)
        {
            return ReadAnySpelling(text, out value);
        }

        if (end == text.Length && mark - first + decimals <= ExactDigits)
        {
            // Both operands are exact, so the one rounding is the correct one.
            value = (first == 1 ? -1.0 : 1.0) * digits / PowersOfTen[decimals];
            return hasMark ? FormOf(text[mark], decimals == 3 && IsFirstGroup(text[first..mark])) : NumberForm.Whole;
        }

        if (end > OrdinaryLength || (end < text.Length && !IsShortExponent(text[end..])))
        {
            return ReadAnySpelling(text, out value);
        }

        value = ReadLong(text, hasMark ? text[mark] : '.');
        return hasMark ? FormOf(text[mark], maySeparateThousands: false) : NumberForm.Whole;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AddDigits(ReadOnlySpan<char> text, int at, ref long digits)
    {
        for (; (uint)at < (uint)text.Length && char.IsAsciiDigit(text[at]); at++)
        {
            digits = (digits * 10) + (text[at] - '0');
        }

        return at;
    }

    /// <summary>Reads a number of many digits. It is apart, so that short numbers never load the library.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double ReadLong(ReadOnlySpan<char> text, char mark) =>
        FastDoubleParser.ParseDouble(text, NumberStyles.Float, mark);

    /// <summary>Whether the text is an exponent like e+05, which cannot overflow an ordinary number.</summary>
    private static bool IsShortExponent(ReadOnlySpan<char> text) =>
        text is ['e' or 'E', '+' or '-', >= '0' and <= '9', >= '0' and <= '9'];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static NumberForm FormOf(char mark, bool maySeparateThousands) =>
        (mark, maySeparateThousands) switch
        {
            ('.', true) => NumberForm.PointOrThousands,
            ('.', false) => NumberForm.Point,
            (_, true) => NumberForm.CommaOrThousands,
            (_, false) => NumberForm.Comma,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsFirstGroup(ReadOnlySpan<char> digits) => digits.Length is >= 1 and <= 3 && digits[0] != '0';

    private static NumberForm ReadAnySpelling(ReadOnlySpan<char> text, out double value)
    {
        value = double.NaN;
        text = text.Trim();
        if (text.IsEmpty || text.Length > LongestNumber)
        {
            return NumberForm.Invalid;
        }

        bool isNegative = IsMinus(text[0]);
        text = isNegative || text[0] == '+' ? text[1..] : text;
        int exponentAt = text.IndexOfAny("eEdD");
        var mantissa = exponentAt < 0 ? text : text[..exponentAt];
        var form = ClassifyMantissa(mantissa, out int mark);
        if (form == NumberForm.Invalid || (exponentAt >= 0 && !IsExponent(text[exponentAt..])))
        {
            return NumberForm.Invalid;
        }

        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]) || i == mark || i >= mantissa.Length)
            {
                plain[length++] = text[i] switch
                {
                    _ when i == mark => '.',
                    _ when i == exponentAt => 'e',
                    var other => IsMinus(other) ? '-' : other,
                };
            }
        }

        const NumberStyles style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        double size = double.Parse(plain[..length], style, CultureInfo.InvariantCulture);
        if (!double.IsInfinity(size))
        {
            value = isNegative ? -size : size;
        }

        return exponentAt >= 0 && mark >= 0 ? FormOf(text[mark], maySeparateThousands: false) : form;
    }

    private static NumberForm ClassifyMantissa(ReadOnlySpan<char> text, out int mark)
    {
        mark = text.LastIndexOfAny('.', ',');
        if (mark >= 0 && text[..mark].Contains(text[mark]))
        {
            char separator = text[mark];
            mark = -1;
            return IsGrouped(text, separator) ? FormOf(separator == '.' ? ',' : '.', false) : NumberForm.Invalid;
        }

        var whole = mark < 0 ? text : text[..mark];
        var fraction = mark < 0 ? [] : text[(mark + 1)..];
        int other = FirstNonDigit(whole);
        // Fortran writes "5." for five, but "5," is a number followed by a separator.
        if (
            whole.Length + fraction.Length == 0
            || FirstNonDigit(fraction) >= 0
            || text[^1] == ','
            || (other >= 0 && !IsGrouped(whole, whole[other]))
        )
        {
            return NumberForm.Invalid;
        }

        return mark < 0
            ? NumberForm.Whole
            : FormOf(text[mark], other < 0 && fraction.Length == 3 && IsFirstGroup(whole));
    }

    private static bool IsGrouped(ReadOnlySpan<char> text, char separator)
    {
        int end = text.IndexOf(separator);
        if (
            separator is not ('.' or ',' or ' ' or '\'' or '\u2019' or '\u00A0' or '\u2009' or '\u202F')
            || FirstNonDigit(text) != end
            || !IsFirstGroup(text[..end])
        )
        {
            return false;
        }

        // India groups by two ahead of the last three: 12,34,567.
        text = text[(end + 1)..];
        int size = separator == ',' && end < 3 && FirstNonDigit(text) == 2 ? 2 : 3;
        while (FirstNonDigit(text) == size && text[size] == separator)
        {
            text = text[(size + 1)..];
        }

        return text.Length == 3 && FirstNonDigit(text) < 0;
    }

    /// <summary>Whether the text is an exponent. Fortran's D always has a sign, unlike a name such as 1D3.</summary>
    private static bool IsExponent(ReadOnlySpan<char> text)
    {
        bool isSigned = text.Length > 1 && (text[1] == '+' || IsMinus(text[1]));
        var digits = text[(isSigned ? 2 : 1)..];
        return (isSigned || text[0] is 'e' or 'E') && !digits.IsEmpty && FirstNonDigit(digits) < 0;
    }

    private static bool IsMinus(char sign) => sign is '-' or '\u2212' or '\u2013';

    private static int FirstNonDigit(ReadOnlySpan<char> text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (!char.IsAsciiDigit(text[i]))
            {
                return i;
            }
        }

        return -1;
    }
}
