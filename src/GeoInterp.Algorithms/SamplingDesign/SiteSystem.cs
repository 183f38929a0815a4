using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The kriging system of some places of a list, the same in every lane, with others of the list as its targets. Threads
/// that load the same sites may share their factor. Per-thread scratch.
/// </summary>
internal sealed unsafe class SiteSystem<T>
    where T : unmanaged, ILanes<T>
{
    private readonly double[][] _axes;
    private readonly double[][] _drifts;
    private readonly Neighbours<T> _sites;
    private readonly Factorisation<T> _factor;
    private readonly Outcome[] _outcomes = new Outcome[T.Count];
    private readonly CancellationToken _cancellation;

    public SiteSystem(KrigingData data, CancellationToken cancellation, SharedFactor? shared = null)
    {
        _axes = data.Samples.Axes;
        _drifts = data.Columns;
        _cancellation = cancellation;
        _sites = new(data.Samples, _drifts);
        Local = new(_sites, data.Samples.Frame.Extent);
        Local.Use(data.Model);
        _factor = new(Local, shared);
        Drift = new(data, _sites);
        Algebra = new(_sites, Drift, 1);
    }

    public int Count => _sites.Count;

    public LocalSystem<T> Local { get; }

    public Drift<T> Drift { get; }

    public KrigingAlgebra<T> Algebra { get; }

    public Outcome Load(ReadOnlySpan<int> sites)
    {
        _sites.LoadAll(sites);
        _factor.Compute(_outcomes, _cancellation);
        Drift.Reserve();
        new Span<T>(Drift.Residuals, Count).Clear();
        Drift.Prepare(_factor, _outcomes);
        return _outcomes[0];
    }

    /// <summary>
    /// For each lane's worth of targets, writes their positions to <paramref name="points"/>, and y and then g of
    /// <see cref="KrigingAlgebra{T}"/> to <paramref name="rows"/>. The last target fills any spare lanes.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public void Whiten(ReadOnlySpan<int> targets, T* points, T* rows, bool sharesNugget)
    {
        var groups = (targets.Length + T.Count - 1) / T.Count;
        var width = (nint)Count + Drift.Count;
        var externals = stackalloc T[_drifts.Length + 1];
        for (var group = 0; group < groups; group++)
        {
            var origin = points + (group * _axes.Length);
            var row = rows + (group * width);
            Gather(_axes, targets[(group * T.Count)..], origin);
            Gather(_drifts, targets[(group * T.Count)..], externals);
            Local.FillTargetRow(origin, 0, row);
            if (sharesNugget)
            {
                Local.AddNugget(default, Count, row);
            }

            if (Drift.HasTrend)
            {
                Drift.Place(origin, null, default, default);
            }

            Drift.Solve(0, externals, row + Count);
        }

        for (var group = 0; group < groups; group += 2)
        {
            _factor.Forward(rows + (group * width), rows + (Math.Min(group + 1, groups - 1) * width));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Gather(double[][] columns, ReadOnlySpan<int> targets, T* lanes)
    {
        for (var column = 0; column < columns.Length; column++)
        {
            for (var lane = 0; lane < T.Count; lane++)
            {
                Lanes.Lane(lanes + column, lane) = columns[column][targets[Math.Min(lane, targets.Length - 1)]];
            }
        }
    }
}
