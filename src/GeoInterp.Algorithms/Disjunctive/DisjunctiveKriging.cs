namespace GeoInterp.Algorithms;

/// <summary>
/// Each Hermite polynomial of the normal scores is kriged by itself, with the correlogram raised to its order. What
/// the series leaves out of a sample is kriged like one more polynomial, which keeps the surface exact.
/// </summary>
internal sealed record DisjunctiveKriging(Kriging Template) : CompositeKriging(Template)
{
    private static readonly string Alternative = $"Use {Setting.Transform} normal-score, which does the same job";

    internal override bool HasOwnForecast => true;

    internal override IReadOnlyList<Band> Bands => Template.Outputs.Bands(namesMean: true);

    /// <summary>Simple kriging of the scores, whose variance is 1.</summary>
    private Kriging OfScores =>
        Core with
        {
            Transform = Transform.NormalScore,
            Mean = 0,
            Fitting = Template.Fitting with { HasUnitSill = true },
            ExpectedTargets = Template.ExpectedTargets * Hermite.Order,
        };

    internal override void Check()
    {
        var core = Core;
        InputException.Unless(
            !core.HasDrift && core is { Strata: null, IsSimple: false, Transform: Transform.None },
            "Disjunctive kriging assumes one histogram for the whole area, and makes its own transform, so it takes no "
                + $"{Setting.Trend}, {Setting.Drift}, {Setting.Strata}, {Setting.Mean} or {Setting.Transform}. "
                + $"{Alternative} with them."
        );
        InputException.Unless(
            core is { Covariables.Count: 0, Model.HasError: false, NonNegativeWeights: false },
            "Disjunctive kriging needs the polynomials of exact scores of one variable, freely weighted, so it takes "
                + $"no {Setting.Covariable}, error or {Setting.NonNegativeWeights}. {Alternative} with them."
        );
        InputException.Unless(
            core.Model.HasSill,
            $"Disjunctive kriging needs a model with a sill, and '{core.Model}' has none."
        );
        CheckSupport(core.Block is null);
        OfScores.Check();
    }

    internal override Interpolator Settle(Samples samples, Workers workers, FitReport report)
    {
        InputException.Unless(
            samples.Errors is null,
            $"Disjunctive kriging takes no {Setting.ErrorVariance}. {Alternative} with it."
        );
        InputException.Unless(
            !samples.IsConstant,
            $"The values are constant, so they have no normal scores. Check {Setting.Value}."
        );
        InputException.Unless(
            samples.Count >= 15 || !Template.Model.IsAuto,
            $"{Text.Count(samples.Count, "sample")} cannot show a histogram and a model. Use {Setting.Method} ordinary."
        );
        var settled = OfScores.Settle(samples, workers, report);
        if (Math.Abs(settled.Model.Sill - 1) > 0.05)
        {
            report.Warnings.Add(
                $"The model's sill is {Text.Short(settled.Model.Sill)}. It describes the normal scores, whose variance "
                    + "is 1, and is scaled to that."
            );
        }

        return this with
        {
            Window = settled.Window,
            Template = Template with { Model = settled.Model, Decluster = settled.Decluster },
        };
    }

    internal override Func<IEstimator> Bind(Surface surface)
    {
        CheckSupport(surface.Kind != TargetKind.Area);
        var samples = surface.Samples;
        var core = Core;
        var curve = (NormalScores)Anamorphosis.Of(OfScores, samples);
        var series = new Hermite(curve.Histogram);
        var polynomials = Array.ConvertAll(samples.Values, value => Hermite.Polynomials(curve.Forward(value)));
        double[][] steps = [.. core.Outputs.Thresholds.Select(threshold => Hermite.Above(curve.Limit(threshold)))];
        Surface[] parts =
        [
            .. Enumerable.Range(1, Hermite.Order).Select(order => Part(order, i => polynomials[i][order])),
            Part(Hermite.Order + 1, i => samples.Values[i] - Hermite.Sum(series.Coefficients, polynomials[i])),
            .. core.Outputs.Thresholds.Zip(steps, (threshold, step) =>
                Part(Hermite.Order + 1, i =>
                    (samples.Values[i] > threshold ? 1 : 0) - Hermite.Sum(step, polynomials[i])
                )
            ),
        ];
        var writer = new DistributionWriter(core.Outputs);
        return () => new DisjunctiveEstimator(new(parts), curve.Histogram, series, steps, writer);

        Surface Part(int order, Func<int, double> value) =>
            new(
                samples.Bare([.. Enumerable.Range(0, samples.Count).Select(value)]),
                new Kriging
                {
                    Model = core.Model.Raised(order),
                    Mean = 0,
                    Block = core.Block,
                    Window = Window,
                },
                surface.Kind
            );
    }

    private void CheckSupport(bool isPoint) =>
        InputException.Unless(
            isPoint || !Template.Outputs.NeedDistribution,
            "Disjunctive kriging gives the mean and variance of a block or a polygon, but the distribution of points "
                + $"alone. {Alternative} for an area."
        );
}
