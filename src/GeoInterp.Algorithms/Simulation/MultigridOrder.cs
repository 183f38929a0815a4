using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Points from coarse to fine. A cube around them is halved along each axis in turn, and a point's level is the number
/// of halvings after which it comes first in a box. So the points up to any level are spread evenly.
/// </summary>
/// <param name="Order">The points by level, and within a level along a Morton curve.</param>
/// <param name="Levels">The level of each place in that order.</param>
internal sealed record MultigridOrder(int[] Order, byte[] Levels)
{
    public const int LevelCount = 64;

    /// <summary>The levels of several sets of points, in one cube.</summary>
    public static MultigridOrder[] Of(Workers workers, params double[][][] sets)
    {
        var ranges = Array.ConvertAll(sets, axes => Array.ConvertAll(axes, axis => BoundingBox.Range(axis)));
        double[] corner = [.. sets[0].Select((_, axis) => ranges.Min(set => set[axis].Min))];
        var side = corner.Select((low, axis) => ranges.Max(set => set[axis].Max) - low).Max();
        return workers.Map(sets, axes => Of(axes, corner, side));
    }

    public MultigridOrder Without(HashSet<int> points) =>
        points.Count == 0
            ? this
            : new(
                [.. Order.Where(point => !points.Contains(point))],
                [.. Levels.Where((_, rank) => !points.Contains(Order[rank]))]
            );

    /// <summary>How many points have at most a level.</summary>
    public int CountUpTo(int level) => Levels.AsSpan().LastIndexOfAnyInRange((byte)0, (byte)level) + 1;

    [MethodImpl(Lanes.Hot)]
    private static MultigridOrder Of(double[][] axes, double[] corner, double side)
    {
        var count = axes[0].Length;
        var bits = Math.Min(24, (LevelCount - 2) / axes.Length);
        var keys = new ulong[count];
        var points = new int[count];
        var scale = side > 0 ? ((1 << bits) - 1) / side : 0;
        for (var i = 0; i < count; i++)
        {
            points[i] = i;
            for (var axis = 0; axis < axes.Length; axis++)
            {
                for (var step = (uint)((axes[axis][i] - corner[axis]) * scale); step != 0; step &= step - 1)
                {
                    keys[i] |= 1ul << ((BitOperations.TrailingZeroCount(step) * axes.Length) + axis);
                }
            }
        }

        Array.Sort(keys, points);
        var levels = new byte[count];
        var starts = new int[LevelCount + 1];
        for (var i = 0; i < count; i++)
        {
            levels[i] = (byte)(i == 0 ? 0 : (bits * axes.Length) - BitOperations.Log2(keys[i] ^ keys[i - 1]));
            starts[levels[i] + 1]++;
        }

        for (var level = 0; level < LevelCount; level++)
        {
            starts[level + 1] += starts[level];
        }

        var sorted = new MultigridOrder(new int[count], new byte[count]);
        for (var i = 0; i < count; i++)
        {
            var rank = starts[levels[i]]++;
            sorted.Order[rank] = points[i];
            sorted.Levels[rank] = levels[i];
        }

        return sorted;
    }
}
