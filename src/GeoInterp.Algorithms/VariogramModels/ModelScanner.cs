using System.Globalization;

namespace GeoInterp.Algorithms;

/// <summary>Reads the words, numbers and marks of a model, and points at the place of a fault.</summary>
internal sealed class ModelScanner(string text)
{
    private int _position;

    /// <summary>Where the next token starts.</summary>
    public int Position
    {
        get
        {
            while (_position < text.Length && char.IsWhiteSpace(text[_position]))
            {
                _position++;
            }

            return _position;
        }
    }

    public bool AtEnd => Position == text.Length;

    public bool AtWord => char.IsAsciiLetter(Next);

    public bool AtNumber => char.IsAsciiDigit(Next) || Next is '.' or '-';

    private char Next => AtEnd ? '\0' : text[_position];

    public bool At(char mark) => !AtEnd && Next == mark;

    public bool Take(char mark)
    {
        var found = At(mark);
        _position += found ? 1 : 0;
        return found;
    }

    /// <summary>Takes a word if it comes next, in any letter case.</summary>
    public bool Take(string word)
    {
        var start = Position;
        var found = AtWord && Word(word) == word;
        _position = found ? _position : start;
        return found;
    }

    public void Expect(char mark, string expected)
    {
        if (!Take(mark))
        {
            throw Fault(Position, $"expected {expected}.");
        }
    }

    /// <summary>A name in lower case.</summary>
    public string Word(string expected)
    {
        var start = Position;
        if (!AtWord)
        {
            throw Fault(start, $"expected {expected}.");
        }

        SkipWhile(letter => char.IsAsciiLetter(letter) || letter == '_');
        return text[start.._position].ToLowerInvariant();
    }

    public double Number()
    {
        var start = Position;
        _position += Next is '-' or '+' ? 1 : 0;
        SkipWhile(letter => char.IsAsciiDigit(letter) || letter == '.');
        if (text.AsSpan(_position) is ['e' or 'E', (>= '0' and <= '9') or '+' or '-', ..])
        {
            _position += 2;
            SkipWhile(char.IsAsciiDigit);
        }

        if (
            !double.TryParse(
                text.AsSpan(start.._position),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var value
            )
        )
        {
            throw Fault(start, "expected a number, such as 0.5.");
        }

        return value == 0 || Math.Abs(value) is >= 1e-100 and <= 1e100
            ? value + 0.0
            : throw Fault(start, "a number's size must be from 1e-100 to 1e100. Use other units.");
    }

    public InputException Fault(int position, string problem)
    {
        const int Context = 60;
        var (from, to) = (Math.Max(0, position - Context), Math.Min(text.Length, position + Context));
        var shown = string.Concat(text[from..to].Select(letter => char.IsControl(letter) ? ' ' : letter));
        var indent = new string(' ', position - from);
        return new($"In the model, at character {position + 1}: {problem}\n  {shown}\n  {indent}^");
    }

    private void SkipWhile(Func<char, bool> matches)
    {
        while (_position < text.Length && matches(text[_position]))
        {
            _position++;
        }
    }
}
