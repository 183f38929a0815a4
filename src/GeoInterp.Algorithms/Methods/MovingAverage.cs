namespace GeoInterp.Algorithms;

/// <summary>
/// The plain mean of the samples in the window, by default the 12 nearest. It is not exact at a sample.
/// </summary>
public sealed record MovingAverage : Interpolator
{
    internal override string Name => "average";
}
