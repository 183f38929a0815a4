namespace GeoInterp.Algorithms;

/// <summary>Shepard's method: a mean weighted by inverse distance to a power, exact at the samples.</summary>
/// <remarks>The default window is the 12 nearest samples.</remarks>
public sealed record InverseDistance : Interpolator
{
    /// <summary>The power of the distance. The default is 2; null chooses it by cross-validation.</summary>
    public double? Power { get; init; } = 2;

    internal override string Name => "idw";

    internal override SettingList OwnSettings => new() { { Setting.Power, Power } };

    internal override void Check()
    {
        base.Check();
        InputException.Unless(
            Power is null or (> 0 and < double.PositiveInfinity),
            $"{Setting.Power} must be above 0, or auto. The usual one is 2."
        );
    }

    internal override Interpolator With(FittedParameters fitted) =>
        this with
        {
            Window = fitted.Window,
            Power = fitted.Power,
        };
}
