using System.Collections.ObjectModel;

namespace GeoInterp.Algorithms;

/// <summary>Zones that are each kriged from their own samples.</summary>
/// <param name="Source">The name of their polygons.</param>
/// <param name="Layer">The layer that holds those, where there are several.</param>
/// <param name="Field">The field whose values group polygons into strata. By default each polygon is one.</param>
internal sealed record Stratification(string Source, string? Layer = null, string? Field = null)
{
    /// <summary>How far a stratum's surface reaches beyond its boundary, fading as it goes.</summary>
    public double Blend { get; init; }

    /// <summary>Models by the stratum's name. The kriging's own serves the others.</summary>
    public IReadOnlyDictionary<string, VariogramModel> Models { get; init; } =
        ReadOnlyDictionary<string, VariogramModel>.Empty;

    public SettingList Settings =>
        new()
        {
            { Setting.Strata, Source },
            { Setting.StrataLayer, Layer },
            { Setting.StrataField, Field },
            { Setting.Blend, Blend > 0 ? Blend : null },
        };
}
