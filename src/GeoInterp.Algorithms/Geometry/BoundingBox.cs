using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoInterp.Algorithms;

internal readonly record struct BoundingBox(double MinX, double MinY, double MaxX, double MaxY)
{
    public double Width => MaxX - MinX;

    public double Height => MaxY - MinY;

    /// <summary>The box around the points. Those with NaN coordinates are ignored.</summary>
    public static BoundingBox Of(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var (minX, maxX) = Range(x);
        var (minY, maxY) = Range(y);
        return new(minX, minY, maxX, maxY);
    }

    /// <summary>The least and the greatest of the values that are not NaN.</summary>
    [MethodImpl(Lanes.Hot)]
    public static (double Min, double Max) Range(ReadOnlySpan<double> values)
    {
        var (min, max) = (double.PositiveInfinity, double.NegativeInfinity);
        var lows = Vector.Create(min);
        var highs = Vector.Create(max);
        var whole = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (var next in whole)
        {
            lows = Vector.ConditionalSelect(Vector.LessThan(next, lows), next, lows);
            highs = Vector.ConditionalSelect(Vector.GreaterThan(next, highs), next, highs);
        }

        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            (min, max) = (Math.Min(min, lows[lane]), Math.Max(max, highs[lane]));
        }

        foreach (var value in values[(whole.Length * Vector<double>.Count)..])
        {
            (min, max) = (value < min ? value : min, value > max ? value : max);
        }

        return (min, max);
    }
}
