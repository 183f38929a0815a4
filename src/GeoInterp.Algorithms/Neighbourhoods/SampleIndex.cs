namespace GeoInterp.Algorithms;

/// <summary>Finds the neighbour sets of a batch of targets. Per-thread scratch.</summary>
internal interface ISearch
{
    /// <summary>The most targets in a batch.</summary>
    const int MaxTargets = 4096;

    /// <summary>The length of a column of targets, with room for the last vector to read past the end.</summary>
    const int PaddedTargets = MaxTargets + 8;

    /// <summary>Any order of targets gives the same sets; it is quick when near ones are together.</summary>
    void Run(double[][] targets, int count);
}

/// <summary>A window bound to samples. Immutable; each thread makes its own search from it.</summary>
internal sealed class SampleIndex
{
    private readonly Samples _samples;
    private readonly Window _window;

    /// <summary>
    /// <paramref name="extra"/> is 1 when each target is a sample, which must not take another's place.
    /// </summary>
    public SampleIndex(Samples samples, Window window, int extra = 0)
    {
        Count = samples.Count;
        FullSize = (long)(window.MaxNeighbours ?? Window.All) + extra + (window.Smooth ? 1 : 0);
        MaxNeighbours = (int)Math.Min(FullSize, Count);
        _samples = samples;
        _window = window;
        Radius = samples.Space.Chord(window.Radius ?? double.PositiveInfinity);
        Axes = samples.Axes;
        if (window.Sectors is { } sectors)
        {
            Wedges = new Wedges(sectors, window.MaxNeighbours!.Value / sectors, window.Ellipse?.Azimuth ?? 0);
        }

        if (Stretch.Of(window) is { } stretch && !IsGlobal)
        {
            Stretch = stretch;
            Axes = samples.Space.NewAxes(Count);
            Stretch.Apply(samples.Axes, Axes, Count);
        }

        Tree =
            IsGlobal ? null
            : Stretch is null ? samples.Tree
            : samples.TreeOf(Stretch, Axes);
    }

    /// <summary>The positions in which the search measures distance.</summary>
    public double[][] Axes { get; }

    public Stretch? Stretch { get; }

    public Wedges? Wedges { get; }

    public int Count { get; }

    public int MaxNeighbours { get; }

    /// <summary>
    /// The size of a window that no lack of samples limits. A smooth one holds one more, at its edge.
    /// </summary>
    public long FullSize { get; }

    public double Radius { get; }

    public bool HasEdge => FullSize <= Count || double.IsFinite(Radius);

    /// <summary>True when every target uses every sample.</summary>
    public bool IsGlobal => MaxNeighbours == Count && double.IsInfinity(Radius) && Wedges is null;

    public KdTree? Tree { get; }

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
        ISearch search = Wedges is null ? new NearestSearch(this, sets) : new SectorSearch(this, Wedges, sets);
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
