using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Kernels on a Cholesky factor that is packed row by row, with reciprocals on its diagonal. Its entries are lanes
/// when each lane has its own system, and doubles when all lanes share one.
/// </summary>
internal static unsafe class Triangular
{
    /// <summary>A pivot this small beside its diagonal entry is mostly rounding error.</summary>
    public const double LeastPivot = 1e-12;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint RowStart(nint row) => (row * (row + 1)) >> 1;

    /// <summary>Forward substitution of two vectors in place, over a range of rows. They may be the same.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Forward<T, TEntry>(TEntry* factor, T* a, T* b, nint from, nint to)
        where T : unmanaged, ILanes<T>
        where TEntry : unmanaged
    {
        var j = from;
        var row0 = factor + RowStart(j);
        for (; j + 4 <= to; j += 4)
        {
            var row1 = row0 + j + 1;
            var row2 = row1 + j + 2;
            var row3 = row2 + j + 3;
            T a0 = default,
                a1 = default,
                a2 = default,
                a3 = default;
            T b0 = default,
                b1 = default,
                b2 = default,
                b3 = default;
            for (nint k = 0; k < j; k++)
            {
                var ak = a[k];
                var bk = b[k];
                Accumulate(row0 + k, ak, bk, ref a0, ref b0);
                Accumulate(row1 + k, ak, bk, ref a1, ref b1);
                Accumulate(row2 + k, ak, bk, ref a2, ref b2);
                Accumulate(row3 + k, ak, bk, ref a3, ref b3);
            }

            Finish(row0 + j, a + j, b + j, ref a0, ref b0);
            Accumulate(row1 + j, a0, b0, ref a1, ref b1);
            Accumulate(row2 + j, a0, b0, ref a2, ref b2);
            Accumulate(row3 + j, a0, b0, ref a3, ref b3);
            Finish(row1 + j + 1, a + j + 1, b + j + 1, ref a1, ref b1);
            Accumulate(row2 + j + 1, a1, b1, ref a2, ref b2);
            Accumulate(row3 + j + 1, a1, b1, ref a3, ref b3);
            Finish(row2 + j + 2, a + j + 2, b + j + 2, ref a2, ref b2);
            Accumulate(row3 + j + 2, a2, b2, ref a3, ref b3);
            Finish(row3 + j + 3, a + j + 3, b + j + 3, ref a3, ref b3);
            row0 = row3 + j + 4;
        }

        for (; j < to; row0 += ++j)
        {
            T sumA = default,
                sumB = default;
            for (nint k = 0; k < j; k++)
            {
                Accumulate(row0 + k, a[k], b[k], ref sumA, ref sumB);
            }

            Finish(row0 + j, a + j, b + j, ref sumA, ref sumB);
        }
    }

    /// <summary>Factorises a matrix in each lane in place. Returns 1 in the lanes where it is singular.</summary>
    [MethodImpl(Lanes.Hot)]
    public static T Cholesky<T>(T* matrix, int size)
        where T : unmanaged, ILanes<T>
    {
        var singular = default(T);
        for (nint i = 0; i < size; i += 2)
        {
            var a = matrix + RowStart(i);
            var b = i + 1 < size ? a + i + 1 : a;
            Forward(matrix, a, b, 0, i);
            T aa = default,
                ab = default,
                bb = default;
            for (nint k = 0; k < i; k++)
            {
                aa = T.MultiplyAdd(a[k], a[k], aa);
                ab = T.MultiplyAdd(a[k], b[k], ab);
                bb = T.MultiplyAdd(b[k], b[k], bb);
            }

            Pivot(a + i, aa, ref singular);
            if (b != a)
            {
                b[i] = (b[i] - ab) * a[i];
                Pivot(b + i + 1, T.MultiplyAdd(b[i], b[i], bb), ref singular);
            }
        }

        return singular;
    }

    [MethodImpl(Lanes.Hot)]
    public static void Backward<T, TEntry>(TEntry* factor, T* vector, int size)
        where T : unmanaged, ILanes<T>
        where TEntry : unmanaged
    {
        for (nint i = size - 1; i >= 0; i--)
        {
            var row = factor + RowStart(i);
            vector[i] *= Load<T, TEntry>(row + i);
            var negated = default(T) - vector[i];
            for (nint k = 0; k < i; k++)
            {
                vector[k] = T.MultiplyAdd(negated, Load<T, TEntry>(row + k), vector[k]);
            }
        }
    }

    /// <summary>Multiplies a vector by Lᵀ in place, which undoes <see cref="Backward"/>.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void MultiplyTransposed<T, TEntry>(TEntry* factor, T* vector, int size)
        where T : unmanaged, ILanes<T>
        where TEntry : unmanaged
    {
        for (nint i = 0; i < size; i++)
        {
            var row = factor + RowStart(i);
            var own = vector[i];
            for (nint k = 0; k < i; k++)
            {
                vector[k] = T.MultiplyAdd(own, Load<T, TEntry>(row + k), vector[k]);
            }

            vector[i] = own / Load<T, TEntry>(row + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple<T>(T multiple, T* source, T* sums, int count)
        where T : unmanaged, ILanes<T>
    {
        for (nint i = 0; i < count; i++)
        {
            sums[i] = T.MultiplyAdd(multiple, source[i], sums[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Dot<T>(T* a, T* b, int count)
        where T : unmanaged, ILanes<T>
    {
        var sum = default(T);
        for (nint i = 0; i < count; i++)
        {
            sum = T.MultiplyAdd(a[i], b[i], sum);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pivot<T>(T* diagonal, T explained, ref T singular)
        where T : unmanaged, ILanes<T>
    {
        var pivot = *diagonal - explained;
        singular = T.Select(T.LessOrEqual(pivot, *diagonal * T.All(LeastPivot)), T.All(1), singular);
        *diagonal = T.All(1) / T.Sqrt(pivot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate<T, TEntry>(TEntry* entry, T a, T b, ref T sumA, ref T sumB)
        where T : unmanaged, ILanes<T>
        where TEntry : unmanaged
    {
        var factor = Load<T, TEntry>(entry);
        T.AddProduct(ref sumA, factor, a);
        T.AddProduct(ref sumB, factor, b);
    }

    /// <summary>Turns two sums into their solved entries, and stores them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Finish<T, TEntry>(TEntry* diagonal, T* a, T* b, ref T sumA, ref T sumB)
        where T : unmanaged, ILanes<T>
        where TEntry : unmanaged
    {
        var inverse = Load<T, TEntry>(diagonal);
        sumA = (*a - sumA) * inverse;
        sumB = (*b - sumB) * inverse;
        *a = sumA;
        *b = sumB;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Load<T, TEntry>(TEntry* entry)
        where T : unmanaged, ILanes<T>
        where TEntry : unmanaged => typeof(TEntry) == typeof(double) ? T.All(*(double*)entry) : *(T*)entry;
}
