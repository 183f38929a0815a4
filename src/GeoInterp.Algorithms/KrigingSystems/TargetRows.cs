using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>The covariances of a point or a block: with the neighbours, and with itself. Per-thread scratch.</summary>
internal sealed unsafe class TargetRows<T>
    where T : unmanaged, ILanes<T>
{
    private readonly LocalSystem<T> _system;
    private readonly BlockSupport<T>?[,] _blocks;
    private readonly bool _sharesNugget;
    private readonly bool _isWhole;

    public TargetRows(KrigingData data, LocalSystem<T> system)
    {
        var model = data.TargetModel;
        var count = data.Variables.Length;
        _system = system;
        _blocks = new BlockSupport<T>?[count, count];
        _isWhole = data.Kriging.Components is null;
        _sharesNugget = count > 1 || !_isWhole || data.Samples.Errors is not null;
        int[] used = data.Kriging.Block is null ? [] : [0, .. data.Collocated];
        foreach (var a in used)
        {
            foreach (var b in used)
            {
                var own = new Covariance<T>(model.Between(a, b));
                _blocks[a, b] = new(data.Kriging.Block!, data.Samples.Space, system, own, model.IsIsotropic);
            }
        }
    }

    public BlockSupport<T>? Block => _blocks[0, 0];

    /// <summary>True when some lane's point lies on a neighbour that measures what is estimated.</summary>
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
    public T Own(int a, int b, T x, T y) =>
        _blocks[a, b] is { } block
            ? block.OwnCovariance(x, y) + T.All(_system.Joint?.AddedSill(a, b) ?? 0)
            : T.All(_system.Joint?.AtZero(a, b) ?? _system.PointVariance);

    /// <summary>Marks the neighbour that is the target itself, and returns its value.</summary>
    [MethodImpl(Lanes.Hot)]
    public T FillUnit(T* origin, T* row)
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
