namespace GeoInterp.Algorithms;

/// <summary>The factor of one large system, which every lane reads. It is built a panel of rows at a time.</summary>
internal sealed unsafe class SharedFactor
{
    private readonly AlignedBuffer<double> _entries = new();

    public double* Entries => _entries.Start;

    /// <summary>How the latest build went. Null before the first.</summary>
    public Outcome? Outcome { get; private set; }

    /// <summary>Every lane of the system must hold the same neighbours.</summary>
    public void Build<T>(LocalSystem<T> system, T* scratch, CancellationToken cancellation)
        where T : unmanaged, ILanes<T>
    {
        var step = 0;
        while (step < Jitter.Shares.Length && !TryBuild(system, scratch, Jitter.Shares[step], cancellation))
        {
            step++;
        }

        Outcome = Jitter.OutcomeAt(step);
    }

    public bool TryBuild<T>(LocalSystem<T> system, T* scratch, double jitter, CancellationToken cancellation)
        where T : unmanaged, ILanes<T>
    {
        var size = system.Neighbours.Count;
        _entries.Reserve(Triangular.RowStart(size));
        for (var start = 0; start < size; start += 2 * T.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            var end = Math.Min(size, start + (2 * T.Count));
            FillPanel(system, start, end, scratch);
            FillPanel(system, start + T.Count, end, scratch + size);
            Triangular.Forward(Entries, scratch, scratch + size, 0, start);
            for (var i = start; i < end; i++)
            {
                var (half, lane) = Math.DivRem(i - start, T.Count);
                var diagonal = system.Diagonal(i, T.All(jitter));
                if (!TakeRow(i, (double*)(scratch + (half * size)) + lane, T.Count, Lanes.Lane(&diagonal, 0)))
                {
                    return false;
                }

                Triangular.Forward(Entries, scratch, scratch + size, i, i + 1);
            }
        }

        return true;
    }

    /// <summary>The matrix's rows from <paramref name="first"/>, one to a lane.</summary>
    private static void FillPanel<T>(LocalSystem<T> system, int first, int end, T* rows)
        where T : unmanaged, ILanes<T>
    {
        var origin = stackalloc T[Space.MaxDimensions];
        var shifts = stackalloc T[system.ShiftColumns];
        var variable = default(T);
        for (var lane = 0; lane < T.Count; lane++)
        {
            var row = Math.Min(first + lane, end - 1);
            Lanes.Lane(&variable, lane) = system.Joint is null ? 0 : Lanes.Lane(system.Neighbours.Variables + row, 0);
            for (var column = 0; column < system.ShiftColumns; column++)
            {
                Lanes.Lane(shifts + column, lane) = Lanes.Lane(system.ShiftColumn(column) + row, 0);
            }

            for (var axis = 0; axis < system.Neighbours.Dimensions; axis++)
            {
                Lanes.Lane(origin + axis, lane) = Lanes.Lane(system.Neighbours.Point(row) + axis, 0);
            }
        }

        system.FillSampleRow(origin, variable, shifts, 1, end, rows);
    }

    private bool TakeRow(int index, double* solved, int stride, double diagonal)
    {
        var row = Entries + Triangular.RowStart(index);
        var explained = 0.0;
        for (var k = 0; k < index; k++)
        {
            row[k] = solved[k * stride];
            explained += row[k] * row[k];
        }

        row[index] = 1 / Math.Sqrt(diagonal - explained);
        return diagonal - explained > diagonal * Triangular.LeastPivot;
    }
}
