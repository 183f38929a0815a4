using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoInterp.Algorithms;

/// <summary>Where the places of a list lie, stretched so that the model is about the same in all directions.</summary>
internal sealed class Positions
{
    public Positions(Samples places, Ellipse? ellipse)
    {
        Axes = ellipse is null ? places.Axes : places.Space.NewAxes(places.Count);
        if (ellipse is { } shape)
        {
            new Stretch(shape).Apply(places.Axes, Axes, places.Count);
        }
    }

    public double[][] Axes { get; }

    public Vector256<double> this[int place]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector256.Create(Axes[0][place], Axes[1][place], Axes.Length > 2 ? Axes[2][place] : 0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Squared(Vector256<double> step) => Vector256.Dot(step, step);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Distance(int a, int b) => Math.Sqrt(Squared(this[a] - this[b]));

    public double[][] Slice(int first, int count) => Array.ConvertAll(Axes, axis => axis[first..(first + count)]);
}
