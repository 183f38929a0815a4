namespace GeoInterp.Algorithms;

/// <summary>
/// The plain mean of the samples in the window, by default the 12 nearest. It is not exact at a sample.
/// </summary>
public sealed record MovingAverage : Interpolator
{
    internal override Interpolator Settle(Samples samples, Workers workers, FitReport report) =>
        this with
        {
            Window = Window.OrNearest(12),
        };

    internal override Func<IEstimator> Bind(Surface surface) => () => WeightedMean.Solver(surface, power: 0);
}
