namespace GeoInterp.Algorithms;

/// <summary>
/// The anamorphosis that holds at each place. Strata have a histogram each, or one stratum's values would show in
/// another's tails. Immutable.
/// </summary>
internal sealed class LocalAnamorphosis
{
    private readonly Anamorphosis?[] _curves;
    private readonly IZones? _zones;

    public LocalAnamorphosis(Transformation transformation, Samples samples)
    {
        if (transformation.IsByStratum)
        {
            _zones = samples.Secondary.Strata;
            _curves = new Anamorphosis?[_zones.Names.Count];
            foreach (var stratum in Stratum.Divide(samples))
            {
                _curves[stratum.Zone] = transformation.For(stratum.Samples);
            }
        }
        else
        {
            _curves = [transformation.For(samples)];
        }

        Transformed =
            transformation.Kind == Transform.None
                ? samples
                : samples.Map(
                    (sample, value) => At(samples.X[sample], samples.Y[sample]).Forward(value),
                    transformation.OfRepeats
                );
    }

    /// <summary>The samples on the scale that is kriged.</summary>
    public Samples Transformed { get; }

    public IEnumerable<Anamorphosis> All => _curves.OfType<Anamorphosis>();

    /// <summary>
    /// The one at a place. Outside the strata that have samples nothing is estimated, so any will do.
    /// </summary>
    public Anamorphosis At(double x, double y)
    {
        var zone = 0;
        _zones?.Locate([x], [y], new(ref zone));
        return _curves[Math.Max(zone, 0)] ?? All.First();
    }
}
