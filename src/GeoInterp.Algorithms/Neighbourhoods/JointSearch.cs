using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Joins the neighbour sets of several variables, each with its own quota, whose samples are numbered one variable
/// after another. A target with too few of the first variable gets an empty set. Per-thread scratch.
/// </summary>
internal sealed class JointSearch : ISearch
{
    private readonly NeighbourSets _joined;
    private readonly int _least;
    private readonly Part[] _parts;
    private readonly List<int> _members = [];

    public JointSearch(IEnumerable<SampleIndex> indexes, int least, NeighbourSets joined, int maxTargets)
    {
        var parts = new List<Part>();
        var offset = 0;
        foreach (var index in indexes)
        {
            // Variables that were measured together need one search.
            var twin = parts.Find(part => part.Index.IsLike(index));
            var found = twin?.Found ?? new (int, int)[maxTargets];
            var search = twin is null ? index.NewSearch(new(maxTargets, sets => Keep(sets, found))) : null;
            parts.Add(new(index, search, found, offset));
            offset += index.Count;
        }

        _joined = joined;
        _least = least;
        _parts = [.. parts];
    }

    [MethodImpl(Lanes.Hot)]
    public void Run(double[][] targets, int count)
    {
        _members.Clear();
        foreach (var part in _parts)
        {
            part.Search?.Run(targets, count);
        }

        for (int target = 0, id = 0; target < count; target++)
        {
            var isNew = target == 0;
            for (var part = 0; !isNew && part < _parts.Length; part++)
            {
                isNew = _parts[part].Found[target] != _parts[part].Found[target - 1];
            }

            if (isNew)
            {
                id = Join(target);
            }

            _joined.Serve(id);
        }

        _joined.EndBatch();
    }

    [MethodImpl(Lanes.Hot)]
    private int Join(int target)
    {
        _joined.FlushIfFull();
        if (_parts[0].Found[target].Size < _least)
        {
            return _joined.Identify(0);
        }

        var size = 0;
        var next = 0;
        foreach (var part in _parts)
        {
            size += part.Found[target].Size;
        }

        var draft = _joined.Draft(size);
        foreach (var part in _parts)
        {
            var (start, count) = part.Found[target];
            foreach (var member in CollectionsMarshal.AsSpan(_members).Slice(start, count))
            {
                draft[next++] = member + part.Offset;
            }
        }

        return _joined.Identify(size);
    }

    private void Keep(NeighbourSets sets, (int Start, int Size)[] found)
    {
        for (var rank = 0; rank < sets.Count; rank++)
        {
            foreach (var target in sets.Targets(rank))
            {
                found[target] = (_members.Count, sets.Members(rank).Length);
            }

            _members.AddRange(sets.Members(rank));
        }
    }

    private sealed record Part(SampleIndex Index, ISearch? Search, (int Start, int Size)[] Found, int Offset);
}
