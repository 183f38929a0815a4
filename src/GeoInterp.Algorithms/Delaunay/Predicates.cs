using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

internal readonly record struct Vertex(double X, double Y)
{
    public double SquaredLength => (X * X) + (Y * Y);

    public static Vertex operator -(Vertex a, Vertex b) => new(a.X - b.X, a.Y - b.Y);

    public double Cross(Vertex other) => (X * other.Y) - (Y * other.X);

    public double Dot(Vertex other) => (X * other.X) + (Y * other.Y);

    /// <summary>The centre of the circle through the origin and two points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vertex Circumcentre(Vertex a, Vertex b)
    {
        var factor = 0.5 / a.Cross(b);
        var x = (a.SquaredLength * b.Y) - (b.SquaredLength * a.Y);
        var y = (b.SquaredLength * a.X) - (a.SquaredLength * b.X);
        return new(x * factor, y * factor);
    }
}

/// <summary>
/// Geometric signs that are never wrong, which a triangulation needs if it is to survive a lattice. Doubles decide
/// where their error bound allows (Shewchuk, 1997), and whole numbers decide the rest.
/// </summary>
internal static class Predicates
{
    /// <summary>Positive when <paramref name="p"/> is left of the line from a to b, and 0 when it is on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Side(Vertex a, Vertex b, Vertex p)
    {
        var left = (a.X - p.X) * (b.Y - p.Y);
        var right = (a.Y - p.Y) * (b.X - p.X);
        return Math.Abs(left - right) > 4e-16 * (Math.Abs(left) + Math.Abs(right)) ? left - right
            : (a.X == p.X && b.X == p.X) || (a.Y == p.Y && b.Y == p.Y) ? 0
            : ExactSign([a.X, a.Y, b.X, b.Y, p.X, p.Y]);
    }

    /// <summary>Whether <paramref name="p"/> is strictly inside the circle through an anticlockwise triangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool InCircle(Vertex a, Vertex b, Vertex c, Vertex p)
    {
        var u = a - p;
        var v = b - p;
        var w = c - p;
        var uu = u.SquaredLength;
        var vv = v.SquaredLength;
        var ww = w.SquaredLength;
        var determinant = (uu * v.Cross(w)) + (vv * w.Cross(u)) + (ww * u.Cross(v));
        return Math.Abs(determinant) > 2e-15 * ((uu * vv) + (vv * ww) + (ww * uu))
            ? determinant > 0
            : !AreRectangle(a, b, c, p) && ExactSign([a.X, a.Y, b.X, b.Y, c.X, c.Y, p.X, p.Y]) > 0;
    }

    /// <summary>Whether the points are corners of a north-up rectangle, the usual tie on a lattice.</summary>
    private static bool AreRectangle(Vertex a, Vertex b, Vertex c, Vertex p)
    {
        var x =
            a.X != p.X ? a.X
            : b.X != p.X ? b.X
            : c.X;
        var y =
            a.Y != p.Y ? a.Y
            : b.Y != p.Y ? b.Y
            : c.Y;
        bool IsCorner(Vertex point) => (point.X == x || point.X == p.X) && (point.Y == y || point.Y == p.Y);
        return IsCorner(a) && IsCorner(b) && IsCorner(c);
    }

    /// <summary>The exact sign of the side test for three points, or of the circle test for four.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int ExactSign(ReadOnlySpan<double> coordinates)
    {
        var unit = int.MaxValue;
        var size = 0.0;
        for (var i = 0; i < coordinates.Length; i++)
        {
            unit = coordinates[i] == 0 ? unit : Math.Min(unit, LowestBit(coordinates[i]));
            size = Math.Max(size, Math.Abs(coordinates[i] - coordinates[^(2 - (i & 1))]));
        }

        // Steps of up to 30 bits were subtracted exactly, and their determinant fits 128.
        if (size == 0 || Math.ILogB(size) - unit < 30)
        {
            Span<Int128> small = stackalloc Int128[coordinates.Length - 2];
            for (var i = 0; i < small.Length; i++)
            {
                small[i] = (long)Math.ScaleB(coordinates[i] - coordinates[^(2 - (i & 1))], -unit);
            }

            return Int128.Sign(Determinant<Int128>(small));
        }

        var large = new BigInteger[coordinates.Length - 2];
        for (var i = 0; i < large.Length; i++)
        {
            large[i] = InUnits(coordinates[i], unit) - InUnits(coordinates[^(2 - (i & 1))], unit);
        }

        return Determinant<BigInteger>(large).Sign;
    }

    private static int LowestBit(double value) =>
        Math.ILogB(value) - 52 + BitOperations.TrailingZeroCount(BitConverter.DoubleToInt64Bits(value) | (1L << 52));

    private static BigInteger InUnits(double value, int unit) =>
        value == 0 ? 0 : new BigInteger((long)Math.ScaleB(value, -LowestBit(value))) << (LowestBit(value) - unit);

    private static T Determinant<T>(ReadOnlySpan<T> steps)
        where T : INumber<T>
    {
        var ux = steps[0];
        var uy = steps[1];
        var vx = steps[2];
        var vy = steps[3];
        if (steps is not [_, _, _, _, var wx, var wy])
        {
            return (ux * vy) - (uy * vx);
        }

        return (((ux * ux) + (uy * uy)) * ((vx * wy) - (vy * wx)))
            + (((vx * vx) + (vy * vy)) * ((wx * uy) - (wy * ux)))
            + (((wx * wx) + (wy * wy)) * ((ux * vy) - (uy * vx)));
    }
}
