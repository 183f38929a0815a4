using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>The least and the greatest value that a quantity can have, such as 0 and 100 for a percentage.</summary>
/// <param name="Min">The lower bound, or null for none.</param>
/// <param name="Max">The upper bound, or null for none.</param>
public sealed record ValueBounds(double? Min, double? Max)
{
    internal SettingList Settings => [new SettingValue(Setting.Bounds, Word(Min), Word(Max))];

    /// <summary>The nearest value within the bounds. NaN stays NaN.</summary>
    internal double Clamp(double value) =>
        Math.Clamp(value, Min ?? double.NegativeInfinity, Max ?? double.PositiveInfinity);

    internal void Check() =>
        InputException.Unless(
            double.IsFinite(Min ?? 0) && double.IsFinite(Max ?? 0) && !(Min >= Max),
            $"{Setting.Bounds} takes a finite lower bound and then a higher upper one, as in 0 100 or 0 none."
        );

    private static string Word(double? bound) => bound is { } given ? Text.Exact(given) : "none";
}

/// <summary>
/// Moves each estimate, quantile and end of an interval that lies beyond a bound onto it. The probability of exceeding
/// each of the <paramref name="Thresholds"/> follows. The variance stays as it is, as the true value is within the
/// bounds and so the error can only shrink.
/// </summary>
internal sealed record BoundsStep(ValueBounds Bounds, IReadOnlyList<double> Thresholds, Step Inner)
    : WrappingStep(Inner)
{
    public override bool HasOwnDistribution => HasVariance;

    public override FittedParameters Fit(Samples samples, FitContext context)
    {
        var outside = samples.Values.Count(value => Bounds.Clamp(value) != value);
        if (outside > 0)
        {
            var (least, most) = BoundingBox.Range(samples.Values);
            var problem =
                $"The samples run from {Text.Short(least)} to {Text.Short(most)}, and {Setting.Bounds} leaves out";
            InputException.Unless(outside < samples.Count, $"{problem} all of them. Give it in the data's units.");
            context.Report.Warnings.Add(
                $"{problem} {Text.Count(outside)} of them. They are used as they are, but no result follows them past "
                    + "a bound."
            );
        }

        return Inner.Fit(samples, context);
    }

    public override Func<IEstimator> Bind(Interpolant interpolant)
    {
        var newEstimator = Inner.Bind(interpolant);
        return () => new Estimator(newEstimator(), this, interpolant.Bands);
    }

    public override IReadOnlyList<SampleSearch>? Reach(Samples samples) => Inner.Reach(samples);

    private sealed class Estimator(IEstimator inner, BoundsStep step, IReadOnlyList<Band> bands) : IEstimator
    {
        public void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
        {
            inner.Estimate(batch, count, cancellation);
            if (batch.Scores is not null && !step.Inner.HasOwnDistribution)
            {
                Score(batch, count);
            }

            var threshold = 0;
            for (var band = 0; band < bands.Count; band++)
            {
                var results = batch.Bands[band].AsSpan(0, count);
                if (bands[band].Product is Product.Estimate or Product.Quantiles or Product.Interval)
                {
                    Clamp(results, step.Bounds);
                }
                else if (bands[band].Product == Product.Probability)
                {
                    Clamp(results, ProbabilityOfExceeding(step.Thresholds[threshold++]));
                }
            }
        }

        [MethodImpl(Lanes.Hot)]
        private static void Clamp(Span<double> results, ValueBounds bounds)
        {
            foreach (ref var result in results)
            {
                result = bounds.Clamp(result);
            }
        }

        /// <summary>
        /// Scores the bounded normal distribution, whose interval is not centred on the bounded estimate.
        /// </summary>
        private void Score(TargetBatch batch, int count)
        {
            var writer = new DistributionWriter(DistributionOutputs.None);
            for (var target = 0; target < count; target++)
            {
                if (batch.Outcomes[target].HasEstimate())
                {
                    var bounded = new BoundedNormal(
                        batch.Estimates[target],
                        Math.Sqrt(batch.Variances[target]),
                        step.Bounds
                    );
                    writer.Write(batch, target, batch.Estimates[target], batch.Variances[target], bounded);
                }
            }
        }

        /// <summary>Every value exceeds a threshold below the bounds, and none exceeds one at or above them.</summary>
        private ValueBounds ProbabilityOfExceeding(double threshold) =>
            new(threshold < step.Bounds.Min ? 1 : null, threshold >= step.Bounds.Max ? 0 : null);
    }

    private readonly struct BoundedNormal(double mean, double deviation, ValueBounds bounds) : IPredictiveDistribution
    {
        public double Quantile(double score) => bounds.Clamp(mean + (deviation * score));

        public double Exceedance(int index, double threshold) =>
            throw new UnreachableException("A score asks for quantiles alone.");
    }
}
