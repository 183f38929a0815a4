namespace GeoInterp.Algorithms;

/// <summary>The surface through the samples that bends least. It is exact, and reproduces a plane.</summary>
/// <remarks>The default window is that of <see cref="RadialBasis"/>.</remarks>
public sealed record MinimumCurvature : Interpolator
{
    /// <summary>
    /// From 0, a stiff plate, to below 1, a membrane. Tension curbs the swings between samples. The default is 0.
    /// </summary>
    public double Tension { get; init; }

    internal override bool HasWeights => false;

    internal override void Check()
    {
        base.Check();
        InputException.Unless(Tension is >= 0 and < 1, $"{Setting.Tension} must be from 0 to below 1. 0.25 is usual.");
    }

    internal override Interpolator Settle(Samples samples, Workers workers, FitReport report)
    {
        InputException.Unless(
            samples.Count >= 3 && !Spacing.IsOnOneLine(samples, 1e-6),
            "Minimum curvature needs three samples that are not on one line. Use the series command, or "
                + $"{Setting.Method} idw."
        );
        return this with { Window = RadialWindow.For(samples, Window, degree: 1) };
    }

    /// <summary>
    /// Solves (1 − T)∇⁴z − T∇²z = 0 between the samples, with their mean spacing as the unit of length.
    /// </summary>
    internal override Func<IEstimator> Bind(Surface surface)
    {
        var spacing = Spacing.Even(surface.Samples);
        var (family, scale) =
            Tension == 0 ? (Family.ThinPlate, spacing) : (Family.Tension, spacing * Math.Sqrt((1 - Tension) / Tension));
        return RadialSystem.Of(family, scale, smoothing: 0, degree: 1, isNormalised: false).Bind(surface);
    }
}
