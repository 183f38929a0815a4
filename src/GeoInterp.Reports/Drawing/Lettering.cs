using System.Text;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>Text in plots. The reader's font is unknown, so widths allow for a wide one.</summary>
internal static class Lettering
{
    public const string Font = "Helvetica, Arial, sans-serif";
    public const double Size = 13;
    public const double SmallSize = 12;
    public const int LongestTitle = 60;

    private const int LongestName = 24;

    public static double Width(string text, double size = Size) =>
        size
        * text.Sum(letter =>
            letter switch
            {
                ' ' or '.' or ',' or ':' or ';' or '(' or ')' or '-' or 'i' or 'l' or 'j' or 't' or 'f' or 'r' => 0.36,
                'm' or 'w' or 'M' or 'W' or >= '\u2e80' => 1,
                _ => char.IsUpper(letter) ? 0.72 : 0.63,
            }
        );

    /// <summary>A name from a user's file, shortened to be part of a label.</summary>
    public static string Name(string name) =>
        Shorten(name, LongestName)
            // OxyPlot would read ^{ and _{ as the start of a superscript and a subscript.
            .Replace("{", "\u200b{", StringComparison.Ordinal);

    public static string Shorten(string text, int longest) =>
        Printable(text.Length > longest ? text[..(longest - 1)] + "…" : text);

    public static string Capitalise(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>Replaces what XML cannot hold even when escaped: control codes and broken surrogate pairs.</summary>
    public static string Printable(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(letter => Rune.IsControl(letter) || letter.Value is 0xfffe or 0xffff ? " " : letter.ToString())
        );

    /// <summary>Writes one line, centred on the height of <paramref name="at"/> and shrunk to fit its room.</summary>
    public static void Write(
        this IRenderContext canvas,
        ScreenPoint at,
        string text,
        OxyColor ink,
        double size = SmallSize,
        double room = double.PositiveInfinity,
        bool bold = false
    )
    {
        var fitted = Math.Min(size, size * room / (Width(text, size) * (bold ? 1.12 : 1)));
        var weight = bold ? FontWeights.Bold : FontWeights.Normal;
        canvas.DrawText(
            at,
            Printable(text),
            ink,
            Font,
            Math.Round(fitted, 1),
            weight,
            verticalAlignment: VerticalAlignment.Middle
        );
    }
}
