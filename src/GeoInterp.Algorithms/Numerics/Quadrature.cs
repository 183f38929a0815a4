using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

internal static class Quadrature
{
    /// <summary>
    /// The spread of a function from its values at normal scores, in some unit. The weights sum to 1.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static BackTransformed Sum(ReadOnlySpan<double> values, double[] scores, double[] weights, double unit = 1)
    {
        var (middle, mean, squares, linear) = (values[values.Length / 2], 0.0, 0.0, 0.0);
        for (var node = 0; node < values.Length; node++)
        {
            var (value, weighted) = (values[node] - middle, weights[node] * (values[node] - middle));
            (mean, squares, linear) = (
                mean + weighted,
                squares + (weighted * value),
                linear + (weighted * scores[node])
            );
        }

        return new(unit * (middle + mean), unit * unit * Math.Max(0, squares - (mean * mean)), unit * linear);
    }
}
