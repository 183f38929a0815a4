using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>The Fourier transform of a real array whose sides are powers of two. Per-thread scratch.</summary>
internal sealed class Fourier(int columns, int rows)
{
    private readonly (double Sin, double Cos)[] _turns = TwiddleFactors(Math.Max(columns, rows));
    private readonly AlignedBuffer<double> _lines = new(
        2L * Math.Max(columns, rows) * Math.Max(Lanes512.Count, LanesAny.Count)
    );

    /// <summary>The array row by row, which the transform replaces by the real parts of the result.</summary>
    public double[] Real { get; } = new double[columns * rows];

    public double[] Imaginary { get; } = new double[columns * rows];

    /// <summary>Transforms the array, finishing only the first <paramref name="wantedRows"/> of the result.</summary>
    public void Transform(int wantedRows)
    {
        Array.Clear(Imaginary);
        Pass(rows, columns, columns, 1);
        Pass(columns, 1, wantedRows, columns);
    }

    private static (double Sin, double Cos)[] TwiddleFactors(int length) =>
        [.. Enumerable.Range(0, length / 2).Select(step => double.SinCosPi(-2.0 * step / length))];

    private void Pass(int length, int step, int lines, int lineStep)
    {
        if (Lanes.Prefer512)
        {
            Pass<Lanes512>(length, step, lines, lineStep);
        }
        else
        {
            Pass<LanesAny>(length, step, lines, lineStep);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private unsafe void Pass<T>(int length, int step, int lines, int lineStep)
        where T : unmanaged, ILanes<T>
    {
        var work = (T*)_lines.Start;
        var (real, imaginary) = (Real, Imaginary);
        for (var first = 0; first < lines; first += T.Count)
        {
            var used = Math.Min(T.Count, lines - first);
            for (int i = 0, reversed = 0; i < length; i++)
            {
                for (int lane = 0, at = (i * step) + (first * lineStep); lane < used; lane++, at += lineStep)
                {
                    Lanes.Lane(work + (2 * reversed), lane) = real[at];
                    Lanes.Lane(work + (2 * reversed) + 1, lane) = imaginary[at];
                }

                reversed ^= length - (length >> (BitOperations.TrailingZeroCount(i + 1) + 1));
                reversed &= length - 1;
            }

            Butterflies(work, length);
            for (var i = 0; i < length; i++)
            {
                for (int lane = 0, at = (i * step) + (first * lineStep); lane < used; lane++, at += lineStep)
                {
                    real[at] = Lanes.Lane(work + (2 * i), lane);
                    imaginary[at] = Lanes.Lane(work + (2 * i) + 1, lane);
                }
            }
        }
    }

    /// <summary>Transforms a line in each lane, from real and imaginary pairs in bit-reversed order.</summary>
    [MethodImpl(Lanes.Hot)]
    private unsafe void Butterflies<T>(T* work, int length)
        where T : unmanaged, ILanes<T>
    {
        for (var half = 1; half < length; half *= 2)
        {
            var stride = _turns.Length / half;
            for (var start = 0; start < length; start += 2 * half)
            {
                var a = work + (2 * start);
                var b = a + (2 * half);
                for (var k = 0; k < half; k++, a += 2, b += 2)
                {
                    var (sin, cos) = (T.All(_turns[k * stride].Sin), T.All(_turns[k * stride].Cos));
                    var (real, imaginary) = ((b[0] * cos) - (b[1] * sin), (b[0] * sin) + (b[1] * cos));
                    (b[0], b[1]) = (a[0] - real, a[1] - imaginary);
                    (a[0], a[1]) = (a[0] + real, a[1] + imaginary);
                }
            }
        }
    }
}
