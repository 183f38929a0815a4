using System.Diagnostics.CodeAnalysis;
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
            SkipWhile(char.IsWhiteSpace);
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
        if (!At(mark))
        {
            return false;
        }

        _position++;
        return true;
    }

    /// <summary>Takes a word if it comes next, in any letter case.</summary>
    public bool Take(string word)
    {
        var start = Position;
        if (AtWord && Word(word) == word)
        {
            return true;
        }

        _position = start;
        return false;
    }

    public void Expect(char mark, string expected) => Require(Take(mark), Position, $"expected {expected}.");

    /// <summary>Reads a name, and returns it in lower case.</summary>
    public string Word(string expected)
    {
        var start = Position;
        Require(AtWord, start, $"expected {expected}.");
        SkipWhile(letter => char.IsAsciiLetter(letter) || letter == '_');
        return text[start.._position].ToLowerInvariant();
    }

    public double Number()
    {
        var start = Position;
        if (Next is '-' or '+')
        {
            _position++;
        }

        SkipWhile(letter => char.IsAsciiDigit(letter) || letter == '.');
        if (text.AsSpan(_position) is ['e' or 'E', (>= '0' and <= '9') or '+' or '-', ..])
        {
            _position += 2;
            SkipWhile(char.IsAsciiDigit);
        }

        var digits = text.AsSpan(start.._position);
        var isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        Require(isNumber, start, "expected a number, such as 0.5.");
        var isInRange = value == 0 || Math.Abs(value) is >= 1e-100 and <= 1e100;
        Require(isInRange, start, "a number's size must be from 1e-100 to 1e100. Use other units.");
        return value + 0.0; // Adding zero turns −0 into 0.
    }

    /// <summary>Throws a <see cref="Fault"/> unless the condition holds.</summary>
    public void Require([DoesNotReturnIf(false)] bool condition, int position, string problem)
    {
        if (!condition)
        {
            throw Fault(position, problem);
        }
    }

    public InputException Fault(int position, string problem)
    {
        const int Context = 60;
        var from = Math.Max(0, position - Context);
        var to = Math.Min(text.Length, position + Context);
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
