using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

internal static class Quadrature
{
    /// <summary>The moments of a function from its values at normal scores, whose weights sum to 1.</summary>
    [MethodImpl(Lanes.Hot)]
    public static BackTransformed Sum(ReadOnlySpan<double> values, double[] scores, double[] weights, double unit = 1)
    {
        var middle = values[values.Length / 2];
        var mean = 0.0;
        var squares = 0.0;
        var linear = 0.0;
        for (var node = 0; node < values.Length; node++)
        {
            var value = values[node] - middle;
            var weighted = weights[node] * (values[node] - middle);
            mean += weighted;
            squares += weighted * value;
            linear += weighted * scores[node];
        }

        return new(unit * (middle + mean), unit * unit * Math.Max(0, squares - (mean * mean)), unit * linear);
    }
}
