using System.Globalization;
using System.Text;
using UtfUnknown;

namespace GeoInterp.Tables;

/// <summary>Finds a text's encoding. The Unicode ones throw on bad bytes instead of replacing them.</summary>
internal static class Encodings
{
    private const int WesternEuropean = 1252;
    private const int GuessingSampleLength = 1 << 14;

    public static Encoding Utf8 { get; } = new UTF8Encoding(false, throwOnInvalidBytes: true);

    public static Encoding? FromMark(ReadOnlySpan<byte> start, out int markLength)
    {
        markLength = start switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [0, 0, 0xFE, 0xFF, ..] => 4,
            [0xEF, 0xBB, 0xBF, ..] => 3,
            [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] => 2,
            _ => 0,
        };
        return markLength switch
        {
            4 => new UTF32Encoding(bigEndian: start[0] == 0, false, throwOnInvalidCharacters: true),
            3 => Utf8,
            2 => Utf16(bigEndian: start[0] == 0xFE),
            _ => null,
        };
    }

    /// <summary>Recognises UTF-16 without a mark: digits and separators put zeros in every other byte.</summary>
    public static Encoding? FromZeros(ReadOnlySpan<byte> start)
    {
        int pairs = Math.Min(start.Length / 2, 1024),
            first = 0,
            second = 0;
        for (int i = 0; i < pairs; i++)
        {
            first += start[2 * i] == 0 ? 1 : 0;
            second += start[(2 * i) + 1] == 0 ? 1 : 0;
        }

        return Math.Abs(first - second) > pairs / 2 ? Utf16(bigEndian: first > second) : null;
    }

    public static Encoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string plain = name.Replace("-", "").Replace("_", "").ToLowerInvariant();
        try
        {
            string digits = plain.StartsWith("cp", StringComparison.Ordinal) ? plain[2..] : plain;
            string known = plain switch
            {
                "utf8" or "utf8sig" => "utf-8",
                "utf16" or "utf16le" => "utf-16",
                "latin1" => "windows-1252",
                "macroman" => "macintosh",
                _ => name,
            };
            bool isCodePage = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
            int codePage = (isCodePage ? Encoding.GetEncoding(number) : Encoding.GetEncoding(known)).CodePage;
            return Encoding.GetEncoding(codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"{Setting.Encoding} {Wording.Quote(name)} is not known. "
                    + "Give a name such as utf-8, utf-16, windows-1250, cp850, macintosh or shift_jis.",
                error
            );
        }
    }

    /// <summary>
    /// Guesses the code page of text that is not Unicode. Statistics tell other scripts apart well, but mistake a few
    /// accented Latin letters for almost anything, so they are asked only where most such bytes follow one another.
    /// </summary>
    public static Encoding GuessLegacy(Stream stream)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var sample = new byte[GuessingSampleLength];
        stream.Position = 0;
        sample = sample[..stream.ReadAtLeast(sample, sample.Length, throwOnEndOfStream: false)];
        int high = 0,
            inRuns = 0;
        for (int i = 0; i < sample.Length; i++)
        {
            high += sample[i] >= 0x80 ? 1 : 0;
            inRuns += i > 0 && sample[i] >= 0x80 && sample[i - 1] >= 0x80 ? 1 : 0;
        }

        return (inRuns >= 3 && 2 * inRuns > high ? GuessScript(sample) : null) ?? Encoding.GetEncoding(WesternEuropean);
    }

    private static Encoding? GuessScript(byte[] sample) =>
        CharsetDetector.DetectFromBytes(sample).Detected is { Confidence: >= 0.5f, Encoding: { } encoding }
        && encoding is not (UTF8Encoding or UnicodeEncoding or UTF32Encoding)
            ? encoding
            : null;

    private static UnicodeEncoding Utf16(bool bigEndian) => new(bigEndian, false, throwOnInvalidBytes: true);
}
