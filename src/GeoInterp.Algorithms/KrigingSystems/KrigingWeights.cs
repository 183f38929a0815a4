using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The weights themselves, for the few purposes that need them, and the true variance once they were changed or
/// came from a tapered system. A sample that is left out has the weight −1. Per-thread scratch.
/// </summary>
internal sealed unsafe class KrigingWeights<T>(
    KrigingData data,
    LocalSystem<T> system,
    Factorisation<T> factor,
    int rows
)
    where T : unmanaged, ILanes<T>
{
    private readonly AlignedBuffer<T> _buffer = new();

    private int Count => system.Neighbours.Count;

    public T* Row(int row) => _buffer.Start + ((nint)row * Count);

    public void Reserve() => _buffer.Reserve((rows + 2L) * Count);

    /// <summary>
    /// Turns a row from Lᵀ times the weights into the weights. <paramref name="marks"/> shows a sample that is left
    /// out, and <paramref name="centred"/> holds the values less their mean.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public void Finish(int row, T* marks, T* centred, ref KrigingResult<T> result)
    {
        var weights = Row(row);
        factor.Backward(weights);
        if (data.Kriging.NonNegativeWeights)
        {
            Clip(weights, marks, centred, ref result);
        }

        var noise = default(T);
        if (system.Noise is not null)
        {
            for (var i = 0; i < Count; i++)
            {
                noise = T.MultiplyAdd(weights[i] * weights[i], system.Noise[i], noise);
            }
        }

        result.Variance -= noise;
        result.Multiplier -= noise + Triangular.Dot(weights, system.Shifts, Count);
    }

    /// <summary>
    /// Sets negative weights to 0 and rescales the rest. The best weights leave an error that is uncorrelated with any
    /// change δ that keeps them unbiased, so the variance grows by δᵀKδ.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void Clip(T* weights, T* marks, T* centred, ref KrigingResult<T> result)
    {
        var count = Count;
        var total = default(T);
        var change = Row(rows);
        var clipped = Row(rows + 1);
        for (var i = 0; i < count; i++)
        {
            clipped[i] = T.Max(weights[i], default);
            total += clipped[i];
        }

        // In simple kriging the mean takes the rest of the weight, and must not go negative either.
        var scale = T.All(1) / (data.Kriging.IsSimple ? T.Max(total, T.All(1)) : total);
        for (var i = 0; i < count; i++)
        {
            clipped[i] *= scale;
            var weight = marks is null ? clipped[i] : clipped[i] - marks[i];
            change[i] = weight - weights[i];
            weights[i] = weight;
        }

        result.Estimate += Triangular.Dot(change, centred, count);
        factor.MultiplyTransposed(change);
        factor.MultiplyTransposed(clipped);
        result.Variance += Triangular.Dot(change, change, count);
        result.Multiplier += Triangular.Dot(change, clipped, count);
    }
}
