using GeoInterp.Algorithms;
using static GeoInterp.Jobs.OptionText;

namespace GeoInterp.Jobs;

/// <summary>The choices of a run of several fields, as options that can be pasted into a command.</summary>
internal static class FieldsText
{
    public static readonly string NoTransformedMeans =
        $"With {Setting.Factors} and a {Setting.Transform}, the mean over a block or a polygon has no simple way back "
        + "to the data's units. Estimate at points, or leave one of the two out.";

    public static string Input(InputRequest input, IEnumerable<string> names) =>
        Join([
            OptionText.Input(input with { Value = null }),
            .. names.Select(name => Command([$"{Setting.Value}", name])),
        ]);

    /// <summary>Null unless each has a model.</summary>
    public static string? Models(IReadOnlyList<string?> models) =>
        models.Contains(null) ? null : string.Join(" | ", models.Distinct().Count() == 1 ? models.Take(1) : models);

    public static string Factors(FactorModel model) =>
        Join(
            $"{Setting.Factors} {model.Settings.Kind.ToString().ToLowerInvariant()}",
            Option("factor-lag", model.Settings.Lag),
            Option("keep-factors", model.Settings.Kept)
        );

    /// <summary>
    /// Windows and transforms' settings that differ are left to be chosen again. Methods that still differ are listed
    /// in turn.
    /// </summary>
    public static string Options(IReadOnlyList<Interpolator> methods, FactorResult? factors)
    {
        var block = methods[0].Core?.Block;
        var own = factors?.Fields.Select(field => field.Method with { Block = block }).ToArray() ?? methods;
        var texts = own.Select(method =>
                Method(
                    method.WithCore(kriging =>
                        kriging with
                        {
                            Lambda = Shared(one => one.Lambda),
                            Decluster = Shared(one => one.Decluster),
                        }
                    )
                )
            )
            .ToArray();
        return Join(
            factors is null ? null : Factors(factors.Model),
            texts.Distinct().Count() == 1 ? texts[0] : string.Join("; ", texts),
            Models([.. methods.Select(KrigingText.Models)]) is { } text ? $"{Setting.Model} {Quote(text)}" : null,
            methods.Select(OptionText.Window).Distinct().ToArray() is [var window] ? window : null
        );

        double? Shared(Func<Kriging, double?> setting) =>
            own.Select(method => setting(method.Core!)).Distinct().ToArray() is [var only] ? only : null;
    }
}
