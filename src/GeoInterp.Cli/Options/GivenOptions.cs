using System.Globalization;
using GeoInterp.Algorithms;

namespace GeoInterp.Cli;

/// <summary>
/// The options of one run, as text. It remembers which were asked for, so that one that does not apply is refused
/// without a list of what applies where.
/// </summary>
internal sealed class GivenOptions(string input, IReadOnlyDictionary<string, string[]> values)
{
    private HashSet<string> _asked = [];

    /// <summary>Empty where a command that can do without has none.</summary>
    public string Input => input;

    public bool HasInput => input.Length > 0;

    public bool Flag(OptionSpec option)
    {
        _asked.Add(option.Name);
        return values.ContainsKey(option.Name);
    }

    /// <summary>Whether an option is given, without counting it as one that applies.</summary>
    public bool Peek(OptionSpec option) => values.ContainsKey(option.Name);

    public string? PeekText(OptionSpec option) => values.GetValueOrDefault(option.Name)?.FirstOrDefault();

    public string[] PeekTexts(OptionSpec option) => values.GetValueOrDefault(option.Name) ?? [];

    /// <summary>The same run with other values for an option, if it is given. What is asked counts for both.</summary>
    public GivenOptions With(OptionSpec option, string[] texts) =>
        Peek(option)
            ? new(input, new Dictionary<string, string[]>(values) { [option.Name] = texts }) { _asked = _asked }
            : this;

    public bool WasAsked(string name) => _asked.Contains(name);

    public string[] Texts(OptionSpec option) => Flag(option) ? values[option.Name] : [];

    public string? Text(OptionSpec option) => Texts(option) is [var only] ? only : null;

    public bool IsAuto(OptionSpec option) => "auto".Equals(Text(option), StringComparison.OrdinalIgnoreCase);

    public string Required(OptionSpec option) =>
        Text(option) ?? throw new InputException($"{option} {option.Values} is needed. {option.Help}");

    public double[] Numbers(OptionSpec option) =>
        Array.ConvertAll(Texts(option), text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
                ? number
                : throw new InputException(
                    $"{option} takes a number with a decimal point, such as 12.5, not '{text}'."
                        + (option.Repeats ? " For several, repeat the option." : "")
                )
        );

    public double? Number(OptionSpec option) => Numbers(option) is [var only] ? only : null;

    /// <summary>A whole number, or <paramref name="word"/>, which gives <paramref name="meaning"/>.</summary>
    public long? Long(OptionSpec option, string? word = null, long? meaning = null) =>
        Text(option) is { } text ? Whole(option, text, word, meaning) : null;

    public int? Integer(OptionSpec option, string? word = null, int? meaning = null) =>
        Integers(option, word, meaning) is [var only] ? only : null;

    public int?[] Integers(OptionSpec option, string? word, int? meaning) =>
        Array.ConvertAll<string, int?>(Texts(option), text => Whole(option, text, word, meaning) switch
            {
                null => null,
                >= int.MinValue and <= int.MaxValue and var number => (int)number,
                _ => throw new InputException($"{option} {text} is too large."),
            });

    /// <summary>One of an enumeration's names, in any letter case.</summary>
    public TChoice? Choice<TChoice>(OptionSpec option)
        where TChoice : struct, Enum
    {
        if (Text(option) is not { } text)
        {
            return null;
        }

        var names = Array.ConvertAll(Enum.GetNames<TChoice>(), name => name.ToLowerInvariant());
        return names.Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<TChoice>(text, ignoreCase: true)
            : throw NotAmong(option, text, names);
    }

    public static InputException NotAmong(OptionSpec option, string text, IEnumerable<string> choices) =>
        new($"{option} takes {Algorithms.Text.List(choices, "or")}, not '{text}'.");

    public void RefuseUnasked(IEnumerable<OptionSpec> known)
    {
        if (
            known.FirstOrDefault(option => values.ContainsKey(option.Name) && !_asked.Contains(option.Name)) is
            { } stray
        )
        {
            throw new InputException(
                $"{stray} does not apply {(stray.AppliesTo is null ? "here" : $"here: it is for {stray.AppliesTo}")}. "
                    + "Leave it out, or change the other options."
            );
        }
    }

    private static long? Whole(OptionSpec option, string text, string? word, long? meaning) =>
        text.Equals(word, StringComparison.OrdinalIgnoreCase) ? meaning
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsInteger(number)
        && Math.Abs(number) < 1e18
            ? (long)number
        : throw new InputException(
            $"{option} takes a whole number{(word is null ? "" : $" or {word}")}, not '{text}'."
        );
}
