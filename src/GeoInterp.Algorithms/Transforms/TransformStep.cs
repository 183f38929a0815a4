namespace GeoInterp.Algorithms;

/// <summary>
/// Kriges the transformed values, and brings each target's normal distribution back to the data's units. With no
/// transform, it only adds the <paramref name="Outputs"/> of that distribution.
/// </summary>
internal sealed record TransformStep(Transformation Transformation, DistributionOutputs Outputs, Step Inner)
    : WrappingStep(Inner)
{
    private const double LargeTie = 0.2;
    private const int LeastInHistogram = 15;

    public override IReadOnlyList<Band> Bands => Outputs.Bands(namesMean: HasOwnDistribution);

    public override bool HasOwnDistribution => Transformation.Kind != Transform.None;

    public override bool HasWeights => Inner.HasWeights;

    public override FittedParameters Fit(Samples samples, FitContext context)
    {
        context.Report.Warnings.AddRange(Exceedance.Warnings(Outputs.Thresholds, samples));
        if (Transformation.Kind == Transform.None)
        {
            return Inner.Fit(samples, context);
        }

        var transformation = Transformation.Fit(samples);
        if (transformation.IsByStratum)
        {
            CheckStrata(samples);
        }

        var curves = new LocalAnamorphosis(transformation, samples);
        WarnOfTies(curves, samples, context.Report);
        var inner = context.ForPart();
        var fitted = Inner.Fit(curves.Transformed, inner);
        context.Report.Adopt(inner.Report);
        if (inner.Report.Distinct is { } distinct)
        {
            context.Report.Distinct = samples.Subset([
                .. distinct.X.Select((x, i) => samples.IndexOf(x, distinct.Y[i], distinct.ZOf(i))),
            ]);
        }

        return fitted with
        {
            Lambda = transformation.Lambda,
            Decluster = transformation.Decluster,
        };
    }

    public override Func<IEstimator> Bind(Interpolant interpolant)
    {
        var curves = new LocalAnamorphosis(Transformation, interpolant.Samples);
        var writer = new DistributionWriter(Outputs);
        var inner = interpolant.Part(curves.Transformed, Inner);
        return () => new DistributionEstimator(inner.NewEstimator(), curves, writer, interpolant.Samples);
    }

    public override IReadOnlyList<SampleSearch>? Reach(Samples samples) =>
        Transformation.UsesHistogram ? null : Inner.Reach(samples);

    private static void CheckStrata(Samples samples)
    {
        if (Array.Find(Stratum.Divide(samples), stratum => stratum.Samples.Count < LeastInHistogram) is { } small)
        {
            throw new InputException(
                $"The stratum '{small.Name}' has {Text.Count(small.Samples.Count, "sample")}, too few for a histogram "
                    + $"of its own. Join it to another, or use {Setting.Transform} log or box-cox."
            );
        }
    }

    /// <summary>Warns where one value fills much of a histogram or, with no histogram, where zeros do.</summary>
    private static void WarnOfTies(LocalAnamorphosis curves, Samples samples, FitReport report)
    {
        var (value, share) = curves
            .All.OfType<NormalScores>()
            .Select(scores => scores.Histogram.LargestTie)
            .DefaultIfEmpty((Value: 0, Share: samples.Values.AsSpan().Count(0.0) / (double)samples.Count))
            .MaxBy(tie => tie.Share);
        if (share > LargeTie && !samples.IsConstant)
        {
            report.Warnings.Add(
                $"{Text.Percent(share)} of the histogram is the one value {Text.Exact(value)}, which no transform can "
                    + "make normal. The mean is then biased towards it, and variances and probabilities are "
                    + $"unreliable. Use no {Setting.Transform} for the mean, and {Setting.Method} indicator for "
                    + "probabilities."
            );
        }
    }
}
