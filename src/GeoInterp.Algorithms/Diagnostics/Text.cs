using System.Globalization;
using System.Text;

namespace GeoInterp.Algorithms;

/// <summary>Numbers and lists as they appear in models, options and messages, the same under every locale.</summary>
internal static class Text
{
    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) =>
        (value + 0.0)
            .ToString("R", CultureInfo.InvariantCulture)
            .Replace("E+", "e")
            .Replace("E-0", "e-")
            .Replace('E', 'e');

    public static string Short(double value, int digits = 4) => Exact(Round(value, digits));

    public static double Round(double value, int digits) =>
        double.IsFinite(value)
            ? double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : value;

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Percent(double share) => $"{Short(100 * share, 3)}%";

    /// <summary>A name of C# in lower case with hyphens: NormalScore is normal-score.</summary>
    public static string Hyphenated(object name)
    {
        // A plain loop, as every start calls this and a query over letters would first have to be compiled.
        var text = new StringBuilder();
        foreach (var letter in $"{name}")
        {
            text.Append(char.IsUpper(letter) && text.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        }

        return text.ToString();
    }

    public static string List(IEnumerable<string> items, string conjunction = "and")
    {
        var all = items.ToArray();
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }
}
