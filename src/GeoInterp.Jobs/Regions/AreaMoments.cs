using System.Runtime.CompilerServices;

namespace GeoInterp.Jobs;

/// <summary>The ground area of a shape, its centroid, and the variances and covariance of its coordinates.</summary>
internal readonly record struct AreaMoments(double Size, double X, double Y, double XX, double XY, double YY)
{
    // Three Gauss points are exact on a plane, and good to twelve digits over this much latitude.
    private const double LongestStepInDegrees = 2;

    private static readonly (double Share, double Weight)[] GaussPoints =
    [
        (0.5 - Math.Sqrt(0.15), 5.0 / 18),
        (0.5, 8.0 / 18),
        (0.5 + Math.Sqrt(0.15), 5.0 / 18),
    ];

    /// <summary>Applies Green's theorem to rings with the shape on their left and no repeated start.</summary>
    [MethodImpl(Lanes.Hot)]
    public static AreaMoments Of(List<(double X, double Y)[]> rings, GroundDensity density)
    {
        // Sums around a corner keep their digits when the shape is small and far from the origin.
        var origin = rings.Count > 0 ? rings[0][0] : default;
        double size = 0,
            sumX = 0,
            sumY = 0,
            sumXX = 0,
            sumXY = 0,
            sumYY = 0;
        foreach (var ring in rings)
        {
            var from = ring[^1];
            foreach (var to in ring)
            {
                var across = to.X - from.X;
                var up = to.Y - from.Y;
                var steps = density.IsPlane ? 1 : Math.Ceiling(Math.Abs(up) / LongestStepInDegrees);
                for (var step = 0; step < steps; step++)
                {
                    foreach (var (share, weight) in GaussPoints)
                    {
                        var along = (step + share) / steps;
                        var x = from.X - origin.X + (along * across);
                        var y = from.Y - origin.Y + (along * up);
                        var strip = weight * up / steps * x * density.At(origin.Y + y);
                        size += strip;
                        sumX += strip * x / 2;
                        sumY += strip * y;
                        sumXX += strip * x * x / 3;
                        sumXY += strip * x * y / 2;
                        sumYY += strip * y * y;
                    }
                }

                from = to;
            }
        }

        var meanX = sumX / size;
        var meanY = sumY / size;
        return new(
            size,
            origin.X + meanX,
            origin.Y + meanY,
            (sumXX / size) - (meanX * meanX),
            (sumXY / size) - (meanX * meanY),
            (sumYY / size) - (meanY * meanY)
        );
    }
}
