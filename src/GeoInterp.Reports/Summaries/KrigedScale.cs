using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Reports;

/// <summary>What a run made of its values before it modelled them, and what to call that.</summary>
/// <param name="Kriging">Holds the transform, with its choices made, and the drifts.</param>
internal sealed record KrigedScale(Kriging Kriging)
{
    public static KrigedScale Plain { get; } = new(new Kriging());

    public bool IsIndicator { get; private init; }

    /// <summary>Says which indicator it is, where there is one alone and so no part has a label for it.</summary>
    public string Label { get; private init; } = "";

    public bool IsTransformed => Kriging.Transform != Transform.None;

    public bool IsResidual => Kriging.Linear.HasDrift || Kriging.VaryingMean is not null;

    /// <summary>What factorial kriging maps of the field.</summary>
    public Band? Part { get; init; }

    public static KrigedScale Of(Interpolator method) =>
        method switch
        {
            Kriging { Indicators: { } indicators } kriging => new(kriging)
            {
                IsIndicator = true,
                Label = indicators.Count == 1 ? indicators.Label(0) : "",
            },
            Kriging { IsDisjunctive: true } kriging => new(kriging with { Transform = Transform.NormalScore }),
            Kriging kriging => new(kriging) { Part = kriging.Components is null ? null : kriging.Bands[0] },
            _ => Plain,
        };

    public static KrigedScale Of(VariogramResult result) =>
        Of(
            result.Threshold is { } threshold
                ? result.Subject with
                {
                    Indicators = new() { Thresholds = [threshold] },
                }
                : result.Subject
        );

    /// <summary>Such as "log zinc". A drift is still in it.</summary>
    public string Name(string field) =>
        Kriging.Transform switch
        {
            Transform.Log => $"log {field}",
            Transform.BoxCox => $"Box-Cox {field}",
            Transform.NormalScore => $"{field} normal score",
            Transform.Rank => $"{field} rank",
            _ => IsIndicator ? $"{field} indicator" : field,
        };

    public double[] Transformed(Samples samples) =>
        new LocalAnamorphosis(Kriging.Transformation, samples).Transformed.Values;
}
