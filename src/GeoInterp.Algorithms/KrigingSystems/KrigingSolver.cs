using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Every linear kriging: of points and blocks, with any drift and any variables. Per-thread scratch.</summary>
internal sealed unsafe class KrigingSolver<T> : LaneSolver<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A variance this far below zero, as a share of the sill, is more than rounding.</summary>
    private const double NegativeVariance = -1e-6;

    private readonly KrigingData _data;
    private readonly LocalSystem<T> _system;
    private readonly Factorisation<T> _factor;
    private readonly Centring<T> _centring;
    private readonly Drift<T> _drift;
    private readonly TargetRows<T> _targets;
    private readonly KrigingAlgebra<T> _algebra;
    private readonly KrigingWeights<T> _weights;
    private readonly Collocation<T> _collocation;
    private readonly Taper<T>? _taper;
    private readonly ComponentSystem<T>? _component;
    private readonly AlignedBuffer<T> _rows = new();
    private readonly AlignedBuffer<T> _small;
    private readonly bool _needsWeights;
    private readonly double _varianceFactor;

    /// <summary>The variables that are kriged at a target: the first, and those that are collocated.</summary>
    private readonly int[] _slots;

    /// <summary>Whether some target of the latest round lies on a neighbour.</summary>
    private bool _isOnSample;

    public KrigingSolver(Interpolant interpolant, KrigingData data)
        : base(interpolant, new Neighbours<T>(data.Samples, data.Columns))
    {
        _data = data;
        _slots = interpolant.LeavesOut ? [0] : [0, .. data.Collocated];
        _system = new LocalSystem<T>(Neighbours, data.Samples.Frame.Extent);
        _system.Use(data.Model);
        _taper = Taper<T>.Of(Neighbours, data.Indexes, interpolant);
        var isGlobal =
            _taper is null
            && data.OwnSearch is null
            && Array.TrueForAll(data.Indexes, index => index is not { IsGlobal: false });
        _factor = new Factorisation<T>(_system, isGlobal ? data.Global : null);
        _component = data.Kriging.Components is null ? null : new(data, _system);
        _centring = new(data, Neighbours);
        _drift = new(data, Neighbours);
        _targets = new(data, _component?.System ?? _system);
        _algebra = new(Neighbours, _drift, _slots.Length);
        _collocation = new(_slots.Length);
        _weights = new(data, _system, _factor, Rows);
        _small = new(_drift.Externals + (Rows * _slots.Length));
        _needsWeights =
            _taper is not null
            || data.Kriging.NonNegativeWeights
            || (data.Kriging.NeedsLagrangeTerm && _system.IsShifted);
        _varianceFactor = data.Kriging.Model.IsZero ? 0 : 1;
    }

    /// <summary>With a search of its own, no two targets share a set.</summary>
    protected override bool PreparesEachTarget => _taper is not null || _data.OwnSearch is not null;

    private T* Externals => _small.Start;

    public override void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
    {
        base.Estimate(batch, count, cancellation);
        for (var i = 0; !Interpolant.LeavesOut && i < count && batch.Targets?.Measured is { } measured; i++)
        {
            batch.Variances[i] += measured.ErrorOf(batch.Ids[i], _data.Kriging.Model.Error);
        }
    }

    protected override ISearch NewSearch(NeighbourSets sets) =>
        _data.OwnSearch is { } own ? own(sets)
        : _data.Variables.Length == 1 ? base.NewSearch(sets)
        : new JointSearch(_data.Indexes.OfType<SampleIndex>(), Interpolant.MinNeighbours, sets, TargetBatch.Capacity);

    protected override bool FillsAllLanes(int size) => Factorisation<T>.IsShared(size);

    [MethodImpl(Lanes.Hot)]
    protected override void Prepare(CancellationToken cancellation)
    {
        _factor.Compute(LaneOutcomes, cancellation, _taper is null ? null : _taper.Fade(Origin(0)));
        _rows.Reserve(Rows * (_slots.Length + 1L) * Neighbours.Count);
        _component?.Begin();
        _weights.Reserve();
        _drift.Reserve();
        _centring.Prepare(_drift.Residuals);
        _drift.Prepare(_factor, LaneOutcomes);
    }

    [MethodImpl(Lanes.Hot)]
    protected override void EstimateRound(TargetBatch batch)
    {
        var rows = PreparesEachTarget ? 1 : Rows;
        _isOnSample = false;
        var places = stackalloc (T X, T Y)[Rows];
        var leftOut = stackalloc T[Rows];
        for (var row = 0; row < rows; row++)
        {
            places[row] = _targets.Block is null ? default : (Gather(batch.X, row), Gather(batch.Y, row));
            if (Interpolant.LeavesOut)
            {
                leftOut[row] = _targets.FillUnit(Origin(row), Marks(row));
                new Span<T>(Marks(row), Neighbours.Count).CopyTo(new Span<T>(Row(0, row), Neighbours.Count));
                continue;
            }

            for (var slot = 0; slot < _slots.Length; slot++)
            {
                _isOnSample |= _targets.Fill(_slots[slot], Origin(row), places[row].X, places[row].Y, Row(slot, row));
            }
        }

        for (var slot = 0; slot < _slots.Length; slot++)
        {
            _factor.Forward(Row(slot, 0), Row(slot, rows - 1));
        }

        for (var row = 0; row < rows; row++)
        {
            FillBases(row, places[row].X, places[row].Y, batch);
            var result = Interpolant.LeavesOut
                ? _algebra.LeaveOut(Row(0, row))
                : Krige(row, places[row].X, places[row].Y, batch);
            if (_needsWeights || batch.SampleWeights is not null || batch.Weights is not null)
            {
                Weigh(row, ref result);
            }

            var centre =
                Interpolant.LeavesOut ? leftOut[row]
                : _component is { HasMean: false } ? default
                : _data.Kriging.VaryingMean is null ? _centring.Centres[0]
                : Gather(batch.Covariates[0], row);
            var isSound = T.LessOrEqual(_system.Scale * T.All(NegativeVariance), result.Variance);
            Estimates[row] = T.Select(isSound, centre + result.Estimate, T.All(double.NaN));
            Variances[row] = T.Max(result.Variance, default) * T.All(_varianceFactor);
            Multipliers[row] = result.Multiplier * T.All(_varianceFactor);
        }

        if (_isOnSample)
        {
            HonourSamples(rows);
        }
    }

    protected override SampleWeights Explain(int row, int lane, int[] members)
    {
        var weights = new double[members.Length];
        var collocated = _slots.Length > 1 ? new double[_slots.Length - 1] : [];
        if (_isOnSample && SampleUnder(row, lane) is var neighbour and >= 0)
        {
            weights[neighbour] = 1;
        }
        else
        {
            Lanes.CopyLane(_weights.Row(row), lane, weights);
            Lanes.CopyLane(CollocatedWeights(row), lane, collocated);
        }

        var term = Lanes.Lane(Multipliers + row, lane);
        return new KrigedWeights(_data, members, weights, _data.Kriging.IsSimple ? double.NaN : term)
        {
            Collocated = collocated,
            LagrangeTerm = term,
        };
    }

    [MethodImpl(Lanes.Hot)]
    protected override void CopyWeights(int row, int lane, Span<float> weights)
    {
        var found = _weights.Row(row);
        var under = _isOnSample ? SampleUnder(row, lane) : -1;
        for (var i = 0; i < Neighbours.Count; i++)
        {
            weights[i] =
                under < 0 ? (float)Lanes.Lane(found + i, lane)
                : under == i ? 1
                : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Row(int slot, int row) => _rows.Start + ((nint)((slot * Rows) + row) * Neighbours.Count);

    /// <summary>1 at the sample that is left out.</summary>
    private T* Marks(int row) => Row(_slots.Length, row);

    private T* CollocatedWeights(int row) => _small.Start + _drift.Externals + (row * _slots.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FillBases(int row, T x, T y, TargetBatch batch)
    {
        if (_component is { HasMean: false })
        {
            new Span<T>(_algebra.Basis(0), _drift.Count).Clear();
            return;
        }

        for (var external = 0; external < _drift.Externals; external++)
        {
            Externals[external] = Gather(batch.Covariates[external], row);
        }

        if (_drift.HasTrend)
        {
            _drift.Place(Origin(row), _targets.Block, x, y);
        }

        for (var slot = 0; slot < _slots.Length; slot++)
        {
            _drift.Solve(_slots[slot], Externals, _algebra.Basis(slot));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private KrigingResult<T> Krige(int row, T x, T y, TargetBatch batch)
    {
        var result = _algebra.Krige(0, Row(0, row));
        result.Variance += _targets.Own(0, 0, x, y);
        if (_slots.Length > 1)
        {
            Collocate(row, x, y, batch, ref result);
        }

        return result;
    }

    [MethodImpl(Lanes.Hot)]
    private void Collocate(int row, T x, T y, TargetBatch batch, ref KrigingResult<T> result)
    {
        (_collocation.SecondaryResiduals[0], _collocation.Errors(0)[0]) = (default, result.Variance);
        for (var a = 1; a < _slots.Length; a++)
        {
            var known = Gather(batch.Covariates[^(_slots.Length - a)], row) - _centring.Centres[_slots[a]];
            _collocation.SecondaryResiduals[a] = known - _algebra.Krige(a, Row(a, row)).Estimate;
            _collocation.Sizes[a] = _targets.Own(_slots[a], _slots[a], x, y);
            for (var b = 0; b <= a; b++)
            {
                _collocation.Errors(a)[b] = _collocation.Errors(b)[a] =
                    _targets.Own(_slots[a], _slots[b], x, y)
                    - Triangular.Dot(Row(a, row), Row(b, row), Neighbours.Count)
                    + Triangular.Dot(_algebra.Excess(a), _algebra.Excess(b), _drift.Count);
            }
        }

        (var correction, result.Variance) = _collocation.Condition();
        result.Estimate += correction;
        for (var slot = 1; slot < _slots.Length; slot++)
        {
            var blend = _collocation.Blend[slot];
            result.Multiplier += blend * Triangular.Dot(_algebra.Basis(0), _algebra.Excess(slot), _drift.Count);
            CollocatedWeights(row)[slot - 1] = default(T) - blend;
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Weigh(int row, ref KrigingResult<T> result)
    {
        new Span<T>(_weights.Row(row), Neighbours.Count).Clear();
        for (var slot = 0; slot < _slots.Length; slot++)
        {
            var multiple =
                Interpolant.LeavesOut ? default(T) - result.Variance
                : slot == 0 ? T.All(1)
                : _collocation.Blend[slot];
            _algebra.AddWeights(multiple, slot, Row(slot, row), _weights.Row(row));
        }

        _weights.Finish(row, Interpolant.LeavesOut ? Marks(row) : null, _centring.Values, ref result);
    }

    private void HonourSamples(int rows)
    {
        for (var slot = 0; slot < rows * T.Count; slot++)
        {
            var (row, lane) = Math.DivRem(slot, T.Count);
            if (SampleUnder(row, lane) is var neighbour and >= 0)
            {
                Lanes.Lane(Estimates + row, lane) = Lanes.Lane(Neighbours.Values + neighbour, lane);
                Lanes.Lane(Variances + row, lane) = Lanes.Lane(Multipliers + row, lane) = 0;
            }
        }
    }

    private int SampleUnder(int row, int lane) => Neighbours.ExactSampleAt(Origin(row), lane);
}
