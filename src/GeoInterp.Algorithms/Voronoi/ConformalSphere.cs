using MathNet.Numerics.Integration;

namespace GeoInterp.Algorithms;

/// <summary>A vector from the centre of a sphere.</summary>
internal readonly record struct Direction(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public Direction Unit => 1 / Length * this;

    public static Direction operator +(Direction a, Direction b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Direction operator -(Direction a, Direction b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Direction operator *(double factor, Direction a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public double Dot(Direction other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);
}

/// <summary>
/// Maps an ellipsoid to the unit sphere without changing angles, so that what is equally far in any direction on the
/// ground is equally far on the sphere. The meridian <paramref name="middle"/> goes through the x axis.
/// </summary>
internal sealed class ConformalSphere(double semiMajorAxis, double inverseFlattening, double middle)
{
    private static readonly GaussLegendreRule AlongEdge = new(0, 1, 5);

    private readonly double _eccentricity =
        inverseFlattening == 0 ? 0 : Math.Sqrt((2 * inverseFlattening) - 1) / inverseFlattening;

    public double Radius => semiMajorAxis;

    public Direction Of(Vertex degrees)
    {
        var (sinLongitude, cosLongitude) = double.SinCosPi((degrees.X - middle) / 180);
        var (sin, cos) = double.SinCosPi(degrees.Y / 180);
        var shift = Shift(sin);
        return new Direction(cos * cosLongitude, cos * sinLongitude, (sin * Math.Cosh(shift)) - Math.Sinh(shift)).Unit;
    }

    /// <summary>The longitude and latitude of a direction. The longitude is within 180° of the middle.</summary>
    public Vertex Degrees(Direction direction)
    {
        var isometric = Math.Asinh(direction.Z / double.Hypot(direction.X, direction.Y));
        var shift = 0.0;

        // Each round gains a factor of the squared eccentricity.
        for (var round = 0; round < 7; round++)
        {
            shift = Shift(Math.Tanh(isometric + shift));
        }

        var longitude = middle + (180 * double.Atan2Pi(direction.Y, direction.X));
        return new(longitude, 180 * double.AtanPi(Math.Sinh(isometric + shift)));
    }

    /// <summary>The area on the ellipsoid of a closed ring whose edges are straight in degrees.</summary>
    public double Area(IReadOnlyList<Vertex> ring)
    {
        var sum = 0.0;
        var start = Zone(ring[0].Y);
        for (var i = 1; i < ring.Count; i++)
        {
            var step = ring[i] - ring[i - 1];
            for (var node = 0; node < AlongEdge.Order; node++)
            {
                var latitude = ring[i - 1].Y + (AlongEdge.GetAbscissa(node) * step.Y);
                sum += step.X * AlongEdge.GetWeight(node) * (Zone(latitude) - start);
            }
        }

        return Math.Abs(double.DegreesToRadians(sum)) * semiMajorAxis * semiMajorAxis;
    }

    /// <summary>The isometric latitude on a sphere less that on the ellipsoid.</summary>
    private double Shift(double sinLatitude) => _eccentricity * Math.Atanh(_eccentricity * sinLatitude);

    /// <summary>The area from the equator to a latitude, for one radian of longitude and an axis of 1.</summary>
    private double Zone(double latitude)
    {
        var sin = double.SinPi(latitude / 180);
        var squared = _eccentricity * _eccentricity;
        return squared == 0 ? sin : (1 - squared) / 2 * ((sin / (1 - (squared * sin * sin))) + (Shift(sin) / squared));
    }
}
