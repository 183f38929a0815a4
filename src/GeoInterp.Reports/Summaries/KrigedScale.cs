using GeoInterp.Jobs;

namespace GeoInterp.Reports;

/// <summary>The scale on which the values were modelled: as they are, transformed or as indicators.</summary>
/// <param name="Kriging">Holds the transform, with its choices made, and the drifts.</param>
internal sealed record KrigedScale(Kriging Kriging)
{
    public static KrigedScale Plain { get; } = new(new Kriging());

    public bool IsIndicator { get; private init; }

    /// <summary>
    /// The name of the only indicator. It is empty if there are several, as each part then has a label.
    /// </summary>
    public string Label { get; private init; } = "";

    public bool IsTransformed => Kriging.Transform != Transform.None;

    public bool IsResidual => Kriging.Linear.HasDrift || Kriging.VaryingMean is not null;

    /// <summary>The component that factorial kriging maps. It is null for other methods.</summary>
    public Band? Component { get; private init; }

    public static KrigedScale Of(Interpolator method) =>
        method switch
        {
            Kriging { Indicators: { } indicators } kriging => new(kriging)
            {
                IsIndicator = true,
                Label = indicators.Count == 1 ? indicators.Label(0) : "",
            },
            Kriging { IsDisjunctive: true } kriging => new(kriging with { Transform = Transform.NormalScore }),
            Kriging kriging => new(kriging) { Component = kriging.Components is null ? null : kriging.Bands[0] },
            _ => Plain,
        };

    public static KrigedScale Of(VariogramResult result) =>
        result.Threshold is { } threshold
            ? Of(result.Subject with { Indicators = new() { Thresholds = [threshold] } })
            : Of(result.Subject);

    /// <summary>Names a field on this scale, as in "log zinc". The name does not mention a drift.</summary>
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
