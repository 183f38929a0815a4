using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Fades the neighbours of a target from 1 to 0 at the edge of its window, so that one comes and goes without a
/// jump. The edge lies within the radius, and within the one extra neighbour that a smooth window holds. Per-thread
/// scratch.
/// </summary>
internal sealed unsafe class Taper<T>(
    Neighbours<T> neighbours,
    IReadOnlyList<SampleIndex?> indexes,
    Window window,
    bool leavesOut
)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The share of the typical depth beyond which nothing fades, so that the surface stays exact.</summary>
    private const double Plateau = 0.98;

    private readonly AlignedBuffer<T> _buffer = new();
    private readonly (double Sin, double Cos) _axis = double.SinCosPi((window.Ellipse?.Azimuth ?? 0) / 180);
    private readonly double _stretch = Math.Pow(window.Ellipse?.Ratio ?? 1, -2) - 1;
    private readonly double _rise = (window.ThirdStretch * window.ThirdStretch) - 1;

    public static Taper<T>? Of(
        Neighbours<T> neighbours,
        IReadOnlyList<SampleIndex?> indexes,
        Interpolant interpolant
    ) =>
        interpolant.Method.Window.Smooth && indexes.Any(index => index is { HasEdge: true })
            ? new(neighbours, indexes, interpolant.Method.Window, interpolant.LeavesOut)
            : null;

    /// <summary>The fade of each neighbour. It leaves the lags from the origin measured.</summary>
    [MethodImpl(Lanes.Hot)]
    public T* Fade(T* origin)
    {
        var count = neighbours.Count;
        var fades = _buffer.Reserve(2L * count);
        var squares = fades + count;
        var third = neighbours.Lags.Third;
        neighbours.MeasureFrom(origin, count);
        for (var i = 0; i < count; i++)
        {
            var across = (neighbours.Lags.East[i] * T.All(_axis.Cos)) - (neighbours.Lags.North[i] * T.All(_axis.Sin));
            squares[i] = T.MultiplyAdd(across * across, T.All(_stretch), neighbours.SquaredDistance(i));
            if (third is not null)
            {
                squares[i] = T.MultiplyAdd(third[i] * third[i], T.All(_rise), squares[i]);
            }

            fades[i] = T.All(1);
        }

        for (var variable = 0; variable < indexes.Count; variable++)
        {
            if (indexes[variable] is { HasEdge: true } index)
            {
                Fade(variable, index, squares, fades);
            }
        }

        return fades;
    }

    [MethodImpl(Lanes.Hot)]
    private void Fade(int variable, SampleIndex index, T* squares, T* fades)
    {
        var count = neighbours.Count;
        var inverseEdge = T.All(1) / SquaredEdge(variable, index, squares);

        // Depth is measured against a typical one, or a cluster that is seen from afar would fade as a whole.
        var second = default(T);
        var third = default(T);
        for (var i = 0; i < count; i++)
        {
            var depth = Depth(squares[i], inverseEdge) * neighbours.OneIfOf(variable, i);
            if (leavesOut && variable == 0)
            {
                depth = T.Select(T.LessOrEqual(squares[i], default), default, depth);
            }

            second = T.MultiplyAdd(depth, depth, second);
            third = T.MultiplyAdd(depth * depth, depth, third);
        }

        var inverseTypical = second / (third * T.All(Plateau));
        var areAllOnEdge = T.LessOrEqual(second, T.All(1e-24));
        for (var i = 0; i < count; i++)
        {
            var fade = T.Min(Depth(squares[i], inverseEdge) * inverseTypical, T.All(1));
            fades[i] = T.Select(neighbours.IsNotOf(variable, i), fades[i], T.Select(areAllOnEdge, T.All(1), fade));
        }
    }

    /// <summary>
    /// The squared distance to the edge: a mean of the neighbours' that leans to the far ones. The farthest alone would
    /// put a crease in the surface wherever that neighbour changes. The places that a radius leaves unfilled count as
    /// lying on it.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private T SquaredEdge(int variable, SampleIndex index, T* squares)
    {
        var members = default(T);
        var lower = default(T);
        var higher = default(T);
        for (var i = 0; i < neighbours.Count; i++)
        {
            var member = neighbours.OneIfOf(variable, i);
            var weight = member * squares[i] * squares[i] * squares[i] * squares[i];
            members += member;
            lower += weight;
            higher = T.MultiplyAdd(weight, squares[i], higher);
        }

        var radius = double.IsFinite(index.Radius) ? index.Radius * index.Radius : 0;
        var unfilled = (T.All(index.FullSize) - members) * T.All(Math.Pow(radius, 4));
        return T.MultiplyAdd(unfilled, T.All(radius), higher) / (lower + unfilled);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Depth(T square, T inverseEdge) => T.Max(T.All(1) - (square * inverseEdge), default);
}
