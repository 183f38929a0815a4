using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The distinct neighbour sets of a batch of targets, and the targets that share each, so that a set is factorised
/// once. Per-thread scratch.
/// </summary>
internal sealed class NeighbourSets(int maxTargets, Action<NeighbourSets> consume)
{
    private const int MemberBudget = 1 << 20;

    private readonly int[] _setOfTarget = new int[maxTargets];
    private int[] _groupedTargets = new int[maxTargets];
    private Set[] _sets = new Set[maxTargets];
    private long[] _order = new long[maxTargets];
    private readonly int[] _table = new int[(int)BitOperations.RoundUpToPowerOf2((uint)maxTargets) * 2];
    private int[] _members = new int[1024];
    private int _memberCount;
    private int _firstTarget;
    private int _endTarget;

    /// <summary>The number of sets. While they are consumed, they are ranked by size and then by use.</summary>
    public int Count { get; private set; }

    /// <summary>The number of targets that the sets serve.</summary>
    public int TargetCount => _endTarget - _firstTarget;

    public Action<NeighbourSets> Consume => consume;

    /// <summary>About how much memory a <see cref="Copy"/> takes.</summary>
    public long Bytes => (sizeof(int) * (long)(_memberCount + _endTarget)) + (Count * (Unsafe.SizeOf<Set>() + 8));

    /// <summary>A copy to be read later. It can be made only while the sets are being consumed.</summary>
    public NeighbourSets Copy() =>
        new(0, _ => { })
        {
            _groupedTargets = _groupedTargets[.._endTarget],
            _sets = _sets[..Count],
            _order = _order[..Count],
            _members = _members[.._memberCount],
            _memberCount = _memberCount,
            _endTarget = _endTarget,
            Count = Count,
        };

    /// <summary>The indexes of a set's samples, ascending.</summary>
    public ReadOnlySpan<int> Members(int rank)
    {
        ref var set = ref _sets[(ushort)_order[rank]];
        return _members.AsSpan(set.FirstMember, set.Size);
    }

    /// <summary>The targets, with those of each set together.</summary>
    public ReadOnlySpan<int> GroupedTargets => _groupedTargets;

    public ReadOnlySpan<int> Targets(int rank)
    {
        var (start, count) = TargetRange(rank);
        return _groupedTargets.AsSpan(start, count);
    }

    public (int Start, int Count) TargetRange(int rank)
    {
        ref var set = ref _sets[(ushort)_order[rank]];
        return (set.EndOfTargets - set.Uses, set.Uses);
    }

    /// <summary>Room to write the members of a set, in ascending order, before <see cref="Identify"/>.</summary>
    public Span<int> Draft(int capacity)
    {
        if (_memberCount + capacity > _members.Length)
        {
            Array.Resize(ref _members, 2 * (_memberCount + capacity));
        }

        return _members.AsSpan(_memberCount, capacity);
    }

    /// <summary>The id of the set just drafted, valid until the next flush.</summary>
    [MethodImpl(Lanes.Hot)]
    public int Identify(int size)
    {
        var draft = _members.AsSpan(_memberCount, size);
        var hash = 0ul;
        foreach (var member in draft)
        {
            var mixed = (ulong)(member + 1) * 0x9E3779B97F4A7C15;
            hash += mixed ^ (mixed >> 29);
        }

        var mask = _table.Length - 1;
        for (var slot = (int)(hash >> 20) & mask; ; slot = (slot + 1) & mask)
        {
            var id = _table[slot] - 1;
            if (id < 0)
            {
                _sets[Count] = new Set(hash, _memberCount, size);
                _memberCount += size;
                _table[slot] = ++Count;
                return Count - 1;
            }

            if (_sets[id].Hash == hash && draft.SequenceEqual(_members.AsSpan(_sets[id].FirstMember, _sets[id].Size)))
            {
                return id;
            }
        }
    }

    /// <summary>Gives the set to the next target. Targets are served in order, from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Serve(int id)
    {
        _setOfTarget[_endTarget++] = id;
        _sets[id].Uses++;
    }

    /// <summary>Hands the sets to their consumer early, if very large neighbourhoods have filled the memory.</summary>
    public void FlushIfFull()
    {
        if (_memberCount > MemberBudget)
        {
            Flush();
        }
    }

    public void EndBatch()
    {
        Flush();
        _firstTarget = _endTarget = 0;
    }

    private void Flush()
    {
        var end = 0;
        for (var id = 0; id < Count; id++)
        {
            _sets[id].EndOfTargets = end;
            end += _sets[id].Uses;
            _order[id] = ((long)_sets[id].Size << 32) | ((long)_sets[id].Uses << 16) | (uint)id;
        }

        for (var target = _firstTarget; target < _endTarget; target++)
        {
            _groupedTargets[_sets[_setOfTarget[target]].EndOfTargets++] = target;
        }

        Array.Sort(_order, 0, Count);
        consume(this);
        Array.Clear(_table);
        Count = 0;
        _memberCount = 0;
        _firstTarget = _endTarget;
    }

    [StructLayout(LayoutKind.Auto)]
    private struct Set(ulong hash, int firstMember, int size)
    {
        public readonly ulong Hash = hash;
        public readonly int FirstMember = firstMember;
        public readonly int Size = size;
        public int Uses;
        public int EndOfTargets;
    }
}
