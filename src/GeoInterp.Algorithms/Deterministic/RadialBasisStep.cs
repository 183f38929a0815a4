using System.Diagnostics;

namespace GeoInterp.Algorithms;

/// <summary>
/// A sum of radial basis functions, plus a polynomial of a <paramref name="Degree"/>, which is −1 for none.
/// </summary>
internal sealed record RadialBasisStep(
    Window Window,
    RadialKernel Kernel,
    double? KernelScale,
    int Degree,
    bool IsNormalised,
    double Smoothing
) : Step
{
    private const int TunedSamples = 400;

    private bool HasScale => DependsOnScale(Kernel, Degree, Smoothing);

    /// <summary>
    /// Whether the scale matters. With a plane and no smoothing, a thin-plate spline is the same at any.
    /// </summary>
    public static bool DependsOnScale(RadialKernel kernel, int degree, double smoothing) =>
        kernel != RadialKernel.ThinPlate || degree < 1 || smoothing > 0;

    public override FittedParameters Fit(Samples samples, FitContext context)
    {
        var given = Window.IsSized ? ThirdAxisStretch.ForDistances(Window, samples) : Window;
        var windowed = this with { Window = RadialWindow.For(samples, given, Degree) };
        var scale = KernelScale;
        if (HasScale && scale is not null)
        {
            windowed.RequireSolvable(samples, scale.Value, context.Workers);
        }
        else if (HasScale)
        {
            scale = windowed.BestScale(samples, context.Workers);
        }

        return new(windowed.Window) { KernelScale = scale };
    }

    public override Func<IEstimator> Bind(Interpolant interpolant)
    {
        var (family, factor) = Kernel switch
        {
            RadialKernel.ThinPlate => (Family.ThinPlate, 1),
            RadialKernel.Multiquadric => (Family.Multiquadric, 1),
            RadialKernel.InverseMultiquadric => (Family.InverseMultiquadric, 1),
            RadialKernel.Gaussian => (Family.Gaussian, Math.Sqrt(2)),
            _ => throw new UnreachableException(),
        };
        var scale = factor * (KernelScale ?? Spacing.Even(interpolant.Samples));
        return RadialSystem.Of(family, scale, Smoothing, Degree, IsNormalised).Bind(interpolant);
    }

    /// <summary>The scale with the least leave-one-out error, among those whose surface does not swing.</summary>
    private double BestScale(Samples samples, Workers workers)
    {
        var least = samples.Count > 1 ? Spacing.Typical(samples) / 16 : 1;
        var most = Math.Max(least, Math.Min(samples.Diameter, 256 * Spacing.Even(samples)));
        var probes = Probes.Between(samples, 200);
        return Tuning.Best(least, most, Error, workers)
            ?? throw new InputException(
                $"No {Setting.KernelScale} gives a sound surface through these samples. Some may be too few, or too "
                    + $"near each other for their difference: give {Setting.Smoothing} 0.001, or use kriging."
            );

        double Error(double scale)
        {
            var method = this with { KernelScale = scale };
            var trial = new Interpolant(samples, method).Predict(probes, workers.Single);
            return Tuning.IsSolved(trial) && (samples.IsConstant || Tuning.IsTame(trial, samples.Values))
                ? Tuning.Error(samples, method, TunedSamples, workers)
                : double.PositiveInfinity;
        }
    }

    private void RequireSolvable(Samples samples, double scale, Workers workers)
    {
        const int Halvings = 40;
        var probes = Probes.Between(samples, 200);
        var works = Enumerable
            .Range(0, Halvings)
            .Select(step => step == 0 ? scale : Text.Round(Math.ScaleB(scale, -step), 2))
            .FirstOrDefault(trial =>
                Tuning.IsSolved(new Interpolant(samples, this with { KernelScale = trial }).Predict(probes, workers))
            );
        InputException.Unless(
            works == scale,
            $"At {Setting.KernelScale} {Text.Exact(scale)} the basis is ill-conditioned: its functions are too alike "
                + "to be solved for. "
                + (
                    works > 0
                        ? $"{Setting.KernelScale} {Text.Exact(works)} works, or leave it out to have it chosen."
                        : $"No smaller scale helps: give {Setting.Smoothing} 0.001."
                )
        );
    }
}
