using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>The covariances of a point or a block: with the neighbours, and with itself. Per-thread scratch.</summary>
internal sealed unsafe class TargetRows<T>
    where T : unmanaged, ILanes<T>
{
    private readonly LocalSystem<T> _whole;

    /// <summary>Fills the rows. In factorial kriging it has only the mapped terms, and is never factorised.</summary>
    private readonly LocalSystem<T> _system;
    private readonly BlockSupport<T>?[,] _blocks;
    private readonly bool _sharesNugget;
    private readonly bool _isWhole;

    public TargetRows(KrigingData data, LocalSystem<T> whole)
    {
        var model = data.TargetModel;
        var count = data.Variables.Length;
        _whole = _system = whole;
        _blocks = new BlockSupport<T>?[count, count];
        _isWhole = data.Kriging.Components is null;
        _sharesNugget = count > 1 || !_isWhole || data.Samples.Errors is not null;
        HasMean = data.Kriging.Components is not { HasMean: false };
        if (!_isWhole)
        {
            _system = new(whole.Neighbours, data.Samples.Frame.Extent);
            _system.Use(model);
        }

        if (data.Kriging.Block is { } block)
        {
            int[] used = [0, .. data.Collocated];
            foreach (var (a, b) in from a in used from b in used select (a, b))
            {
                _blocks[a, b] = new(block, data.Samples.Space, _system, new(model.Between(a, b)), model.IsIsotropic);
            }
        }
    }

    public BlockSupport<T>? Block => _blocks[0, 0];

    /// <summary>Whether the mean is part of what is estimated. Where it is not, the weights sum to 0.</summary>
    public bool HasMean { get; }

    /// <summary>Call after the whole system has begun. Its shifts drop out of weights that sum to 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin()
    {
        if (_isWhole)
        {
            return;
        }

        _system.Begin();
        if (HasMean)
        {
            var count = _whole.Neighbours.Count;
            new Span<T>(_whole.Shifts, count).CopyTo(new Span<T>(_system.Shifts, count));
        }
    }

    /// <summary>Fills a row, and says whether some lane lies on a sample of what is estimated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Fill(int variable, T* origin, T x, T y, T* row)
    {
        if (Block is { } block)
        {
            block.FillRow(variable, origin, x, y, row);
            return false;
        }

        var neighbours = _system.Neighbours;
        _system.FillTargetRow(origin, variable, row);
        var nearest = T.All(double.PositiveInfinity);
        for (var i = 0; i < neighbours.Count; i++)
        {
            nearest = T.Min(nearest, neighbours.SquaredDistance(i));
        }

        var isOnSample = T.LessOrEqual(nearest, T.All(neighbours.SquaredResolution)).Any;
        if (isOnSample && _sharesNugget)
        {
            _system.AddNugget(T.All(variable), neighbours.Count, row);
        }

        return isOnSample && _isWhole;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T OwnCovariance(int a, int b, T x, T y) =>
        _blocks[a, b] is { } block
            ? block.OwnCovariance(x, y) + T.All(_system.Joint?.AddedSill(a, b) ?? 0)
            : T.All(_system.Joint?.AtZero(a, b) ?? _system.PointVariance);

    /// <summary>Marks the neighbour that is the target itself, and returns its value.</summary>
    [MethodImpl(Lanes.Hot)]
    public T MarkLeftOut(T* origin, T* row)
    {
        var neighbours = _system.Neighbours;
        var value = default(T);
        neighbours.MeasureFrom(origin, neighbours.Count);
        for (var i = 0; i < neighbours.Count; i++)
        {
            row[i] = T.Select(T.LessOrEqual(neighbours.SquaredDistance(i), default), neighbours.OneIfOf(0, i), default);
            value = T.MultiplyAdd(row[i], neighbours.Values[i], value);
        }

        return value;
    }
}
