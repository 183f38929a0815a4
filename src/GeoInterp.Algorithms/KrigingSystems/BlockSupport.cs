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

    private readonly (double X, double Y)[] _offsets = block.Offsets();
    private readonly AlignedBuffer<T> _scratch = new((block.Count * ((2 * Space.MaxDimensions) + 1)) + 4);
    private readonly Dictionary<double, double> _ownCovariances = [];
    private double? _onPlane;

    public int Points { get; } = block.Count;

    /// <summary>The positions of the points of each lane's block, valid until the next call.</summary>
    public T* Locate(T* centre, T x, T y) => LocateAll(x, y, centre[space.Dimensions - 1]);

    /// <summary>The entries between each lane's block, centred on x and y, and the neighbours.</summary>
    [MethodImpl(Lanes.Hot)]
    public void FillRow(int variable, T* centre, T x, T y, T* row)
    {
        var neighbours = system.Neighbours;
        new Span<T>(row, neighbours.Count).Clear();
        var points = Locate(centre, x, y);
        if (system.IsRoundOnPlane)
        {
            system.Covariance.AddBetween(points, Points, neighbours.Point(0), neighbours.Count, row);
        }
        else
        {
            for (var point = 0; point < Points; point++)
            {
                neighbours.MeasureFrom(points + (point * space.Dimensions), neighbours.Count);
                system.AddCovariances(T.All(variable), neighbours.Count, row);
            }
        }

        for (var i = 0; i < neighbours.Count; i++)
        {
            row[i] = T.MultiplyAdd(row[i], T.All(1.0 / Points), system.Shifts[i]);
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
            _onPlane ??= AverageAtLatitude(0);
            return T.All(_onPlane.Value);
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

                _ownCovariances[latitude] = mean = AverageAtLatitude(latitude);
            }

            Lanes.Lane(&means, lane) = mean;
        }

        return means;
    }

    private double AverageAtLatitude(double latitude)
    {
        var mean = AverageOverPairs(default, T.All(latitude));
        return Lanes.Lane(&mean, 0);
    }

    [MethodImpl(Lanes.Hot)]
    private T AverageOverPairs(T x, T y)
    {
        var dimensions = space.Dimensions;
        var points = LocateAll(x, y, default);
        var lags = new Lags<T>(points + (Points * dimensions), Points, space);
        var sums = points + (2 * Points * dimensions);
        new Span<T>(sums, Points).Clear();
        for (var point = 0; point < Points; point++)
        {
            lags.Fill(points + (point * dimensions), points, Points);
            own.Add(lags, Points, sums);
        }

        var total = default(T);
        for (var point = 0; point < Points; point++)
        {
            total += sums[point];
        }

        return total / T.All((double)Points * Points);
    }

    [MethodImpl(Lanes.Hot)]
    private T* LocateAll(T x, T y, T z)
    {
        for (var point = 0; point < Points; point++)
        {
            var position = _scratch.Start + (point * space.Dimensions);
            position[0] = x + T.All(_offsets[point].X);
            position[1] = y + T.All(_offsets[point].Y);
            if (!space.IsPlane)
            {
                LocateOnGlobe(position);
            }

            if (space.HasThird)
            {
                position[space.GroundDimensions] = z + T.All(block.Rise(point));
            }
        }

        return _scratch.Start;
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
