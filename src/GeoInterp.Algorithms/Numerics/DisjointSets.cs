namespace GeoInterp.Algorithms;

/// <summary>Union-find over the numbers below a count. Each set is known by its least member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] _parents = [.. Enumerable.Range(0, count)];

    public int Find(int member)
    {
        while (_parents[member] != member)
        {
            _parents[member] = _parents[_parents[member]];
            member = _parents[member];
        }

        return member;
    }

    public void Join(int first, int second)
    {
        var a = Find(first);
        var b = Find(second);
        _parents[Math.Max(a, b)] = Math.Min(a, b);
    }
}
