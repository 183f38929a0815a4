using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The factor of a local system: one in each lane, or one for all lanes when it is large. Threads keep that of a
/// window that holds all samples in <paramref name="global"/>. Per-thread scratch.
/// </summary>
internal sealed unsafe class Factorisation<T>(LocalSystem<T> system, SharedFactor? global)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Beyond this, a factor for each lane outgrows the cache.</summary>
    private const int LargestLaneSystem = 128;

    private readonly SharedFactor _shared = global ?? new SharedFactor();
    private readonly AlignedBuffer<T> _panel = new();

    private int Size => system.Neighbours.Count;

    public static bool IsShared(int size) => size > LargestLaneSystem;

    /// <summary>
    /// Factorises the system of the neighbours that are loaded, and tells each lane how it went. See
    /// <see cref="LocalSystem{T}.Begin"/> for <paramref name="fades"/>.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public void Compute(Outcome[] outcomes, CancellationToken cancellation, T* fades = null)
    {
        SystemSize.Check(Size);
        system.Begin(fades);
        if (!IsShared(Size))
        {
            ComputeLanes(outcomes);
            return;
        }

        lock (_shared)
        {
            if (_shared.Outcome is null || global is null)
            {
                _shared.Build(system, _panel.Reserve(2 * Size), cancellation);
            }
        }

        Array.Fill(outcomes, _shared.Outcome ?? Outcome.Failed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Forward(T* a, T* b)
    {
        if (IsShared(Size))
        {
            Triangular.Forward(_shared.Entries, a, b, 0, Size);
        }
        else
        {
            Triangular.Forward(system.Factor, a, b, 0, Size);
        }
    }

    /// <summary>Passes columns that lie one after another through L⁻¹.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Whiten(T* first, int columns)
    {
        for (var column = 0; column < columns; column += 2)
        {
            Forward(first + (column * Size), first + (Math.Min(column + 1, columns - 1) * Size));
        }
    }

    public void MultiplyTransposed(T* vector)
    {
        if (IsShared(Size))
        {
            Triangular.MultiplyTransposed(_shared.Entries, vector, Size);
        }
        else
        {
            Triangular.MultiplyTransposed(system.Factor, vector, Size);
        }
    }

    public void Backward(T* vector)
    {
        if (IsShared(Size))
        {
            Triangular.Backward(_shared.Entries, vector, Size);
        }
        else
        {
            Triangular.Backward(system.Factor, vector, Size);
        }
    }

    /// <summary>Factorises each lane. Only singular ones get jitter, so that no lane depends on the others.</summary>
    [MethodImpl(Lanes.Hot)]
    private void ComputeLanes(Outcome[] outcomes)
    {
        Array.Fill(outcomes, Outcome.Estimated);
        var jitter = default(T);
        for (var step = 1; step <= Jitter.Shares.Length; step++)
        {
            var singular = system.Factorise(jitter);
            if (!T.LessOrEqual(T.All(1), singular).Any)
            {
                return;
            }

            for (var lane = 0; lane < T.Count; lane++)
            {
                if (Lanes.Lane(&singular, lane) > 0)
                {
                    outcomes[lane] = Jitter.OutcomeAt(step);
                    Lanes.Lane(&jitter, lane) = Jitter.Shares[Math.Min(step, Jitter.Shares.Length - 1)];
                }
            }
        }
    }
}
