using System.Globalization;

namespace GeoInterp.Algorithms;

/// <summary>
/// A sum of radial basis functions around the samples, plus a polynomial. It is exact unless smoothed.
/// </summary>
/// <remarks>The default window is all samples up to 1,000, and otherwise 48 in 8 sectors.</remarks>
public sealed record RadialBasis : Interpolator
{
    /// <summary>The value of <see cref="Trend"/> for no polynomial.</summary>
    public const int NoTrend = -1;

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

    internal override string Name => "rbf";

    /// <summary>The degree of the polynomial, as given or by default.</summary>
    internal int Degree =>
        Trend
        ?? (
            Kernel == RadialKernel.ThinPlate ? 1
            : Normalised ? NoTrend
            : 0
        );

    internal override SettingList OwnSettings =>
        new()
        {
            { Setting.Kernel, Text.Hyphenated(Kernel) },
            { Setting.KernelScale, KernelScale },
            { Setting.Trend, Trend == NoTrend ? "none" : Trend?.ToString(CultureInfo.InvariantCulture) },
            { Setting.Normalised, Normalised },
            { Setting.Smoothing, Smoothing > 0 ? Smoothing : null },
        };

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

    internal override Interpolator With(FittedParameters fitted) =>
        this with
        {
            Window = fitted.Window,
            Trend = Degree,
            KernelScale = fitted.KernelScale,
        };
}
