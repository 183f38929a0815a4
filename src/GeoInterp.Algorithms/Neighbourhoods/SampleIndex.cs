namespace GeoInterp.Algorithms;

/// <summary>Finds the neighbour sets of a batch of targets. Per-thread scratch.</summary>
internal interface ISearch
{
    /// <summary>The most targets in a batch.</summary>
    const int MaxTargets = 4096;

    /// <summary>The length of a column of targets, with room for the last vector to read past the end.</summary>
    const int PaddedTargets = MaxTargets + 8;

    /// <summary>Finds the sets. The order of targets changes only the speed: keep near ones together.</summary>
    void Run(double[][] targets, int count);
}

/// <summary>A window bound to samples. Immutable; each thread makes its own search from it.</summary>
internal sealed class SampleIndex
{
    private readonly Samples _samples;
    private readonly Window _window;
    private readonly KdTree? _tree;

    /// <summary><paramref name="extra"/> is 1 when each target is a sample, which must not displace another.</summary>
    public SampleIndex(Samples samples, Window window, int extra = 0)
    {
        Count = samples.Count;
        FullSize = (long)(window.MaxNeighbours ?? Window.All) + extra + (window.Smooth ? 1 : 0);
        MaxNeighbours = (int)Math.Min(FullSize, Count);
        _samples = samples;
        _window = window;
        Radius = samples.Space.Chord(window.Radius ?? double.PositiveInfinity);
        Axes = samples.Axes;
        if (window is { Sectors: { } sectors, MaxNeighbours: { } most })
        {
            Sectors = new Sectors(sectors, most / sectors, window.Ellipse?.Azimuth ?? 0);
        }

        if (Stretch.Of(window) is { } stretch && !IsGlobal)
        {
            Stretch = stretch;
            Axes = samples.Space.NewAxes(Count);
            Stretch.Apply(samples.Axes, Axes, Count);
        }

        if (!IsGlobal)
        {
            _tree = Stretch is null ? samples.Tree : samples.TreeOf(Stretch, Axes);
        }
    }

    /// <summary>The positions in which the search measures distance.</summary>
    public double[][] Axes { get; }

    public Stretch? Stretch { get; }

    public Sectors? Sectors { get; }

    public int Count { get; }

    public int MaxNeighbours { get; }

    /// <summary>The size of the window where samples are plenty. A smooth one holds one more, at its edge.</summary>
    public long FullSize { get; }

    public double Radius { get; }

    public bool HasEdge => FullSize <= Count || double.IsFinite(Radius);

    /// <summary>True when every target uses every sample.</summary>
    public bool IsGlobal => MaxNeighbours == Count && double.IsInfinity(Radius) && Sectors is null;

    /// <summary>The tree over <see cref="Axes"/>. A global window builds it only if it is asked for.</summary>
    public KdTree Tree => _tree ?? _samples.Tree;

    public ISearch NewSearch(NeighbourSets sets) =>
        IsGlobal || _samples.Searches is not { } memory
            ? Create(sets)
            : memory.NewSearch((_window, FullSize), sets, Create);

    /// <summary>Whether another index of the same window's shape finds the same sets.</summary>
    public bool IsLike(SampleIndex other) =>
        (FullSize, _window.Sectors) == (other.FullSize, other._window.Sectors)
        && _samples.X.AsSpan().SequenceEqual(other._samples.X)
        && _samples.Y.AsSpan().SequenceEqual(other._samples.Y)
        && _samples.Z.AsSpan().SequenceEqual(other._samples.Z);

    private ISearch Create(NeighbourSets sets)
    {
        ISearch search = Sectors is null ? new NearestSearch(this, sets) : new SectorSearch(this, Sectors, sets);
        return Stretch is null ? search : new StretchedSearch(search, Stretch, _samples.Space);
    }

    private sealed class StretchedSearch(ISearch search, Stretch stretch, Space space) : ISearch
    {
        private readonly double[][] _stretched = space.NewAxes(ISearch.PaddedTargets);

        public void Run(double[][] targets, int count)
        {
            stretch.Apply(targets, _stretched, count);
            search.Run(_stretched, count);
        }
    }
}
