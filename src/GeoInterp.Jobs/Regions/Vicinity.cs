using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoInterp.Jobs;

/// <summary>A box that holds all that is within reach of another. On the globe it repeats with every turn.</summary>
internal readonly struct Vicinity
{
    // No degree of a great circle is shorter than this share of one on the equator, on the Earth or on Mars.
    private const double ShortestDegree = 0.98;

    private readonly (double X, double Y) _middle;
    private readonly (double X, double Y) _half;
    private readonly double _turnsPerUnit;

    /// <summary><paramref name="radius"/> is that of the globe's equator, and null on a plane.</summary>
    public Vicinity(BoundingBox box, double reach, double? radius)
    {
        var across = reach;
        var up = reach;
        if (radius is { } equator)
        {
            up = double.RadiansToDegrees(reach / equator) / ShortestDegree;
            var latitude = Math.Max(-box.MinY, box.MaxY) + up;
            across = latitude < 90 ? up / double.CosPi(latitude / 180) : 180;
            _turnsPerUnit = 1.0 / 360;
        }

        _middle = ((box.MinX + box.MaxX) / 2, (box.MinY + box.MaxY) / 2);
        _half = ((box.Width / 2) + across, (box.Height / 2) + up);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(double x, double y)
    {
        var east = x - _middle.X;
        return Math.Abs(y - _middle.Y) <= _half.Y
            && Math.Abs(east - (360 * Math.Round(east * _turnsPerUnit))) <= _half.X;
    }

    /// <summary>How many places at the start are surely outside. For most zones that is the whole batch.</summary>
    [MethodImpl(Lanes.Hot)]
    public int CountLeadingOutside(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var eastings = MemoryMarshal.Cast<double, Vector<double>>(x);
        var northings = MemoryMarshal.Cast<double, Vector<double>>(y);
        var middleX = Vector.Create(_middle.X);
        var middleY = Vector.Create(_middle.Y);
        var halfX = Vector.Create(_half.X);
        var halfY = Vector.Create(_half.Y);
        var turns = Vector.Create(_turnsPerUnit);
        var i = 0;
        for (; i < northings.Length; i++)
        {
            var isLevel = Vector.LessThanOrEqual(Vector.Abs(northings[i] - middleY), halfY);
            if (isLevel != Vector<long>.Zero)
            {
                var east = eastings[i] - middleX;
                if (Vector.LessThanOrEqualAny(Vector.Abs(east - (360 * Vector.Round(east * turns))), halfX))
                {
                    break;
                }
            }
        }

        return i * Vector<double>.Count;
    }
}
