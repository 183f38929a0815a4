namespace GeoInterp.Algorithms;

/// <summary>
/// Kriges each Hermite polynomial of the normal scores by itself, with the correlogram raised to its order. What the
/// series leaves out of a sample is kriged like one more polynomial, which keeps the surface exact.
/// </summary>
/// <param name="Scores">The transform to normal scores.</param>
/// <param name="Outputs">What is asked of each target's distribution.</param>
/// <param name="Linear">The simple kriging of the scores.</param>
/// <param name="OverPolygons">Whether the targets are polygons.</param>
internal sealed record DisjunctiveKrigingStep(
    Transformation Scores,
    DistributionOutputs Outputs,
    LinearKrigingStep Linear,
    bool OverPolygons
) : Step
{
    public override Window Window
    {
        get => Linear.Window;
        init => Linear = Linear with { Window = value };
    }

    public override IReadOnlyList<Band> Bands => Outputs.Bands(namesMean: true);

    public override bool AveragesPoints => OverPolygons;

    public override bool HasOwnDistribution => true;

    public override bool HasVariance => true;

    public override FittedParameters Fit(Samples samples, FitContext context)
    {
        var fitted = new TransformStep(Scores, Outputs, Linear).Fit(
            samples,
            context with
            {
                ExpectedTargets = context.ExpectedTargets * Hermite.Order,
            }
        );
        if (Math.Abs(fitted.Model.Sill - 1) > 0.05)
        {
            context.Report.Warnings.Add(
                $"The model's sill is {Text.Short(fitted.Model.Sill)}. It describes the normal scores, whose variance "
                    + "is 1, and is scaled to that."
            );
        }

        return fitted;
    }

    public override Func<IEstimator> Bind(Interpolant interpolant)
    {
        var values = interpolant.Samples.Values;
        var curve = (NormalScores)Scores.For(interpolant.Samples);
        var series = new Hermite(curve.Histogram);
        var polynomials = Array.ConvertAll(values, value => Hermite.Polynomials(curve.Forward(value)));
        double[][] steps = [.. Outputs.Thresholds.Select(threshold => Hermite.Above(curve.Limit(threshold)))];
        Interpolant[] parts =
        [
            .. Enumerable.Range(1, Hermite.Order).Select(order => Part(order, i => polynomials[i][order])),
            Rest(series.Coefficients, i => values[i]),
            .. Outputs.Thresholds.Zip(steps, (threshold, step) => Rest(step, i => values[i] > threshold ? 1 : 0)),
        ];
        var writer = new DistributionWriter(Outputs);
        return () => new DisjunctiveEstimator(new(parts), curve.Histogram, series, steps, writer);

        // What a series leaves out of a function of the samples.
        Interpolant Rest(double[] coefficients, Func<int, double> function) =>
            Part(Hermite.Order + 1, i => function(i) - Hermite.Sum(coefficients, polynomials[i]));

        Interpolant Part(int order, Func<int, double> function)
        {
            var model = Linear.Kriging.Model.Raised(order);
            Step kriging = new LinearKrigingStep(
                new()
                {
                    Model = model,
                    Mean = 0,
                    Block = Linear.Block,
                    Window = Window,
                }
            );
            var samples = interpolant.Samples.Bare([.. Enumerable.Range(0, values.Length).Select(function)]);
            return interpolant.Part(samples, OverPolygons ? new AreaStep(null, [model], kriging) : kriging);
        }
    }
}
