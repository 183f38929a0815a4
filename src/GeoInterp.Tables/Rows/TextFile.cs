using System.Text;
using System.Text.Unicode;

namespace GeoInterp.Tables;

/// <summary>A text file's encoding and number of lines, both found from all of its bytes.</summary>
internal sealed class TextFile
{
    private const int BlockLength = 1 << 16;

    private readonly Encoding _encoding;
    private readonly int _preambleLength;

    public TextFile(string path, FileStream stream, string? encodingName, ICollection<string> notes)
    {
        Path = path;
        var block = new byte[BlockLength];
        int length = stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false);
        var named = encodingName is null ? null : Encodings.Named(encodingName);
        var known = Encodings.FromMark(block.AsSpan(0, length), out _preambleLength)
            ?? named
            ?? Encodings.FromZeros(block.AsSpan(0, length));
        if (known is UnicodeEncoding or UTF32Encoding)
        {
            _encoding = known;
            LineCount = CountDecodedLines();
            return;
        }

        stream.Position = 0;
        LineCount = CountLines(stream, block, out bool isUtf8);
        _encoding = known ?? (isUtf8 ? Encodings.Utf8 : Encodings.GuessLegacy(stream));
        if (known is null && !isUtf8)
        {
            notes.Add(
                $"{path} is not UTF-8, so it is read as {_encoding.WebName}. "
                    + $"If names look wrong, give {Setting.Encoding}."
            );
        }
    }

    public string Path { get; }

    public int LineCount { get; }

    public static InputException WrongEncoding(string path, DecoderFallbackException error) =>
        new(
            $"{path} is cut off or holds bytes that its encoding does not allow. "
                + $"Save it again as UTF-8, or name the right encoding with {Setting.Encoding}.",
            error
        );

    public StreamReader OpenText()
    {
        var stream = InputFile.Open(Path);
        stream.Position = _preambleLength;
        return new StreamReader(stream, _encoding, detectEncodingFromByteOrderMarks: false, BlockLength / 2);
    }

    private int CountLines(FileStream stream, byte[] block, out bool isUtf8)
    {
        isUtf8 = true;
        long count = 0;
        byte last = (byte)'\n';
        while (stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false) is > 0 and var read)
        {
            // A block must not end inside a character or between CR and LF.
            int length = read;
            if (read == block.Length)
            {
                for (int back = 0; back < 3 && block[length - 1] is >= 0x80 and < 0xC0; back++)
                {
                    length--;
                }

                length -= block[length - 1] is >= 0xC0 or (byte)'\r' ? 1 : 0;
                stream.Position -= read - length;
            }

            ReadOnlySpan<byte> bytes = block.AsSpan(0, length);
            int zero = bytes.IndexOf((byte)0);
            if (zero >= 0)
            {
                throw new InputException(
                    $"{Path}, line {count + LineEnds(bytes[..zero]) + 1}: there is a zero byte, "
                        + "so the file is damaged or is not text. Export it again as CSV."
                );
            }

            isUtf8 = isUtf8 && Utf8.IsValid(bytes);
            count += LineEnds(bytes);
            last = bytes[^1];
        }

        return Checked(count + (last is (byte)'\n' or (byte)'\r' ? 0 : 1));
    }

    private static int LineEnds(ReadOnlySpan<byte> bytes)
    {
        int count = bytes.Count((byte)'\n');
        for (int at = bytes.IndexOf((byte)'\r'); at >= 0; at = bytes.IndexOf((byte)'\r'))
        {
            bytes = bytes[(at + 1)..];
            count += bytes is [(byte)'\n', ..] ? 0 : 1;
        }

        return count;
    }

    private int CountDecodedLines()
    {
        using var text = OpenText();
        long count = 0;
        int last = '\n';
        try
        {
            for (int next = text.Read(); next >= 0; next = text.Read())
            {
                count += next == '\r' || (next == '\n' && last != '\r') ? 1 : 0;
                last = next;
            }
        }
        catch (DecoderFallbackException error)
        {
            throw WrongEncoding(Path, error);
        }

        return Checked(count + (last is '\n' or '\r' ? 0 : 1));
    }

    private int Checked(long lineCount) =>
        lineCount <= Array.MaxLength
            ? (int)lineCount
            : throw new InputException($"{Path} has more than {Array.MaxLength} lines. Split it or thin it.");
}
