namespace GeoInterp.Algorithms;

/// <summary>Lists the points within a ball, and gives up once they are more than a limit.</summary>
internal struct Collector(int[] indexes, double squaredRadius, int limit) : ITreeVisitor
{
    public int[] Indexes = indexes;

    public int Count { get; private set; }

    public readonly bool Wants(ReadOnlySpan<double> low, ReadOnlySpan<double> high, double squaredDistance) =>
        squaredDistance <= squaredRadius && Count <= limit;

    public void Visit(int index, ReadOnlySpan<double> position, double squaredDistance)
    {
        if (Count == Indexes.Length)
        {
            Array.Resize(ref Indexes, 2 * Count);
        }

        Indexes[Count] = index;
        Count += squaredDistance <= squaredRadius ? 1 : 0;
    }
}
