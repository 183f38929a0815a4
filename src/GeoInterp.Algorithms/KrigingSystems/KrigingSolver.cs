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
    private readonly Collocation<T>? _collocation;
    private readonly Taper<T>? _taper;
    private readonly AlignedBuffer<T> _rows = new();
    private readonly AlignedBuffer<T> _small;
    private readonly bool _needsWeights;
    private readonly double _varianceFactor;

    /// <summary>The variables that are kriged at a target: the first, and those that are collocated.</summary>
    private readonly int[] _slots;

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
        _centring = new(data, Neighbours);
        _drift = new(data, Neighbours);
        _targets = new(data, _system);
        _algebra = new(Neighbours, _drift, _slots.Length);
        _collocation = _slots.Length > 1 ? new(_slots, _targets, _algebra) : null;
        _weights = new(data, _system, _factor, Rows);
        _small = new(_drift.Externals + (Rows * _slots.Length));
        _needsWeights =
            _taper is not null
            || data.Kriging.NonNegativeWeights
            || (data.Kriging.NeedsLagrangeTerm && _system.IsShifted);
        _varianceFactor = data.Kriging.Model.IsZero ? 0 : 1;
    }

    /// <summary>A smooth window depends on the target. With a search of its own, no two targets share a set.</summary>
    protected override bool PreparesEachTarget => _taper is not null || _data.OwnSearch is not null;

    private T* Externals => _small.Start;

    public override void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
    {
        base.Estimate(batch, count, cancellation);
        if (!Interpolant.LeavesOut && batch.Targets?.Measured is { } measured)
        {
            for (var i = 0; i < count; i++)
            {
                batch.Variances[i] += measured.ErrorOf(batch.Ids[i], _data.Kriging.Model.Error);
            }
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
        _targets.Begin();
        _weights.Reserve();
        _drift.Reserve();
        _centring.Prepare(_drift.Residuals);
        _drift.Prepare(_factor, LaneOutcomes);
    }

    [MethodImpl(Lanes.Hot)]
    protected override void EstimateRound(TargetBatch batch)
    {
        var needsWeights = _needsWeights || batch.SampleWeights is not null || batch.Weights is not null;
        if (Interpolant.LeavesOut)
        {
            LeaveOut(batch, RowsInUse, needsWeights);
        }
        else
        {
            Krige(batch, RowsInUse, needsWeights);
        }
    }

    protected override SampleWeights Explain(int row, int lane, int[] members)
    {
        var weights = new double[members.Length];
        var collocated = _slots.Length > 1 ? new double[_slots.Length - 1] : [];
        Lanes.CopyLane(_weights.Row(row), lane, weights);
        Lanes.CopyLane(CollocatedWeights(row), lane, collocated);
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
        for (var i = 0; i < Neighbours.Count; i++)
        {
            weights[i] = (float)Lanes.Lane(found + i, lane);
        }
    }

    /// <summary>Estimates the targets of a round.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Krige(TargetBatch batch, int rows, bool needsWeights)
    {
        var isOnSample = false;
        for (var row = 0; row < rows; row++)
        {
            var (x, y) = BlockCentre(batch, row);
            for (var slot = 0; slot < _slots.Length; slot++)
            {
                isOnSample |= _targets.Fill(_slots[slot], Origin(row), x, y, Row(slot, row));
            }
        }

        for (var slot = 0; slot < _slots.Length; slot++)
        {
            _factor.Forward(Row(slot, 0), Row(slot, rows - 1));
        }

        for (var row = 0; row < rows; row++)
        {
            var (x, y) = BlockCentre(batch, row);
            FillBases(row, x, y, batch);
            var result = _algebra.Krige(0, Row(0, row));
            result.Variance += _targets.OwnCovariance(0, 0, x, y);
            if (_collocation is not null)
            {
                GatherCollocated(batch, row, _collocation.Values);
                _collocation.Correct(Row(0, row), Neighbours.Count, x, y, ref result);
            }

            if (needsWeights)
            {
                Weigh(row, T.All(1), null, ref result);
            }

            var centre = _data.Kriging.VaryingMean is null ? _centring.Centres[0] : Gather(batch.Covariates[0], row);
            Store(row, _targets.HasMean ? centre : default, result);
        }

        if (isOnSample)
        {
            HonourSamples(rows);
        }
    }

    /// <summary>Estimates each target of a round, which is one of its own neighbours, from the others.</summary>
    [MethodImpl(Lanes.Hot)]
    private void LeaveOut(TargetBatch batch, int rows, bool needsWeights)
    {
        var measured = stackalloc T[Rows];
        for (var row = 0; row < rows; row++)
        {
            measured[row] = _targets.MarkLeftOut(Origin(row), Marks(row));
            new Span<T>(Marks(row), Neighbours.Count).CopyTo(new Span<T>(Row(0, row), Neighbours.Count));
        }

        _factor.Forward(Row(0, 0), Row(0, rows - 1));
        for (var row = 0; row < rows; row++)
        {
            var (x, y) = BlockCentre(batch, row);
            FillBases(row, x, y, batch);
            var result = _algebra.LeaveOut(Row(0, row));
            if (needsWeights)
            {
                Weigh(row, default(T) - result.Variance, Marks(row), ref result);
            }

            Store(row, measured[row], result);
        }
    }

    /// <summary>The coordinates of a row's blocks. Points need only their <c>Origin</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (T X, T Y) BlockCentre(TargetBatch batch, int row) =>
        _targets.Block is null ? default : (Gather(batch.X, row), Gather(batch.Y, row));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Row(int slot, int row) => _rows.Start + ((nint)((row * (_slots.Length + 1)) + slot) * Neighbours.Count);

    /// <summary>A row with 1 at the sample that is left out, and 0 at the others.</summary>
    private T* Marks(int row) => Row(_slots.Length, row);

    private T* CollocatedWeights(int row) => _small.Start + _drift.Externals + (row * _slots.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FillBases(int row, T x, T y, TargetBatch batch)
    {
        if (!_targets.HasMean)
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

    [MethodImpl(Lanes.Hot)]
    private void GatherCollocated(TargetBatch batch, int row, T* centred)
    {
        for (var slot = 1; slot < _slots.Length; slot++)
        {
            centred[slot] = Gather(batch.Covariates[^(_slots.Length - slot)], row) - _centring.Centres[_slots[slot]];
        }
    }

    /// <summary>Finds the weights of a row. <paramref name="marks"/> is null unless a sample is left out.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Weigh(int row, T multiple, T* marks, ref KrigingResult<T> result)
    {
        new Span<T>(_weights.Row(row), Neighbours.Count).Clear();
        _algebra.AddWeights(multiple, 0, Row(0, row), _weights.Row(row));
        if (_collocation is not null)
        {
            for (var slot = 1; slot < _slots.Length; slot++)
            {
                _algebra.AddWeights(_collocation.Factors[slot], slot, Row(slot, row), _weights.Row(row));
                CollocatedWeights(row)[slot - 1] = default(T) - _collocation.Factors[slot];
            }
        }

        _weights.Finish(row, marks, _centring.Values, ref result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(int row, T centre, in KrigingResult<T> result)
    {
        var isSound = T.LessOrEqual(_system.Scale * T.All(NegativeVariance), result.Variance);
        Estimates[row] = T.Select(isSound, centre + result.Estimate, T.All(double.NaN));
        Variances[row] = T.Max(result.Variance, default) * T.All(_varianceFactor);
        Multipliers[row] = result.Multiplier * T.All(_varianceFactor);
    }

    /// <summary>Gives a target on an exact sample that sample's value and all the weight, with no rounding.</summary>
    private void HonourSamples(int rows)
    {
        for (var slot = 0; slot < rows * T.Count; slot++)
        {
            var (row, lane) = Math.DivRem(slot, T.Count);
            var neighbour = Neighbours.ExactSampleAt(Origin(row), lane);
            if (neighbour >= 0)
            {
                Lanes.Lane(Estimates + row, lane) = Lanes.Lane(Neighbours.Values + neighbour, lane);
                Lanes.Lane(Variances + row, lane) = Lanes.Lane(Multipliers + row, lane) = 0;
                ClearLane(_weights.Row(row), Neighbours.Count, lane);
                ClearLane(CollocatedWeights(row), _slots.Length - 1, lane);
                Lanes.Lane(_weights.Row(row) + neighbour, lane) = 1;
            }
        }
    }

    private static void ClearLane(T* vectors, int count, int lane)
    {
        for (var i = 0; i < count; i++)
        {
            Lanes.Lane(vectors + i, lane) = 0;
        }
    }
}
