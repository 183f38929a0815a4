using GeoInterp.Jobs;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

/// <summary>Several fields in one run, and their factors.</summary>
internal static class FieldOptions
{
    public static bool AreGiven(GivenOptions given) => given.Texts(Value).Length > 1 || given.Peek(Factors);

    /// <summary>Reads the request of each field as if it were alone, with its own part of --model.</summary>
    public static FieldsRequest<TRequest> Read<TRequest>(GivenOptions given, Func<GivenOptions, TRequest> read)
    {
        if (!AreGiven(given))
        {
            return new(read(given));
        }

        var names = given.Texts(Value);
        var counts = names.CountBy(name => name, StringComparer.OrdinalIgnoreCase);
        var twice = counts.FirstOrDefault(name => name.Value > 1).Key;
        InputException.Unless(twice is null, $"{Value} names '{twice}' twice. Give each field once.");
        var factors = given.Choice<FactorKind>(Factors) is { } kind
            ? new FactorSettings(kind)
            {
                Lag = kind == FactorKind.Maf ? given.Number(FactorLag) : null,
                Kept = given.Integer(KeepFactors),
            }
            : null;
        factors?.Check(names.Length);
        var stray = given.Options.FirstOrDefault(option => option.Has(OptionTraits.OfOneField));
        InputException.Unless(
            stray is null,
            $"{stray} is for one field. Leave it out, or give each --value its own run."
        );
        InputException.Unless(
            !given.PeekIs(Method, "indicator"),
            $"{Method} indicator has a band for each threshold or category of one field. Give each --value its own run."
        );

        var count = factors?.Kept ?? names.Length;
        var models = Array.ConvertAll(given.PeekTexts(Model), ModelSet.Texts);
        var misfit = Array.Find(models, parts => parts.Count != 1 && parts.Count != count);
        InputException.Unless(
            misfit is null,
            $"{Model} holds {misfit?.Count} models between bars, for "
                + $"{Text.Count(count, factors is null ? "field" : "factor")}. "
                + "Give one for all, or one for each in turn."
        );
        return new([.. Enumerable.Range(0, count).Select(field => read(Alone(field)))], names)
        {
            Factors = factors,
            WritesFactors = factors is not null && given.Flag(WriteFactors),
        };

        GivenOptions Alone(int field) =>
            given
                .With(Value, [names[field]])
                .With(Model, Array.ConvertAll(models, parts => parts[field % parts.Count].Trim()));
    }
}
