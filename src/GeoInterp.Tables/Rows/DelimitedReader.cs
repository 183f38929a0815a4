using System.Runtime.CompilerServices;
using System.Text;

namespace GeoInterp.Tables;

/// <summary>
/// Splits text into rows and trimmed fields. Unlike CSV libraries it takes runs of blanks as a separator, and a quote
/// inside a field (5" pipe) or in a comment as plain text, where it would otherwise swallow the rows that follow.
/// </summary>
internal sealed class DelimitedReader : RowReader
{
    public const int LongestRow = 1 << 24;

    private const int NeedsMoreText = -1;
    private const int NotQuoted = -2;

    private readonly string _path;
    private readonly TextReader _input;
    private readonly char _separator;
    private readonly char _otherSeparator;
    private readonly List<int> _fieldsWithQuotes = [];
    private int _position;
    private int _filled;
    private bool _isExhausted;
    private int _nextLine = 1;
    private int _quotedLineBreaks;

    public DelimitedReader(string path, TextReader input, char separator, int bufferLength = 1 << 15)
    {
        _path = path;
        _input = input;
        _separator = separator;
        _otherSeparator = separator == DelimitedText.Blanks ? '\t' : separator;
        Text = new char[bufferLength];
        Text[0] = '\n';
    }

    public override bool Read()
    {
        Line = _nextLine;
        while (true)
        {
            if (_position >= _filled && _isExhausted)
            {
                return false;
            }

            int end = Split();
            // One character past the row must be at hand, to tell CR from CR LF.
            if (end != NeedsMoreText && (end + 1 < _filled || _isExhausted))
            {
                _position = end + (Text[end] == '\r' && Text[end + 1] == '\n' ? 2 : 1);
                _nextLine += 1 + _quotedLineBreaks;
                SpansLines = _quotedLineBreaks > 0;
                for (int i = 0; i < _fieldsWithQuotes.Count; i++)
                {
                    UndoubleQuotes(_fieldsWithQuotes[i]);
                }

                return true;
            }

            Refill();
        }
    }

    public override void Dispose() => _input.Dispose();

    /// <summary>Finds the row's fields and returns its end. A line feed after the text stops every scan.</summary>
    private int Split()
    {
        char[] text = Text;
        char separator = _separator,
            otherSeparator = _otherSeparator;
        Count = _quotedLineBreaks = 0;
        _fieldsWithQuotes.Clear();
        int at = SkipPadding(_position);
        HasCommentMark = StartsComment(text.AsSpan(at, _filled - at));
        while (true)
        {
            int end = text[at] == '"' && separator != DelimitedText.None ? AddQuotedField(at) : NotQuoted;
            if (end == NotQuoted)
            {
                end = at;
                while (text[end] != separator && text[end] != otherSeparator && text[end] is not ('\n' or '\r'))
                {
                    end++;
                }

                int last = end;
                while (last > at && IsPadding(text[last - 1]))
                {
                    last--;
                }

                AddField(at, last - at);
            }

            if (end == NeedsMoreText || text[end] is '\n' or '\r')
            {
                return end;
            }

            at = SkipPadding(end + 1);
            if (separator == DelimitedText.Blanks && text[at] is '\n' or '\r')
            {
                return at;
            }
        }
    }

    /// <summary>Adds a quoted field, and returns the position of the separator or line end after it.</summary>
    private int AddQuotedField(int opening)
    {
        char[] text = Text;
        int closing = opening + 1,
            lineBreaks = 0;
        bool hasQuotes = false;
        for (; closing < _filled && (text[closing] != '"' || text[closing + 1] == '"'); closing++)
        {
            if (text[closing] == '"')
            {
                hasQuotes = true;
                closing++;
            }
            else if (text[closing] == '\r' || (text[closing] == '\n' && text[closing - 1] != '\r'))
            {
                if (HasCommentMark)
                {
                    return NotQuoted;
                }

                lineBreaks++;
            }
        }

        if (closing >= _filled)
        {
            if (!_isExhausted)
            {
                return NeedsMoreText;
            }

            return HasCommentMark ? NotQuoted : throw UnclosedQuote();
        }

        int end = _separator == DelimitedText.Blanks ? closing + 1 : SkipPadding(closing + 1);
        if (text[end] != _separator && text[end] != _otherSeparator && text[end] is not ('\n' or '\r'))
        {
            return lineBreaks == 0 ? NotQuoted : throw UnclosedQuote();
        }

        if (hasQuotes)
        {
            _fieldsWithQuotes.Add(Count);
        }

        _quotedLineBreaks += lineBreaks;
        AddField(opening + 1, closing - opening - 1);
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipPadding(int at)
    {
        while (IsPadding(Text[at]))
        {
            at++;
        }

        return at;
    }

    /// <summary>Whether fields are trimmed of it: blanks, the Ctrl-Z of DOS, and stray byte-order marks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPadding(char character) =>
        character is not (> ' ' and < '\u00A0')
        && (
            character is ' ' or '\u00A0' or '\u001A' or '\u200B' or '\uFEFF'
            || (character == '\t' && _separator != '\t')
        );

    private void Refill()
    {
        int kept = _filled - _position;
        if (kept > LongestRow + 1)
        {
            throw new InputException(
                $"{_path}, line {Line}: the row is longer than {LongestRow} characters. "
                    + "Check that the file is a table, and that no quote on this line is left open."
            );
        }

        char[] text = kept < Text.Length / 2 ? Text : new char[Math.Min(2 * Text.Length, LongestRow + 3)];
        Array.Copy(Text, _position, text, 0, kept);
        int wanted = text.Length - 1 - kept,
            read;
        try
        {
            read = _input.ReadBlock(text, kept, wanted);
        }
        catch (IOException error)
        {
            throw InputFile.Unreadable(_path, error);
        }
        catch (DecoderFallbackException error)
        {
            throw TextFile.WrongEncoding(_path, error);
        }

        Text = text;
        _position = 0;
        _filled = kept + read;
        _isExhausted = read < wanted;
        text[_filled] = '\n';
    }

    private InputException UnclosedQuote() =>
        new(
            $"{_path}, line {Line + _quotedLineBreaks}: a quote (\") opens field {Count + 1} and is not closed. "
                + "Close it or remove it."
        );
}
