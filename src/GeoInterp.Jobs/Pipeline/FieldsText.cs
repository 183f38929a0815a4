namespace GeoInterp.Jobs;

/// <summary>The choices of a run's fields, as options that can be pasted into a command.</summary>
internal static class FieldsText
{
    public static string Input(InputRequest input, IEnumerable<string> names) =>
        OptionText.Join(
            OptionText.Input(input with { Value = null }),
            OptionText.Of(new() { { Setting.Value, names } })
        );

    /// <summary>The fields' models as one text. Null unless each has one.</summary>
    public static string? Models(IReadOnlyList<string?> models) =>
        models.Contains(null) ? null : ModelSet.Join([.. models.OfType<string>()]);

    public static string? Factors(FactorModel model) =>
        OptionText.Of(
            new()
            {
                { Setting.Factors, Text.Hyphenated(model.Settings.Kind) },
                { Setting.FactorLag, model.Settings.Lag },
                { Setting.KeepFactors, model.Settings.Kept },
            }
        );

    /// <summary>
    /// The options of the fitted methods. Windows and transforms' parameters that differ are left to be chosen again.
    /// Methods that still differ are listed in turn.
    /// </summary>
    public static string Options(IReadOnlyList<Interpolator> methods, FactorResult? factors)
    {
        if (factors is null && methods is [var only])
        {
            return OptionText.All(only);
        }

        var block = (methods[0] as Kriging)?.Block;
        var own = factors?.Fields.Select(field => field.Method with { Block = block }).ToArray() ?? methods;
        var krigings = own.OfType<Kriging>().ToArray();
        var lambda = Shared(krigings.Select(one => one.Lambda));
        var decluster = Shared(krigings.Select(one => one.Decluster));
        var texts = own.Select(method =>
                method is Kriging kriging ? kriging with { Lambda = lambda, Decluster = decluster } : method
            )
            .Select(OptionText.Method)
            .ToArray();
        return OptionText.Join(
            factors is null ? null : Factors(factors.Model),
            Shared(texts) ?? string.Join("; ", texts),
            OptionText.Model(Models([.. methods.Select(method => method.ModelText)])),
            Shared(methods.Select(OptionText.Window))
        );
    }

    /// <summary>The value that all have, or null where they differ.</summary>
    private static TValue? Shared<TValue>(IEnumerable<TValue> values) =>
        values.Distinct().ToArray() is [var only] ? only : default;
}
