namespace GeoInterp.Tables;

/// <summary>Quotes a file's text in messages.</summary>
internal static class Wording
{
    private const int LongestQuotation = 40;

    /// <summary>A file's text made fit for a message: short, and with nothing that a terminal would obey.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        char[] shown = text[..Math.Min(text.Length, LongestQuotation)].ToArray();
        for (int i = 0; i < shown.Length; i++)
        {
            if (char.IsControl(shown[i]))
            {
                shown[i] = ' ';
            }
        }

        return $"'{new string(shown)}{(text.Length > LongestQuotation ? "..." : "")}'";
    }
}
