using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Collocated co-kriging without a system for each target. The collocated variables are kriged at the target like
/// the first; then each one's known error corrects the others by regression. Per-thread scratch.
/// </summary>
/// <remarks>The variable in slot 0 is the first, and the others are the collocated ones.</remarks>
internal sealed unsafe class Collocation<T>(int[] slots, TargetRows<T> targets, KrigingAlgebra<T> algebra)
    where T : unmanaged, ILanes<T>
{
    /// <summary>An error variance below this share of the variable's own is that of a target on a sample.</summary>
    private const double Negligible = 1e-10;

    private readonly AlignedBuffer<T> _buffer = new(2 * slots.Length * (slots.Length + 1));

    /// <summary>The centred values that are known at the target, by slot. A correction overwrites them.</summary>
    public T* Values => _buffer.Start;

    /// <summary>The factors by which the variables' errors add up to the one that the correction leaves.</summary>
    public T* Factors => Mixture(0);

    private T* OwnVariances => _buffer.Start + slots.Length;

    /// <summary>Corrects the first variable's result. <paramref name="rows"/> holds y for each slot in turn.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Correct(T* rows, int width, T x, T y, ref KrigingResult<T> result)
    {
        Values[0] = default;
        Errors(0)[0] = result.Variance;
        for (var a = 1; a < slots.Length; a++)
        {
            Values[a] -= algebra.Krige(a, rows + (a * width)).Estimate;
            OwnVariances[a] = targets.OwnCovariance(slots[a], slots[a], x, y);
            for (var b = 0; b <= a; b++)
            {
                Errors(a)[b] = Errors(b)[a] =
                    targets.OwnCovariance(slots[a], slots[b], x, y)
                    - Triangular.Dot(rows + (a * width), rows + (b * width), width)
                    + Triangular.Dot(algebra.Excess(a), algebra.Excess(b), algebra.Terms);
            }
        }

        Regress();
        result.Estimate += default(T) - Values[0];
        result.Variance = Errors(0)[0];
        for (var slot = 1; slot < slots.Length; slot++)
        {
            result.Multiplier += Factors[slot] * Triangular.Dot(algebra.Basis(0), algebra.Excess(slot), algebra.Terms);
        }
    }

    /// <summary>Takes each known error, from the last, out of the errors of the variables before it.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Regress()
    {
        var count = slots.Length;
        for (var entry = 0; entry < count * count; entry++)
        {
            Mixture(0)[entry] = T.All(entry % (count + 1) == 0 ? 1 : 0);
        }

        for (var known = count - 1; known > 0; known--)
        {
            var pivot = Errors(known)[known];
            var isNegligible = T.LessOrEqual(pivot, OwnVariances[known] * T.All(Negligible));
            var inverse = T.Select(isNegligible, default, T.All(-1) / pivot);
            for (var other = 0; other < known; other++)
            {
                var factor = Errors(other)[known] * inverse;
                Triangular.AddMultiple(factor, Errors(known), Errors(other), known);
                Triangular.AddMultiple(factor, Mixture(known), Mixture(other), count);
                Values[other] = T.MultiplyAdd(factor, Values[known], Values[other]);
            }
        }
    }

    /// <summary>A row of the covariances of the kriging errors.</summary>
    private T* Errors(int slot) => _buffer.Start + ((2 + slot) * slots.Length);

    private T* Mixture(int slot) => Errors(slots.Length + slot);
}
