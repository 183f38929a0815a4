using System.Globalization;

namespace GeoInterp.Tables;

/// <summary>A point in well-known text, with PostGIS's optional SRID. What it lacks is NaN.</summary>
internal readonly record struct WktPoint(double X, double Y, double Z, int? Srid)
{
    public static WktPoint Empty => new(double.NaN, double.NaN, double.NaN, null);

    public static bool TryParse(ReadOnlySpan<char> text, out WktPoint point)
    {
        point = Empty;
        text = text.Trim();
        if (Skip(ref text, "SRID="))
        {
            int end = text.IndexOf(';');
            if (end < 0 || !int.TryParse(text[..end], NumberStyles.None, CultureInfo.InvariantCulture, out int srid))
            {
                return false;
            }

            point = point with { Srid = srid == 0 ? null : srid };
            text = text[(end + 1)..].TrimStart();
        }

        bool isMultiple = Skip(ref text, "MULTI");
        if (!Skip(ref text, "POINT"))
        {
            return false;
        }

        bool hasZ = Skip(ref text, "Z"),
            hasM = Skip(ref text, "M");
        if (!Unwrap(ref text))
        {
            return Skip(ref text, "EMPTY") && text.IsEmpty;
        }

        if (isMultiple)
        {
            Unwrap(ref text);
        }

        var numbers = new double[4];
        int count = 0;
        for (; !text.IsEmpty; count++)
        {
            int blank = text.IndexOfAny(' ', '\t');
            int length = blank >= 0 ? blank : text.Length;
            if (
                count == numbers.Length
                || NumberSyntax.Read(text[..length], out numbers[count])
                    is not (NumberForm.Whole or NumberForm.Point or NumberForm.PointOrThousands)
            )
            {
                return false;
            }

            text = text[length..].TrimStart();
        }

        point = point with { X = numbers[0], Y = numbers[1], Z = count > (hasM ? 3 : 2) ? numbers[2] : double.NaN };
        return hasZ || hasM ? count == (hasZ && hasM ? 4 : 3) : count >= 2;
    }

    private static bool Skip(ref ReadOnlySpan<char> text, string word)
    {
        bool isFound = text.StartsWith(word, StringComparison.OrdinalIgnoreCase);
        if (isFound)
        {
            text = text[word.Length..].TrimStart();
        }

        return isFound;
    }

    private static bool Unwrap(ref ReadOnlySpan<char> text)
    {
        bool isWrapped = text is ['(', .., ')'];
        if (isWrapped)
        {
            text = text[1..^1].Trim();
        }

        return isWrapped;
    }
}
