using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>A point in a <see cref="Space"/>, held without allocation.</summary>
[InlineArray(Space.MaxDimensions)]
internal struct Position
{
    private double _first;
}

/// <summary>A run of targets and their box, widened a little so that rounding cannot defeat a bound.</summary>
internal struct Patch
{
    public Position Centre;
    public Position HalfSize;
    public double Radius;
    public int Start;
    public int Count;

    [MethodImpl(Lanes.Hot)]
    public Patch(double[][] targets, int start, int count)
    {
        Start = start;
        Count = count;
        var width = Vector<double>.Count;
        for (var axis = 0; axis < targets.Length; axis++)
        {
            var values = targets[axis].AsSpan(start, count);
            var min = values[0];
            var max = values[0];
            var i = 0;
            if (count >= 4 * width)
            {
                var (low, high) = (Vector.Create(min), Vector.Create(max));
                for (; i + width <= count; i += width)
                {
                    low = Vector.MinNative(low, new Vector<double>(values[i..]));
                    high = Vector.MaxNative(high, new Vector<double>(values[i..]));
                }

                for (var lane = 0; lane < width; lane++)
                {
                    (min, max) = (double.MinNative(min, low[lane]), double.MaxNative(max, high[lane]));
                }
            }

            for (; i < count; i++)
            {
                (min, max) = (double.MinNative(min, values[i]), double.MaxNative(max, values[i]));
            }

            Centre[axis] = 0.5 * (min + max);
            HalfSize[axis] = double.MaxNative(max - Centre[axis], Centre[axis] - min) * (1 + 1e-9);
            Radius += HalfSize[axis] * HalfSize[axis];
        }

        Radius = Math.Sqrt(Radius);
    }

    /// <summary>The size of the parts to split into: a power of four, as a Hilbert curve fills squares.</summary>
    public readonly int PartSize => 1 << (BitOperations.Log2((uint)Count - 1) & ~1);
}
