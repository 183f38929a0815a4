namespace GeoInterp.Algorithms;

/// <summary>Shepard's method: a mean weighted by inverse distance to a power, exact at the samples.</summary>
/// <remarks>The default window is the 12 nearest samples.</remarks>
public sealed record InverseDistance : Interpolator
{
    private const int TunedSamples = 20_000;

    /// <summary>The power of the distance. The default is 2; null chooses it by cross-validation.</summary>
    public double? Power { get; init; } = 2;

    internal override void Check()
    {
        base.Check();
        InputException.Unless(
            Power is null or (> 0 and < double.PositiveInfinity),
            $"{Setting.Power} must be above 0, or auto. The usual one is 2."
        );
    }

    internal override Interpolator Settle(Samples samples, Workers workers, FitReport report)
    {
        var settled = this with { Window = Window.OrNearest(12) };
        return Power is not null
            ? settled
            : settled with
            {
                Power = Tuning.Best(
                    0.25,
                    16,
                    power => Tuning.Error(samples, settled with { Power = power }, TunedSamples, workers),
                    workers
                )
                    ?? throw new InputException(
                        $"No sample can be estimated from the others, so no power can be chosen. Give {Setting.Power} "
                            + "2, or widen the window."
                    ),
            };
    }

    internal override Func<IEstimator> Bind(Surface surface) => () => WeightedMean.Solver(surface, Power!.Value);
}
