namespace GeoInterp.Algorithms;

/// <summary>
/// Finds the least nugget, in powers of ten of the sill, that keeps a smooth model from swinging. With none, it must
/// pass through near samples that have different values, and swings wildly to do so.
/// </summary>
internal static class Stabiliser
{
    private const int LeastPower = -10;
    private const int GreatestPower = -2;

    public static VariogramModel Stabilise(Samples samples, KrigingSettings kriging, FitContext context)
    {
        var model = kriging.Model;
        var sill = model.HasSill ? model.Sill : model.Gamma([samples.Diameter / 3])[0];
        if (
            !model.IsSmooth
            || samples.Count < 2
            || model.Nugget + model.Error >= sill * Math.Pow(10, GreatestPower - 1)
        )
        {
            return model;
        }

        var between = Probes.Between(samples, 400);
        var around = Probes.AroundSteepest(samples, 32);
        var probes = new Targets(
            [.. between.X, .. around.X],
            [.. between.Y, .. around.Y],
            between.Z is null ? null : [.. between.Z, .. around.Z!]
        );
        if (IsSane(model))
        {
            return model;
        }

        var power = LeastPower;
        while (power < GreatestPower && (Nugget(power) <= model.Nugget || !IsSane(model.WithNugget(Nugget(power)))))
        {
            power++;
        }

        context.Report.Warnings.Add(
            "This model is too smooth for samples so near each other: its system is ill-conditioned, and the surface "
                + $"would swing far beyond the data. The nugget was raised to {Text.Exact(Nugget(power))}, which is "
                + $"1e{power} of the sill. A fitted nugget, or a rougher model, may suit the data better."
        );
        return model.WithNugget(Nugget(power));

        double Nugget(int power) => Text.Round(sill * Math.Pow(10, power), 3);

        bool IsSane(VariogramModel trial)
        {
            var result = new Interpolant(samples, new LinearKrigingStep(kriging with { Model = trial })).Predict(
                probes,
                context.Workers
            );
            return Tuning.IsSolved(result)
                && Tuning.IsTame(result, [.. samples.Values, kriging.Mean ?? samples.Values[0]]);
        }
    }
}
