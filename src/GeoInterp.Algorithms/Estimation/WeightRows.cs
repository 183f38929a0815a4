namespace GeoInterp.Algorithms;

/// <summary>
/// The neighbours and the kriging weights of each of many targets, by id, in rows of one width. Unused places have no
/// weight. Single precision halves the memory, and is far finer than a simulation's own noise.
/// </summary>
internal sealed class WeightRows(int targets, int width)
{
    private readonly int[] _members = new int[targets * width];
    private readonly float[] _weights = new float[targets * width];

    public Span<int> Members(int target) => _members.AsSpan(target * width, width);

    public Span<float> Weights(int target) => _weights.AsSpan(target * width, width);
}
