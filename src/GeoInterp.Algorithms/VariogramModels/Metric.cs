namespace GeoInterp.Algorithms;

/// <summary>What a lag's east, north and third parts each add to its length along one axis of a term.</summary>
internal readonly record struct MetricAxis(double East, double North, double Third)
{
    public static MetricAxis operator +(MetricAxis first, MetricAxis second) =>
        new(first.East + second.East, first.North + second.North, first.Third + second.Third);

    public static MetricAxis operator *(MetricAxis axis, double factor) =>
        new(axis.East * factor, axis.North * factor, axis.Third * factor);
}

/// <summary>
/// Turns a lag into parts along a term's axes, in units of its scale. <paramref name="Upward"/> is for the globe's own
/// third axis.
/// </summary>
internal readonly record struct Metric(MetricAxis Along, MetricAxis Across, MetricAxis Deep, double Upward)
{
    /// <summary>Turns the long axis to the azimuth, raises it by the dip, and rolls the others by the plunge.</summary>
    public static Metric Of(Term term)
    {
        var along = 1 / term.Scale;
        if (term.Domain == Domain.Time)
        {
            return new(default, default, new(0, 0, along), 0);
        }

        var azimuth = Turn(term.Azimuth);
        var dip = Turn(term.Dip);
        var plunge = Turn(term.Plunge);
        var ahead = new MetricAxis(azimuth.Sin * dip.Cos, azimuth.Cos * dip.Cos, dip.Sin);
        var right = new MetricAxis(azimuth.Cos, -azimuth.Sin, 0);
        var above = new MetricAxis(-azimuth.Sin * dip.Sin, -azimuth.Cos * dip.Sin, dip.Cos);
        var deep = term.Domain == Domain.Space ? 0 : along * (term.Speed ?? (1 / term.VerticalRatio) ?? 1);
        return term.IsZonal
            ? new(ahead * along, default, default, 0)
            : new(
                ahead * along,
                ((right * plunge.Cos) + (above * -plunge.Sin)) * (along / term.Ratio),
                ((right * plunge.Sin) + (above * plunge.Cos)) * deep,
                along
            );

        static (double Sin, double Cos) Turn(double degrees) => double.SinCosPi(degrees / 180);
    }
}
