using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// A slow function of r², such as a Bessel function, replaced by polynomials. There are eight to each doubling of r²,
/// found by its leading bits, and made when first needed.
/// </summary>
internal readonly struct Tabulated(Func<double, double> function) : IScalarShape
{
    private const int Terms = 8;
    private const int DroppedBits = 49;
    private const int LeastPiece = (1023 - 46) * 8;
    private const int Pieces = (46 + 46) * 8;

    private readonly double[]?[] _pieces = new double[Pieces][];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double squared)
    {
        var bits = BitConverter.DoubleToInt64Bits(squared);
        var piece = (int)(bits >> DroppedBits) - LeastPiece;
        if ((uint)piece >= Pieces)
        {
            return function(squared);
        }

        var c = _pieces[piece] ?? Interpolate(piece);
        var t = ((bits & ((1L << DroppedBits) - 1)) * (2.0 / (1L << DroppedBits))) - 1;
        var t2 = t * t;
        var high = (c[7] * t) + c[6];
        return c[0] + (c[1] * t) + (t2 * (c[2] + (c[3] * t))) + (t2 * t2 * (c[4] + (c[5] * t) + (t2 * high)));
    }

    /// <summary>Makes a piece's polynomial by Newton's form on Chebyshev nodes. Racing threads make the same.</summary>
    private double[] Interpolate(int piece)
    {
        var start = BitConverter.Int64BitsToDouble((long)(piece + LeastPiece) << DroppedBits);
        var end = BitConverter.Int64BitsToDouble((long)(piece + LeastPiece + 1) << DroppedBits);
        var nodes = new double[Terms];
        var c = new double[Terms];
        for (var i = 0; i < Terms; i++)
        {
            nodes[i] = double.CosPi((i + 0.5) / Terms);
            c[i] = function(double.Lerp(start, end, 0.5 * (nodes[i] + 1)));
        }

        for (var order = 1; order < Terms; order++)
        {
            for (var i = Terms - 1; i >= order; i--)
            {
                c[i] = (c[i] - c[i - 1]) / (nodes[i] - nodes[i - order]);
            }
        }

        for (var node = Terms - 2; node >= 0; node--)
        {
            for (var i = node; i < Terms - 1; i++)
            {
                c[i] -= nodes[node] * c[i + 1];
            }
        }

        Volatile.Write(ref _pieces[piece], c);
        return c;
    }
}
