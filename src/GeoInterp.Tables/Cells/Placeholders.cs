namespace GeoInterp.Tables;

/// <summary>What people and programs write where they have no number.</summary>
internal static class Placeholders
{
    private static readonly string[] Missing =
    [
        "",
        "NA",
        "NaN",
        "null",
        "N/A",
        "N.A.",
        "none",
        "nil",
        "missing",
        "nodata",
        "no data",
        "-",
        "--",
        "---",
        "\u2013",
        "\u2014",
        ".",
        "?",
        "\\N",
        "<NA>",
        "<null>",
        "(null)",
        "-NaN",
        "Inf",
        "+Inf",
        "-Inf",
        "Infinity",
        "+Infinity",
        "-Infinity",
        "#N/A",
        "#DIV/0!",
        "#VALUE!",
        "#NUM!",
        "#REF!",
        "#NAME?",
        "#NULL!",
        "#NV",
        "#I/T",
    ];

    private static readonly string[] NotDetected =
    [
        "ND",
        "N.D.",
        "BDL",
        "B.D.L.",
        "<DL",
        "<LOD",
        "<LOQ",
        "<MDL",
        "<RL",
        "not detected",
    ];

    public static bool IsMissing(ReadOnlySpan<char> text) => IsAmong(text.Trim(), Missing);

    /// <summary>Recognises &lt;0.5, whose limit is 0.5, and words such as ND, whose limit is empty.</summary>
    public static bool IsBelowLimit(ReadOnlySpan<char> text, out ReadOnlySpan<char> limit)
    {
        text = text.Trim();
        limit = [];
        if (IsAmong(text, NotDetected))
        {
            return true;
        }

        limit =
            text.StartsWith("<=") ? text[2..]
            : text is ['<' or '\u2264', ..] ? text[1..]
            : [];
        return NumberSyntax.Read(limit, out _) != NumberForm.Invalid;
    }

    public static bool IsAmong(ReadOnlySpan<char> text, string[] spellings)
    {
        foreach (string spelling in spellings)
        {
            if (text.Length == spelling.Length && text.Equals(spelling, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
