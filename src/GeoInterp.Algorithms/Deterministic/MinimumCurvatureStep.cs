namespace GeoInterp.Algorithms;

/// <summary>Solves (1 − T)∇⁴z − T∇²z = 0 between the samples, with their mean spacing as the unit of length.</summary>
internal sealed record MinimumCurvatureStep(Window Window, double Tension) : Step
{
    public override FittedParameters Fit(Samples samples, FitContext context)
    {
        InputException.Unless(
            samples.Count >= 3 && !Spacing.IsOnOneLine(samples, 1e-6),
            "Minimum curvature needs three samples that are not on one line. Use the series command, or "
                + $"{Setting.Method} idw."
        );
        return new(RadialWindow.For(samples, Window, degree: 1));
    }

    public override Func<IEstimator> Bind(Interpolant interpolant)
    {
        var spacing = Spacing.Even(interpolant.Samples);
        var family = Tension == 0 ? Family.ThinPlate : Family.Tension;
        var scale = Tension == 0 ? spacing : spacing * Math.Sqrt((1 - Tension) / Tension);
        return RadialSystem.Of(family, scale, smoothing: 0, degree: 1, isNormalised: false).Bind(interpolant);
    }
}
