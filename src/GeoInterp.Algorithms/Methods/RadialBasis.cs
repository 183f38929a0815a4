namespace GeoInterp.Algorithms;

/// <summary>A radial basis function of r, the distance over the scale.</summary>
public enum RadialKernel
{
    /// <summary>r² log r.</summary>
    ThinPlate,

    /// <summary>√(1 + r²).</summary>
    Multiquadric,

    /// <summary>1/√(1 + r²).</summary>
    InverseMultiquadric,

    /// <summary>exp(−r²/2).</summary>
    Gaussian,
}

/// <summary>
/// A sum of radial basis functions around the samples, plus a polynomial. It is exact unless smoothed.
/// </summary>
/// <remarks>The default window is all samples up to 1,000, and otherwise 48 in 8 sectors.</remarks>
public sealed record RadialBasis : Interpolator
{
    /// <summary>The value of <see cref="Trend"/> for no polynomial.</summary>
    public const int NoTrend = -1;

    private const int TunedSamples = 400;

    /// <summary>The basis function. The default is the thin-plate spline.</summary>
    public RadialKernel Kernel { get; init; }

    /// <summary>A distance. By default it is chosen by cross-validation.</summary>
    public double? KernelScale { get; init; }

    /// <summary>
    /// The polynomial's degree. The default is 1 for the thin plate, none when normalised, and otherwise 0.
    /// </summary>
    public int? Trend { get; init; }

    /// <summary>Divides by the sum of the basis functions.</summary>
    public bool Normalised { get; init; }

    /// <summary>Added to the matrix's diagonal, in the units of the basis function. The default is 0.</summary>
    public double Smoothing { get; init; }

    internal override bool HasWeights => false;

    /// <summary>With a plane and no smoothing, a thin-plate spline is the same at any scale.</summary>
    internal bool HasScale => Kernel != RadialKernel.ThinPlate || Degree < 1 || Smoothing > 0;

    private int Degree =>
        Trend
        ?? (
            Kernel == RadialKernel.ThinPlate ? 1
            : Normalised ? NoTrend
            : 0
        );

    internal override void Check()
    {
        base.Check();
        InputException.Unless(Enum.IsDefined(Kernel), "The kernel is not one of those known.");
        InputException.Unless(
            KernelScale is null or (> 1e-50 and < 1e50),
            $"{Setting.KernelScale} must be above 0, or auto."
        );
        InputException.Unless(Smoothing is >= 0 and < 1e50, $"{Setting.Smoothing} must be 0 or more.");
        InputException.Unless(
            Degree is >= NoTrend and <= Polynomial.MaxDegree,
            $"{Setting.Trend} must be from 0 to {Polynomial.MaxDegree}, or none."
        );
        InputException.Unless(
            !Normalised || Kernel != RadialKernel.ThinPlate,
            "The thin-plate kernel changes sign, so its sum can be 0 and it cannot be normalised. Give another "
                + $"{Setting.Kernel}."
        );
    }

    internal override Interpolator Settle(Samples samples, Workers workers, FitReport report)
    {
        var settled = this with { Trend = Degree, Window = RadialWindow.For(samples, Window, Degree) };
        if (!HasScale)
        {
            return settled;
        }

        if (KernelScale is { } given)
        {
            settled.RequireSolvable(samples, given, workers);
            return settled;
        }

        var least = samples.Count > 1 ? Spacing.Typical(samples) / 16 : 1;
        var probes = Probes.Between(samples, 200);
        var best = Tuning.Best(
            least,
            Math.Max(least, Math.Min(samples.Diameter, 256 * Spacing.Even(samples))),
            Error,
            workers
        );
        return settled with
        {
            KernelScale = best
                ?? throw new InputException(
                    $"No {Setting.KernelScale} gives a sound surface through these samples. Some may be too few, or "
                        + $"too near each other for their difference: give {Setting.Smoothing} 0.001, or use kriging."
                ),
        };

        double Error(double scale)
        {
            var method = settled with { KernelScale = scale };
            var trial = new Surface(samples, method).Predict(probes, workers.Single);
            return Tuning.IsSolved(trial) && (samples.IsConstant || Tuning.IsTame(trial, samples.Values))
                ? Tuning.Error(samples, method, TunedSamples, workers)
                : double.PositiveInfinity;
        }
    }

    internal override Func<IEstimator> Bind(Surface surface)
    {
        var (family, factor) = Kernel switch
        {
            RadialKernel.ThinPlate => (Family.ThinPlate, 1),
            RadialKernel.Multiquadric => (Family.Multiquadric, 1),
            RadialKernel.InverseMultiquadric => (Family.InverseMultiquadric, 1),
            _ => (Family.Gaussian, Math.Sqrt(2)),
        };
        return RadialSystem
            .Of(family, factor * (KernelScale ?? Spacing.Even(surface.Samples)), Smoothing, Degree, Normalised)
            .Bind(surface);
    }

    private void RequireSolvable(Samples samples, double scale, Workers workers)
    {
        const int Halvings = 40;
        var probes = Probes.Between(samples, 200);
        var works = Enumerable
            .Range(0, Halvings)
            .Select(step => step == 0 ? scale : Text.Round(Math.ScaleB(scale, -step), 2))
            .FirstOrDefault(trial =>
                Tuning.IsSolved(new Surface(samples, this with { KernelScale = trial }).Predict(probes, workers))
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
