using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>From a target's row to its estimate and variance. Per-thread scratch.</summary>
/// <remarks>
/// With K = LLᵀ and the <see cref="Drift{T}"/> L⁻¹F = QR, everything is a dot product:
/// <code>
/// y  L⁻¹ × the target's covariances    g  R⁻ᵀ × the target's basis    estimate = y·r + g·m
/// r  L⁻¹ × the values' residuals       t  g − Qᵀy                     variance = C(0) − y·y + t·t
/// m  Qᵀ L⁻¹ × the values                                              Lᵀ × weights = y + Qt
/// </code>
/// </remarks>
internal sealed unsafe class KrigingAlgebra<T>(Neighbours<T> neighbours, Drift<T> drift, int variables)
    where T : unmanaged, ILanes<T>
{
    /// <summary>A term is lost with the sample that is left out when it explains all but this share of it.</summary>
    private const double LeastUnexplained = 1e-9;

    private readonly AlignedBuffer<T> _buffer = new(2 * variables * drift.Count);

    public int Terms => drift.Count;

    /// <summary>The vector g of a slot: the first variable's, or a collocated one's.</summary>
    public T* Basis(int slot) => _buffer.Start + (2 * slot * drift.Count);

    /// <summary>The vector t of a slot.</summary>
    public T* Excess(int slot) => Basis(slot) + drift.Count;

    /// <summary>Returns the centred estimate, and the variance less C(0).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public KrigingResult<T> Krige(int slot, T* y)
    {
        var basis = Basis(slot);
        var excess = Excess(slot);
        var (squares, estimate) = Project(y, excess);
        var result = new KrigingResult<T>(estimate, default(T) - squares, default);
        for (var term = 0; term < drift.Count; term++)
        {
            var t = basis[term] - excess[term];
            excess[term] = t;
            result.Estimate = T.MultiplyAdd(basis[term], drift.Means[term], result.Estimate);
            result.Variance = T.MultiplyAdd(t, t, result.Variance);
            result.Multiplier = T.MultiplyAdd(basis[term], t, result.Multiplier);
        }

        return result;
    }

    /// <summary>
    /// The error of a sample when it is left out follows from the inverse's diagonal (Dubrule, 1983), here with y from
    /// a row that marks the sample. Returns the error in place of the estimate.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public KrigingResult<T> LeaveOut(T* y)
    {
        var excess = Excess(0);
        var (squares, residual) = Project(y, excess);
        var left = squares;
        var kept = T.All(1);
        var multiplier = default(T);
        for (var term = 0; term < drift.Count; term++)
        {
            var part = excess[term];
            var isLost = T.LessOrEqual(left - (part * part), squares * T.All(term == 0 ? 0 : LeastUnexplained));
            kept = T.Select(isLost, default, kept);
            left -= kept * part * part;
            residual = T.MultiplyAdd(part - (kept * part), drift.Means[term], residual);
            multiplier = T.MultiplyAdd(kept * part, Basis(0)[term], multiplier);
            excess[term] = default(T) - (kept * part);
        }

        var variance = T.All(1) / left;
        return new(default(T) - (residual * variance), variance, multiplier * variance);
    }

    /// <summary>Adds a multiple of y + Qt.</summary>
    [MethodImpl(Lanes.Hot)]
    public void AddWeights(T multiple, int slot, T* y, T* weights)
    {
        Triangular.AddMultiple(multiple, y, weights, neighbours.Count);
        for (var term = 0; term < drift.Count; term++)
        {
            Triangular.AddMultiple(multiple * Excess(slot)[term], drift.Column(term), weights, neighbours.Count);
        }
    }

    /// <summary>Writes Qᵀy, and returns y·y and y·r.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (T Squares, T Residual) Project(T* y, T* parts)
    {
        var residuals = drift.Residuals;
        var first = drift.Column(0);
        var squares = default(T);
        var residual = default(T);
        var part = default(T);
        var count = neighbours.Count;
        for (nint i = 0; i < count; i++)
        {
            squares = T.MultiplyAdd(y[i], y[i], squares);
            residual = T.MultiplyAdd(y[i], residuals[i], residual);
            part = T.MultiplyAdd(y[i], first[i], part);
        }

        parts[0] = part;
        for (var term = 1; term < drift.Count; term++)
        {
            parts[term] = Triangular.Dot(y, drift.Column(term), count);
        }

        return (squares, residual);
    }
}
