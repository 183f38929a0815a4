using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>Several fields in one run, and their factors.</summary>
internal static class FieldOptions
{
    private const string WithFactors = "use with --factors";

    private static readonly OptionSpec Factors = new(
        "factors",
        "pca|maf",
        "Work on the fields' principal components or maximum autocorrelation factors."
    );
    private static readonly OptionSpec Lag = new(
        "factor-lag",
        "DISTANCE",
        "The lag at which maf are uncorrelated. Default: about twice the samples' spacing.",
        "--factors maf"
    );
    private static readonly OptionSpec Keep = new(
        "keep-factors",
        "N",
        "Use only the first N. Default: all.",
        WithFactors
    );
    private static readonly OptionSpec Write = new("write-factors", "", "Also write the kriged factors.", WithFactors);

    /// <summary>These hold a number in one field's unit, or name a file for one field.</summary>
    private static readonly string[] OfOneField =
    [
        "mean",
        "error-variance",
        "max-rmse",
        "weights",
        "residuals",
        "cloud",
        "map",
    ];

    /// <summary>The options of an input whose --value may be repeated.</summary>
    public static OptionGroup Input { get; } =
        InputOptions.Group with
        {
            Options = Array.ConvertAll([.. InputOptions.Group.Options, InputOptions.Exclude], option =>
                option == InputOptions.Value
                    ? option with
                    {
                        Repeats = true,
                        Help = $"{option.Help} May be repeated.",
                    }
                    : option
            ),
        };

    public static OptionGroup Group(bool writes) =>
        new(
            "Several fields (repeat --value; part their models with |)",
            [Factors, Lag, Keep, .. writes ? [Write] : (OptionSpec[])[]]
        );

    public static bool AreGiven(GivenOptions given) =>
        given.Texts(InputOptions.Value).Length > 1 || given.Peek(Factors);

    /// <summary>Reads the request of each field as if it were alone, with its own part of --model.</summary>
    public static FieldsRequest<TRequest> Read<TRequest>(GivenOptions given, Func<GivenOptions, TRequest> read)
    {
        if (!AreGiven(given))
        {
            return new(read(given));
        }

        var names = given.Texts(InputOptions.Value);
        var twice = names
            .CountBy(name => name, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(name => name.Value > 1)
            .Key;
        InputException.Unless(twice is null, $"--value names '{twice}' twice. Give each field once.");
        var factors = given.Choice<FactorKind>(Factors) is { } kind
            ? new FactorSettings(kind)
            {
                Lag = kind == FactorKind.Maf ? given.Number(Lag) : null,
                Kept = given.Integer(Keep),
            }
            : null;
        factors?.Check(names.Length);
        var stray = Array.Find(OfOneField, name => given.Peek(new(name, "", "")));
        InputException.Unless(
            stray is null,
            $"--{stray} is for one field. Leave it out, or give each --value its own run."
        );
        InputException.Unless(
            !given.PeekTexts(new("method", "", "")).Contains("indicator", StringComparer.OrdinalIgnoreCase),
            "--method indicator has a band for each threshold or category of one field. Give each --value its own run."
        );

        var count = factors?.Kept ?? names.Length;
        var models = Array.ConvertAll(given.PeekTexts(KrigingOptions.Model), ModelSet.Texts);
        var misfit = Array.Find(models, parts => parts.Count != 1 && parts.Count != count);
        InputException.Unless(
            misfit is null,
            $"--model holds {misfit?.Count} models between bars, for "
                + $"{Text.Count(count, factors is null ? "field" : "factor")}. "
                + "Give one for all, or one for each in turn."
        );
        return new([.. Enumerable.Range(0, count).Select(field => read(Alone(field)))], names)
        {
            Factors = factors,
            WritesFactors = factors is not null && given.Flag(Write),
        };

        GivenOptions Alone(int field) =>
            given
                .With(InputOptions.Value, [names[field]])
                .With(KrigingOptions.Model, Array.ConvertAll(models, parts => parts[field % parts.Count].Trim()));
    }
}
