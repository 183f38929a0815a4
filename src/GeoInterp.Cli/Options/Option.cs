using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>The facts about an option that are either true or false.</summary>
[Flags]
internal enum OptionTraits
{
    None = 0,

    /// <summary>--help shows it. The others are left for --help-all.</summary>
    Usual = 1 << 0,
    Repeats = 1 << 1,

    /// <summary>It is in one field's unit, or names a file for one field, so a run of several refuses it.</summary>
    OfOneField = 1 << 2,

    // A job file holds paths relative to itself, and these say where a value may have one.
    NamesFile = 1 << 3,
    NamesFileOrHull = 1 << 4,
    NamesFieldOrFile = 1 << 5,
    NamesCrsOrFile = 1 << 6,

    /// <summary>It decides whether a map is published, and changes no cell.</summary>
    QualityGate = 1 << 7,

    /// <summary>A job's map stays up to date when it changes.</summary>
    NoEffectOnOutputs = 1 << 8,

    /// <summary>It is about how one run goes, so it has no effect on outputs and --save-job leaves it out.</summary>
    OfOneRun = NoEffectOnOutputs | (1 << 9),

    /// <summary>It names other points, and brings options such as --at-layer that say how those are read.</summary>
    SecondSource = 1 << 10,
}

/// <summary>
/// A row of <see cref="OptionTable"/>. <paramref name="Values"/> has a word for each value, as help shows it, and is
/// empty for a flag. The methods that return an option return a changed copy.
/// </summary>
internal sealed record Option(OptionGroup Group, Setting Setting, string Values)
{
    /// <summary>The option as it is typed, such as --cell-size. Copies of a row share it.</summary>
    public string Name { get; } = OptionText.Spell(Setting);

    /// <summary>Its key in a job file.</summary>
    public string Key => Name[2..];

    public string Help { get; private init; } = "";

    /// <summary>Completes "it is for …" when the option is given and nothing reads it. It enforces nothing.</summary>
    public string? AppliesTo { get; private init; }

    public OptionTraits Traits { get; init; }

    public string? Alias { get; private init; }

    /// <summary>The kind of method that <see cref="Setter"/> takes. Null where the row sets nothing itself.</summary>
    public Type? MethodType { get; private init; }

    public Func<Interpolator, GivenOptions, Option, Interpolator>? Setter { get; private init; }

    public int ValueCount => Values.Length == 0 ? 0 : Values.AsSpan().Count(' ') + 1;

    /// <summary>The fixed words that it takes, with those in lower case in <see cref="Values"/>, as in N|all.</summary>
    public string[] Choices =>
        [
            .. Words,
            .. Enumeration is null ? [] : Enum.GetNames(Enumeration).Select(Text.Hyphenated),
            .. Values.Split('|', ' ').Where(word => word is [>= 'a' and <= 'z', ..]),
        ];

    private string[] Words { get; init; } = [];

    private Type? Enumeration { get; init; }

    public bool Has(OptionTraits trait) => (Traits & trait) == trait;

    public Option With(OptionTraits traits) => this with { Traits = Traits | traits };

    public Option Without(OptionTraits traits) => this with { Traits = Traits & ~traits };

    public Option Reworded(string help) => this with { Help = help };

    public Option Reworded(string values, string help) => this with { Values = values, Help = help };

    public Option For(string appliesTo) => this with { AppliesTo = appliesTo };

    public Option Aliased(string alias) => this with { Alias = alias };

    public Option OneOf(params string[] words) => this with { Words = words, Enumeration = null };

    public Option OneOf(Type enumeration) => this with { Words = [], Enumeration = enumeration };

    /// <summary>Says how the option is read into every method of a kind. With other methods it is refused.</summary>
    public Option Sets<TMethod>(Func<TMethod, GivenOptions, Option, TMethod> set)
        where TMethod : Interpolator =>
        this with
        {
            MethodType = typeof(TMethod),
            Setter = (method, given, row) => method is TMethod own ? set(own, given, row) : method,
        };

    /// <summary>The same option of a second source, such as --at-layer for --layer.</summary>
    public Option Of(Option source) => source.Group.Options.First(row => row.Setting == Setting.Of(source.Setting));

    /// <summary>The setting, so that a message names an option as the libraries' messages do.</summary>
    public override string ToString() => Setting.ToString();
}
