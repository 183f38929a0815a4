using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>A set of samples in each lane, all of one size, and the lags to them from one origin.</summary>
internal sealed unsafe class Neighbours<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Samples _samples;
    private readonly double[][] _sources;
    private readonly AlignedBuffer<T> _buffer = new();
    private T* _points;

    /// <summary><paramref name="columns"/> have a number for each sample, and are loaded with its value.</summary>
    public Neighbours(Samples samples, params double[][] columns)
    {
        _samples = samples;
        Dimensions = samples.Space.Dimensions;
        SquaredResolution = samples.Resolution * samples.Resolution;
        _sources =
        [
            .. samples.Axes,
            samples.Values,
            .. columns,
            .. new[] { samples.Errors, samples.Variables }.OfType<double[]>(),
        ];
    }

    public Space Space => _samples.Space;

    public int Dimensions { get; }

    /// <summary>A lag whose square is no longer than this joins a place to itself.</summary>
    public double SquaredResolution { get; }

    public int Count { get; private set; }

    public T* Values { get; private set; }

    /// <summary>The variances of measurement errors, or null if the samples are exact.</summary>
    public T* Errors { get; private set; }

    /// <summary>The number of each neighbour's variable, or null if there is only one.</summary>
    public T* Variables { get; private set; }

    public Lags<T> Lags { get; private set; }

    public T* Point(int neighbour) => _points + (neighbour * Dimensions);

    public T* Column(int column) => Values + ((1 + column) * Count);

    public void Resize(int count)
    {
        Count = count;
        _points = _buffer.Reserve((long)count * (_sources.Length + Dimensions));
        Values = Point(count);
        var end = _points + (_sources.Length * count);
        Variables = _samples.Variables is null ? null : end - count;
        Errors = _samples.Errors is null ? null : (Variables is null ? end : Variables) - count;
        Lags = new(end, count, Space);
    }

    [MethodImpl(Lanes.Hot)]
    public void Load(int lane, ReadOnlySpan<int> members)
    {
        var xs = _sources[0];
        var ys = _sources[1];
        var point = (double*)_points + lane;
        foreach (var member in members)
        {
            point[0] = xs[member];
            point[T.Count] = ys[member];
            point += Dimensions * T.Count;
        }

        for (var column = 2; column < _sources.Length; column++)
        {
            var source = _sources[column];
            var slot = (double*)(_points + (column < Dimensions ? column : column * Count)) + lane;
            nint stride = column < Dimensions ? Dimensions * T.Count : T.Count;
            foreach (var member in members)
            {
                *slot = source[member];
                slot += stride;
            }
        }
    }

    /// <summary>Gives every lane the same set.</summary>
    public void LoadAll(ReadOnlySpan<int> members)
    {
        Resize(members.Length);
        for (var lane = 0; lane < T.Count; lane++)
        {
            Load(lane, members);
        }
    }

    /// <summary>1 in the lanes where a neighbour is a sample of the variable, and 0 in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T OneIfOf(int variable, int neighbour) =>
        Variables is null ? T.All(1) : T.Max(T.All(1) - T.Abs(Variables[neighbour] - T.All(variable)), default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T IsNotOf(int variable, int neighbour) => T.LessOrEqual(OneIfOf(variable, neighbour), default);

    /// <summary>Fills the lags to the first <paramref name="count"/> neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MeasureFrom(T* origin, int count) => Lags.Fill(origin, _points, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T SquaredDistance(int neighbour) => Lags.SquaredLength(neighbour);

    /// <summary>Finds one lane's exact sample of the first variable at the origin. Returns -1 if none is.</summary>
    [MethodImpl(Lanes.Hot)]
    public int ExactSampleAt(T* origin, int lane)
    {
        MeasureFrom(origin, Count);
        var nearest = -1;
        var least = SquaredResolution;
        for (var i = Count - 1; i >= 0; i--)
        {
            var squared = SquaredDistance(i);
            if (Lanes.Lane(&squared, lane) <= least && IsZero(Errors, i) && IsZero(Variables, i))
            {
                nearest = i;
                least = Lanes.Lane(&squared, lane);
            }
        }

        return nearest;

        bool IsZero(T* column, int neighbour) => column is null || Lanes.Lane(column + neighbour, lane) == 0;
    }
}
