namespace GeoInterp.Algorithms;

/// <summary>
/// Says how a <see cref="SampleVariogram"/> groups pairs of samples. Give at most two of <see cref="LagSize"/>,
/// <see cref="Lags"/> and <see cref="Cutoff"/>.
/// </summary>
public sealed record VariogramOptions
{
    /// <summary>The width of a lag, in the samples' unit of distance.</summary>
    public double? LagSize { get; init; }

    /// <summary>The number of lags. The default is 15.</summary>
    public int? Lags { get; init; }

    /// <summary>The longest distance of a pair. By default it is a third of the samples' diagonal.</summary>
    public double? Cutoff { get; init; }

    /// <summary>The direction of the pairs, in degrees clockwise from north. By default all are pooled.</summary>
    public double? Azimuth { get; init; }

    /// <summary>How many degrees a pair may turn from the <see cref="Azimuth"/>. The default is 22.5.</summary>
    public double? Tolerance { get; init; }

    /// <summary>
    /// The kriging that the variogram is for. The values then go through its transform, and lose its trend and drifts,
    /// as its model expects. By default they are taken as they are.
    /// </summary>
    public Kriging? Kriging { get; init; }

    internal LagSettings ToSettings()
    {
        InputException.Unless(
            double.IsFinite((LagSize ?? 0) + (Cutoff ?? 0) + (Azimuth ?? 0)),
            $"{Setting.LagSize}, {Setting.Cutoff} and {Setting.Azimuth} must be finite numbers."
        );
        return new()
        {
            LagSize = LagSize,
            Lags = Lags,
            Cutoff = Cutoff,
            Azimuths = Azimuth is { } azimuth ? [((azimuth % 180) + 180) % 180] : [],
            Tolerance = Tolerance,
        };
    }
}
