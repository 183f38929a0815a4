namespace GeoInterp.Algorithms;

/// <summary>
/// Lengthens positions across an ellipse's long axis and along a third axis, so that a round search in them is an
/// elliptic one on the ground.
/// </summary>
internal sealed record Stretch(Ellipse Ellipse, double Third = 1)
{
    /// <summary>The most that a distance on the ground grows.</summary>
    public double Most => 1 / Ellipse.Ratio;

    /// <summary>The stretch of a window, or null for a round one.</summary>
    public static Stretch? Of(Window window) =>
        window is { Ellipse.Ratio: < 1 } or { ThirdStretch: not 1 }
            ? new(window.Ellipse ?? new(0, 1), window.ThirdStretch)
            : null;

    public void Apply(double[][] positions, double[][] stretched, int count)
    {
        var (sin, cos) = double.SinCosPi(Ellipse.Azimuth / 180);
        var extra = (1 / Ellipse.Ratio) - 1;
        for (var i = 0; i < count; i++)
        {
            var (east, north) = (positions[0][i], positions[1][i]);
            var across = extra * ((east * cos) - (north * sin));
            stretched[0][i] = east + (across * cos);
            stretched[1][i] = north - (across * sin);
        }

        for (var axis = 2; axis < positions.Length; axis++)
        {
            Array.Copy(positions[axis], stretched[axis], count);
        }

        if (Third != 1)
        {
            for (var i = 0; i < count; i++)
            {
                stretched[^1][i] *= Third;
            }
        }
    }
}
