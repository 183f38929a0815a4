using System.Globalization;

namespace GeoInterp.Cli;

/// <summary>
/// The options of one run, as text. It remembers which were asked for, so that one that does not apply is refused
/// without a list of what applies where. <paramref name="known"/> has the command's rows, and the keys of
/// <paramref name="values"/> are their names.
/// </summary>
internal sealed class GivenOptions(string input, Option[] known, IReadOnlyDictionary<string, string[]> values)
{
    private HashSet<string> _asked = [];

    /// <summary>The INPUT argument. It is empty where a command that can do without has none.</summary>
    public string Input => input;

    public bool HasInput => input.Length > 0;

    /// <summary>The rows of the options that are given, in the command's order.</summary>
    public IEnumerable<Option> Options => known.Where(Peek);

    /// <summary>An option's row as this command words it.</summary>
    public Option Row(Option option) => Array.Find(known, row => row.Name == option.Name) ?? option;

    /// <summary>Whether an option is given, without counting it as one that applies.</summary>
    public bool Peek(Option option) => values.ContainsKey(option.Name);

    public string? PeekText(Option option) => PeekTexts(option).FirstOrDefault();

    public string[] PeekTexts(Option option) => values.GetValueOrDefault(option.Name) ?? [];

    public bool PeekIs(Option option, string word) =>
        PeekTexts(option).Contains(word, StringComparer.OrdinalIgnoreCase);

    /// <summary>The same run with other values for an option, if it is given. What is asked counts for both.</summary>
    public GivenOptions With(Option option, string[] texts) =>
        Peek(option)
            ? new(input, known, new Dictionary<string, string[]>(values) { [option.Name] = texts }) { _asked = _asked }
            : this;

    public bool WasAsked(Option option) => _asked.Contains(option.Name);

    /// <summary>Whether an option is given. This and all the readers below count it as one that applies.</summary>
    public bool Flag(Option option)
    {
        _asked.Add(option.Name);
        return Peek(option);
    }

    public string[] Texts(Option option) => Flag(option) ? values[option.Name] : [];

    public string? Text(Option option) => Texts(option) is [var only] ? only : null;

    /// <summary>Whether the option is given this word, in any letter case.</summary>
    public bool Is(Option option, string word) => Flag(option) && PeekIs(option, word);

    public string Required(Option option) => Text(option) ?? throw Missing(option);

    public InputException Missing(Option option) => new($"{option} {Row(option).Values} is needed. {Row(option).Help}");

    public double[] Numbers(Option option) => Array.ConvertAll(Texts(option), text => ParseNumber(option, text));

    public double? Number(Option option) => Numbers(option) is [var only] ? only : null;

    /// <summary>A number, or null for auto.</summary>
    public double? NumberOrAuto(Option option, double? byDefault = null) =>
        Is(option, "auto") ? null : Number(option) ?? byDefault;

    /// <summary>One of an option's values as a finite number.</summary>
    public double ParseNumber(Option option, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : throw new InputException(
                $"{option} takes a number with a decimal point, such as 12.5, not '{text}'."
                    + (Row(option).Has(OptionTraits.Repeats) ? " For several, repeat the option." : "")
            );

    /// <summary>A whole number, or <paramref name="word"/>, which gives <paramref name="meaning"/>.</summary>
    public long? Long(Option option, string? word = null, long? meaning = null) =>
        Text(option) is { } text ? ParseWhole(option, text, word, meaning) : null;

    public int? Integer(Option option, string? word = null, int? meaning = null) =>
        Integers(option, word, meaning) is [var only] ? only : null;

    public int?[] Integers(Option option, string? word, int? meaning) =>
        Array.ConvertAll<string, int?>(Texts(option), text => ParseWhole(option, text, word, meaning) switch
            {
                null => null,
                >= int.MinValue and <= int.MaxValue and var number => (int)number,
                _ => throw new InputException($"{option} {text} is too large."),
            });

    /// <summary>One of the row's choices, in lower case.</summary>
    public string? Word(Option option) =>
        Text(option) is { } text ? ParseWord(option, text, Row(option).Choices) : null;

    /// <summary>One of an enumeration's names, in any letter case and with hyphens between its words.</summary>
    public TChoice? Choice<TChoice>(Option option)
        where TChoice : struct, Enum => Text(option) is { } text ? ParseChoice<TChoice>(option, text) : null;

    public static TChoice ParseChoice<TChoice>(Option option, string text)
        where TChoice : struct, Enum =>
        Enum.Parse<TChoice>(
            ParseWord(option, text, option.OneOf(typeof(TChoice)).Choices).Replace("-", ""),
            ignoreCase: true
        );

    public static string ParseWord(Option option, string text, string[] choices) =>
        Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
        ?? throw NotAmong(option, text, choices);

    public static InputException NotAmong(Option option, string text, IEnumerable<string> choices) =>
        new($"{option} takes {Algorithms.Text.List(choices, "or")}, not '{text}'.");

    /// <summary>
    /// The method after each row that sets something in it. With <paramref name="onlyShared"/>, the rows for one kind
    /// of method are passed over.
    /// </summary>
    public Interpolator ApplyTo(Interpolator method, bool onlyShared = false)
    {
        foreach (var row in known)
        {
            if (row.Setter is { } set && (!onlyShared || row.MethodType == typeof(Interpolator)))
            {
                method = set(method, this, row);
            }
        }

        return method;
    }

    public void RefuseUnasked()
    {
        if (Options.FirstOrDefault(option => !WasAsked(option)) is { } stray)
        {
            throw new InputException(
                $"{stray} does not apply {(stray.AppliesTo is null ? "here" : $"here: it is for {stray.AppliesTo}")}. "
                    + "Leave it out, or change the other options."
            );
        }
    }

    private static long? ParseWhole(Option option, string text, string? word, long? meaning)
    {
        if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
        {
            return meaning;
        }

        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsInteger(number) && Math.Abs(number) < 1e18
            ? (long)number
            : throw new InputException(
                $"{option} takes a whole number{(word is null ? "" : $" or {word}")}, not '{text}'."
            );
    }
}
