using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The covariances of kriging errors, given some sites. All places are indexes into one list. The errors leave out the
/// nugget, which a site lowers at its own point alone. Per-thread scratch.
/// </summary>
internal interface IPosterior
{
    /// <summary>False when the sites cannot tell all terms of the drift apart.</summary>
    bool Condition(ReadOnlySpan<int> sites);

    /// <summary>Sets the cells, and returns their variances.</summary>
    ReadOnlySpan<double> SetCells(ReadOnlySpan<int> cells);

    /// <summary>Sets the places where a site is tried, and returns their variances.</summary>
    ReadOnlySpan<double> SetTrials(ReadOnlySpan<int> trials);

    /// <summary>The covariance of one trial with each cell, valid until the next call.</summary>
    ReadOnlySpan<double> Covariances(int trial);
}

/// <remarks>In the terms of <see cref="KrigingAlgebra{T}"/>, two errors have the covariance C − y·y′ + t·t′.</remarks>
internal sealed unsafe class Posterior<T>(KrigingData data, CancellationToken cancellation) : IPosterior
    where T : unmanaged, ILanes<T>
{
    private readonly SiteSystem<T> _system = new(data, cancellation);
    private readonly Rows _cells = new();
    private readonly Rows _trials = new();
    private readonly AlignedBuffer<T> _scratch = new();

    private int Dimensions => data.Samples.Space.Dimensions;

    /// <summary>The length of y and t together.</summary>
    private int Width => _system.Count + _system.Drift.Count;

    public bool Condition(ReadOnlySpan<int> sites) => _system.Load(sites) != Outcome.FewerTerms;

    public ReadOnlySpan<double> SetCells(ReadOnlySpan<int> cells) => Fill(_cells, cells);

    public ReadOnlySpan<double> SetTrials(ReadOnlySpan<int> trials) => Fill(_trials, trials);

    [MethodImpl(Lanes.Hot)]
    public ReadOnlySpan<double> Covariances(int trial)
    {
        var groups = _cells.Groups;
        var width = Width;
        var (group, lane) = Math.DivRem(trial, T.Count);
        var own = _scratch.Reserve(width + Dimensions + ((1L + Dimensions) * groups));
        var origin = own + width;
        var sums = origin + Dimensions;
        for (var i = 0; i < width; i++)
        {
            var entry = Lanes.Lane(_trials.Vectors.Start + (group * width) + i, lane);
            own[i] = T.All(i < _system.Count ? -entry : entry);
        }

        for (var axis = 0; axis < Dimensions; axis++)
        {
            origin[axis] = T.All(Lanes.Lane(_trials.Points.Start + (group * Dimensions) + axis, lane));
        }

        for (var i = 0; i < groups; i++)
        {
            sums[i] = Triangular.Dot(own, _cells.Vectors.Start + ((nint)i * width), width);
        }

        var lags = new Lags<T>(sums + groups, groups, data.Samples.Space);
        lags.Fill(origin, _cells.Points.Start, groups);
        _system.Local.Covariance.Add(lags, groups, sums);
        return new(sums, _cells.Count);
    }

    [MethodImpl(Lanes.Hot)]
    private ReadOnlySpan<double> Fill(Rows rows, ReadOnlySpan<int> places)
    {
        var width = Width;
        var terms = _system.Drift.Count;
        rows.Count = places.Length;
        var vectors = rows.Vectors.Reserve((long)rows.Groups * width);
        var points = rows.Points.Reserve(rows.Groups * Dimensions);
        var variances = rows.Variances.Reserve(rows.Groups);
        _system.Whiten(places, points, vectors, sharesNugget: false);
        for (var group = 0; group < rows.Groups; group++)
        {
            var y = vectors + ((nint)group * width);
            new Span<T>(y + _system.Count, terms).CopyTo(new(_system.Algebra.Basis(0), terms));
            variances[group] = _system.Algebra.Krige(0, y).Variance + T.All(_system.Local.Covariance.AtZero);
            variances[group] = T.Max(variances[group], default);
            new Span<T>(_system.Algebra.Excess(0), terms).CopyTo(new(y + _system.Count, terms));
        }

        return new(variances, places.Length);
    }

    private sealed class Rows
    {
        public int Count { get; set; }

        public int Groups => (Count + T.Count - 1) / T.Count;

        public AlignedBuffer<T> Points { get; } = new();

        public AlignedBuffer<T> Vectors { get; } = new();

        public AlignedBuffer<T> Variances { get; } = new();
    }
}
