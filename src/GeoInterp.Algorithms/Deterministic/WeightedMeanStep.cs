namespace GeoInterp.Algorithms;

/// <summary>
/// The mean of the samples in the window, weighted by inverse distance to a <paramref name="Power"/>. A power of 0 is
/// the plain mean, and null is chosen by cross-validation.
/// </summary>
internal sealed record WeightedMeanStep(Window Window, double? Power) : Step
{
    private const int UsualNeighbours = 12;
    private const int TunedSamples = 20_000;

    public override bool HasWeights => true;

    public override FittedParameters Fit(Samples samples, FitContext context)
    {
        var window = ThirdAxisStretch.ForDistances(Window, samples).OrNearest(UsualNeighbours);
        var power = Power ?? Tuning.Best(0.25, 16, Error, context.Workers);
        InputException.Unless(
            power is not null,
            $"No sample can be estimated from the others, so no power can be chosen. Give {Setting.Power} 2, or widen "
                + "the window."
        );
        return new(window) { Power = power };

        double Error(double trial) =>
            Tuning.Error(samples, new WeightedMeanStep(window, trial), TunedSamples, context.Workers);
    }

    public override Func<IEstimator> Bind(Interpolant interpolant)
    {
        var power = Power ?? throw new InvalidOperationException("The power is not fitted.");
        return () => WeightedMean.Solver(interpolant, power);
    }

    public override IReadOnlyList<SampleSearch> Reach(Samples samples) => [new(samples, Window)];
}
