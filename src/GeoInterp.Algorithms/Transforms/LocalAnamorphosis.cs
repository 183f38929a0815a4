namespace GeoInterp.Algorithms;

/// <summary>
/// The curve that holds at each place. Strata have a histogram each, or one stratum's values would show in another's
/// tails. Immutable.
/// </summary>
internal sealed class LocalAnamorphosis
{
    private readonly Anamorphosis?[] _curves;
    private readonly IZones? _zones;

    public LocalAnamorphosis(Kriging kriging, Samples samples)
    {
        _zones = AreByStratum(kriging) ? kriging.Strata!.Zones : null;
        _curves = _zones is null
            ? [Anamorphosis.Of(kriging, samples)]
            : [.. kriging.Strata!.Divide(samples).Select(part => part is null ? null : Anamorphosis.Of(kriging, part))];
        Latent =
            kriging.Transform == Transform.None
                ? samples
                : samples.Map(
                    (sample, value) => At(samples.X[sample], samples.Y[sample]).Forward(value),
                    ofRepeats: kriging.HasErrorTerm
                );
    }

    /// <summary>The samples on the scale that is kriged.</summary>
    public Samples Latent { get; }

    public IEnumerable<Anamorphosis> All => _curves.OfType<Anamorphosis>();

    public static bool AreByStratum(Kriging kriging) =>
        kriging is { Strata: not null, Transform: Transform.NormalScore or Transform.Rank };

    /// <summary>A place that no stratum with samples holds has no estimate, so any curve will do there.</summary>
    public Anamorphosis At(double x, double y)
    {
        var zone = 0;
        _zones?.Locate([x], [y], new(ref zone));
        return _curves[Math.Max(zone, 0)] ?? All.First();
    }
}
