namespace GeoInterp.Algorithms;

/// <summary>The value of the nearest sample. The window may limit how far that is.</summary>
public sealed record NearestNeighbour : Interpolator
{
    internal override void Check()
    {
        base.Check();
        InputException.Unless(
            Window is { MaxNeighbours: null or 1, MinNeighbours: 1, Sectors: null },
            $"The nearest method uses one sample. Leave out {Setting.MinNeighbours} and {Setting.MaxNeighbours}, or "
                + $"use {Setting.Method} idw."
        );
    }

    internal override Interpolator Settle(Samples samples, Workers workers, FitReport report) =>
        this with
        {
            Window = Window with { MaxNeighbours = 1 },
        };

    internal override Func<IEstimator> Bind(Surface surface) => () => WeightedMean.Solver(surface, power: 2);
}
