namespace GeoInterp.Algorithms;

/// <summary>One polynomial of the coordinates, fitted to all samples by least squares.</summary>
public sealed record TrendSurface : Interpolator
{
    /// <summary>The polynomial's degree, up to 12. The default is 1, a plane.</summary>
    public int Trend { get; init; } = 1;

    internal override string Name => "trend";

    internal override SettingList OwnSettings => new() { { Setting.Trend, Trend } };

    internal override void Check()
    {
        base.Check();
        CheckNoWindow("A trend surface");
    }
}
