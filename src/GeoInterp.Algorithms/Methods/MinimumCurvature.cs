namespace GeoInterp.Algorithms;

/// <summary>The surface through the samples that bends least. It is exact, and reproduces a plane.</summary>
/// <remarks>The default window is that of <see cref="RadialBasis"/>.</remarks>
public sealed record MinimumCurvature : Interpolator
{
    /// <summary>
    /// From 0, a stiff plate, to below 1, a membrane. Tension curbs the swings between samples. The default is 0.
    /// </summary>
    public double Tension { get; init; }

    internal override string Name => "minimum-curvature";

    internal override SettingList OwnSettings => new() { { Setting.Tension, Tension } };

    internal override void Check()
    {
        base.Check();
        InputException.Unless(Tension is >= 0 and < 1, $"{Setting.Tension} must be from 0 to below 1. 0.25 is usual.");
    }
}
