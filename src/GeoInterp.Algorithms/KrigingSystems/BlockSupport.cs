using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Covariances averaged over the points of a block. The nugget averages out. Per-thread scratch.</summary>
internal sealed unsafe class BlockSupport<T>(
    Block block,
    Space space,
    LocalSystem<T> system,
    Covariance<T> own,
    bool isIsotropic
)
    where T : unmanaged, ILanes<T>
{
    private const int RememberedLatitudes = 1 << 16;

    private readonly int _points = block.Count;
    private readonly (double X, double Y)[] _offsets = block.Offsets();
    private readonly AlignedBuffer<T> _scratch = new((block.Count * ((2 * Space.MaxDimensions) + 1)) + 4);
    private readonly Dictionary<double, double> _ownCovariances = [];
    private double? _onPlane;

    public int Points => _points;

    /// <summary>The position of one point of each lane's block, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Locate(T* centre, T x, T y, int point)
    {
        Locate(x, y, centre[space.Dimensions - 1], point, _scratch.Start);
        return _scratch.Start;
    }

    /// <summary>The entries between each lane's block, centred on x and y, and the neighbours.</summary>
    [MethodImpl(Lanes.Hot)]
    public void FillRow(int variable, T* centre, T x, T y, T* row)
    {
        var neighbours = system.Neighbours;
        new Span<T>(row, neighbours.Count).Clear();
        var points = _scratch.Start;
        LocateAll(x, y, centre[space.Dimensions - 1]);
        if (system.IsRoundOnPlane)
        {
            system.Covariance.AddBetween(points, _points, neighbours.Point(0), neighbours.Count, row);
        }
        else
        {
            for (var point = 0; point < _points; point++)
            {
                neighbours.MeasureFrom(points + (point * space.Dimensions), neighbours.Count);
                system.AddCovariances(T.All(variable), neighbours.Count, row);
            }
        }

        for (var i = 0; i < neighbours.Count; i++)
        {
            row[i] = T.MultiplyAdd(row[i], T.All(1.0 / _points), system.Shifts[i]);
        }
    }

    /// <summary>
    /// The mean covariance over all pairs of each lane's block. On the globe it varies with latitude, and under
    /// anisotropy with longitude too.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public T OwnCovariance(T x, T y)
    {
        if (!space.IsPlane && !isIsotropic)
        {
            return AverageOverPairs(x, y);
        }

        if (space.IsPlane)
        {
            if (_onPlane is null)
            {
                var all = AverageOverPairs(default, default);
                _onPlane = Lanes.Lane(&all, 0);
            }

            return T.All(_onPlane.GetValueOrDefault());
        }

        var means = default(T);
        for (var lane = 0; lane < T.Count; lane++)
        {
            var latitude = Lanes.Lane(&y, lane);
            if (!_ownCovariances.TryGetValue(latitude, out var mean))
            {
                if (_ownCovariances.Count == RememberedLatitudes)
                {
                    _ownCovariances.Clear();
                }

                var all = AverageOverPairs(default, T.All(latitude));
                _ownCovariances[latitude] = mean = Lanes.Lane(&all, 0);
            }

            Lanes.Lane(&means, lane) = mean;
        }

        return means;
    }

    [MethodImpl(Lanes.Hot)]
    private T AverageOverPairs(T x, T y)
    {
        var dimensions = space.Dimensions;
        var points = _scratch.Start;
        var lags = new Lags<T>(points + (_points * dimensions), _points, space);
        var sums = points + (2 * _points * dimensions);
        new Span<T>(sums, _points).Clear();
        LocateAll(x, y, default);
        for (var point = 0; point < _points; point++)
        {
            lags.Fill(points + (point * dimensions), points, _points);
            own.Add(lags, _points, sums);
        }

        var total = default(T);
        for (var point = 0; point < _points; point++)
        {
            total += sums[point];
        }

        return total / T.All((double)_points * _points);
    }

    [MethodImpl(Lanes.Hot)]
    private void LocateAll(T x, T y, T z)
    {
        for (var point = 0; point < _points; point++)
        {
            Locate(x, y, z, point, _scratch.Start + (point * space.Dimensions));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Locate(T x, T y, T z, int point, T* position)
    {
        var offset = _offsets[point];
        position[0] = x + T.All(offset.X);
        position[1] = y + T.All(offset.Y);
        if (!space.IsPlane)
        {
            LocateOnGlobe(position);
        }

        if (space.HasThird)
        {
            position[space.GroundDimensions] = z + T.All(block.Rise(point));
        }
    }

    private void LocateOnGlobe(T* position)
    {
        Span<double> located = stackalloc double[Space.MaxDimensions];
        for (var lane = 0; lane < T.Count; lane++)
        {
            space.Locate(Lanes.Lane(position, lane), Lanes.Lane(position + 1, lane), located);
            for (var axis = 0; axis < space.GroundDimensions; axis++)
            {
                Lanes.Lane(position + axis, lane) = located[axis];
            }
        }
    }
}
