using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The kriging variance after each of the last sites of a list, from one system of them all. Per-thread scratch.
/// </summary>
/// <remarks>
/// The factor of the first k sites is the top of the whole factor. So in the terms of <see cref="KrigingAlgebra{T}"/>,
/// with sums over the first k rows, their variance is C(0) − Σy² + uᵀM⁻¹u, where u = g − ΣQᵀy and M = ΣQᵀQ.
/// </remarks>
internal sealed unsafe class NestedVariances<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The first sites cannot fix a term of which they know so much less than all sites do.</summary>
    private const double MostInverseRoot = 1e5;

    private readonly SiteSystem<T> _system;
    private readonly int _first;
    private readonly int _size;
    private readonly AlignedBuffer<T> _factors = new();
    private readonly AlignedBuffer<T> _rows = new();
    private readonly bool[] _isFixed;

    /// <summary>The list of <paramref name="data"/> holds <paramref name="old"/> sites, the new, then cells.</summary>
    public NestedVariances(KrigingData data, int old, int added, CancellationToken cancellation)
    {
        _system = new(data, cancellation, data.Global);
        _first = old;
        _isFixed = new bool[added];
        _system.Load([.. Enumerable.Range(0, old + added)]);
        _size = (int)Triangular.RowStart(_system.Drift.Count);
        FactoriseDrifts();
    }

    /// <summary>For each new site, the weighted sum and the largest of the cells' variances.</summary>
    [MethodImpl(Lanes.Hot)]
    public VarianceSummary[] Sum(ReadOnlySpan<int> cells, ReadOnlySpan<double> weights)
    {
        var width = _system.Count + _system.Drift.Count;
        var added = _isFixed.Length;
        var rows = _rows.Reserve((2L * (width + Space.MaxDimensions)) + (2L * added));
        var points = rows + (2 * width);
        var totals = points + (2 * Space.MaxDimensions);
        new Span<T>(totals, 2 * added).Clear();
        for (var start = 0; start < cells.Length; start += 2 * T.Count)
        {
            var count = Math.Min(2 * T.Count, cells.Length - start);
            _system.Whiten(cells.Slice(start, count), points, rows, sharesNugget: true);
            for (var done = 0; done < count; done += T.Count)
            {
                var weight = default(T);
                weights.Slice(start + done, Math.Min(T.Count, count - done)).CopyTo(new(&weight, T.Count));
                Accumulate(rows + (done == 0 ? 0 : width), weight, totals);
            }
        }

        var summaries = new VarianceSummary[added];
        for (var site = 0; site < added; site++)
        {
            var sum = 0.0;
            var max = 0.0;
            for (var lane = 0; lane < T.Count; lane++)
            {
                sum += Lanes.Lane(totals + (2 * site), lane);
                max = Math.Max(max, Lanes.Lane(totals + (2 * site) + 1, lane));
            }

            summaries[site] = _isFixed[site] ? new(sum, max) : VarianceSummary.Unknown;
        }

        return summaries;
    }

    [MethodImpl(Lanes.Hot)]
    private void Accumulate(T* y, T weight, T* totals)
    {
        var drift = _system.Drift;
        var terms = _system.Drift.Count;
        var u = y + _system.Count;
        var solved = stackalloc T[terms];
        var left = T.All(_system.Local.PointVariance) - Triangular.Dot(y, y, _first);
        for (var term = 0; term < terms; term++)
        {
            u[term] -= Triangular.Dot(drift.Column(term), y, _first);
        }

        for (int site = 0, row = _first; row < _system.Count; site++, row++)
        {
            left -= y[row] * y[row];
            for (var term = 0; term < terms; term++)
            {
                u[term] -= drift.Column(term)[row] * y[row];
                solved[term] = u[term];
            }

            Triangular.Forward(_factors.Start + ((nint)site * _size), solved, solved, 0, terms);
            var variance = T.Max(left + Triangular.Dot(solved, solved, terms), default);
            totals[2 * site] = T.MultiplyAdd(weight, variance, totals[2 * site]);
            totals[(2 * site) + 1] = T.Max(totals[(2 * site) + 1], variance);
        }
    }

    private void FactoriseDrifts()
    {
        var drift = _system.Drift;
        var terms = _system.Drift.Count;
        var matrix = _factors.Reserve((long)_isFixed.Length * _size);
        for (var site = 0; site < _isFixed.Length; site++, matrix += _size)
        {
            for (var a = 0; a < terms; a++)
            {
                var row = matrix + Triangular.RowStart(a);
                for (var b = 0; b <= a; b++)
                {
                    row[b] = Triangular.Dot(drift.Column(a), drift.Column(b), _first + site + 1);
                }

                // A column of zeros, as in simple kriging, has nothing to fix.
                var length = Triangular.Dot(drift.Column(a), drift.Column(a), _system.Count);
                row[a] = T.Select(T.LessOrEqual(length, default), T.All(1), row[a]);
            }

            Triangular.Cholesky(matrix, terms);
            _isFixed[site] = true;
            for (var a = 0; a < terms; a++)
            {
                _isFixed[site] &= Lanes.Lane(matrix + Triangular.RowStart(a) + a, 0) < MostInverseRoot;
            }
        }
    }
}
