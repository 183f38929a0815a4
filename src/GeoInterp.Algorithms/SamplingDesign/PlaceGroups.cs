using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoInterp.Algorithms;

/// <summary>A group of near places, the middle one that stands for all, and how far the rest lie from it.</summary>
internal readonly record struct PlaceGroup(
    int Start,
    int Count,
    int Middle,
    double Radius,
    double Weight,
    bool HasEdge
);

/// <summary>How large the groups around a place may be: small within a zone, and larger with distance.</summary>
/// <param name="Zone">The radius of the fine part.</param>
/// <param name="Reach">Groups farther than this are left out.</param>
/// <param name="Coarseness">The most that a group's radius may be, over its distance or the zone.</param>
/// <param name="FollowsEdge">Whether groups on the rim of the area are smaller.</param>
internal readonly record struct Grading(double Zone, double Reach, double Coarseness, bool FollowsEdge = false);

/// <summary>A run of places, halved again and again, so that a few can stand for many. Immutable.</summary>
internal sealed class PlaceGroups
{
    /// <summary>The k-d tree leaves runs of up to this many in no order.</summary>
    private const int Unsorted = 16;

    private readonly Positions _positions;
    private readonly int[] _order;

    /// <summary>Each group is followed by those within its first half, and then by those within its second.</summary>
    private readonly PlaceGroup[] _groups;

    public PlaceGroups(Positions positions, int first, int count, StudyArea? area = null)
    {
        _positions = positions;
        _groups = new PlaceGroup[(2 * count) - 1];
        _order = Array.ConvertAll(new KdTree(positions.Slice(first, count)).Order.ToArray(), place => first + place);
        Build(0, 0, count, place => (area?.Weights[place - first] ?? 1, area?.IsEdge[place - first] ?? false));
    }

    public PlaceGroup All => _groups[0];

    public ReadOnlySpan<int> Members(PlaceGroup group) => _order.AsSpan(group.Start, group.Count);

    /// <summary>Divides all places into at least so many groups, if there are enough.</summary>
    public List<PlaceGroup> Divide(int least)
    {
        List<PlaceGroup> found = [];
        Visit(0, 1);
        return found;

        void Visit(int index, int parts)
        {
            if (parts >= least || _groups[index].Count == 1)
            {
                found.Add(_groups[index]);
                return;
            }

            Visit(index + 1, 2 * parts);
            Visit(SecondHalf(index), 2 * parts);
        }
    }

    public void Around(int place, Grading grading, List<int> middles, List<double>? weights = null)
    {
        middles.Clear();
        weights?.Clear();
        Around(0, _positions[place], grading, middles, weights);
    }

    [MethodImpl(Lanes.Hot)]
    private void Around(
        int index,
        Vector256<double> centre,
        in Grading grading,
        List<int> middles,
        List<double>? weights
    )
    {
        ref var group = ref _groups[index];
        var distance = Math.Sqrt(Positions.Squared(_positions[group.Middle] - centre));
        if (distance - group.Radius > grading.Reach)
        {
            return;
        }

        var most = grading.Coarseness * Math.Max(grading.Zone, distance);
        if (group.Radius > (grading.FollowsEdge && group.HasEdge ? most / 6 : most))
        {
            Around(index + 1, centre, grading, middles, weights);
            Around(SecondHalf(index), centre, grading, middles, weights);
            return;
        }

        middles.Add(group.Middle);
        weights?.Add(group.Weight);
    }

    private int SecondHalf(int index) => index + (2 * (_groups[index].Count / 2));

    [MethodImpl(Lanes.Hot)]
    private void Build(int index, int start, int count, Func<int, (double Weight, bool IsEdge)> describe)
    {
        var members = _order.AsSpan(start, count);
        if (count == 1)
        {
            var (weight, isEdge) = describe(members[0]);
            _groups[index] = new(start, 1, members[0], 0, weight, isEdge);
            return;
        }

        var sum = Vector256<double>.Zero;
        var low = _positions[members[0]];
        var high = low;
        foreach (var member in members)
        {
            var position = _positions[member];
            sum += position;
            low = Vector256.MinNative(low, position);
            high = Vector256.MaxNative(high, position);
        }

        if (count is > 2 and <= Unsorted)
        {
            SortAlongLongest(members, high - low);
        }

        var middle = 0;
        var least = double.PositiveInfinity;
        foreach (var member in members)
        {
            var squared = Positions.Squared(_positions[member] - (sum / count));
            if (squared < least)
            {
                middle = member;
                least = squared;
            }
        }

        var half = count / 2;
        var own = _positions[middle];
        Build(index + 1, start, half, describe);
        Build(index + (2 * half), start + half, count - half, describe);
        var (a, b) = (_groups[index + 1], _groups[index + (2 * half)]);
        var radius = Math.Sqrt(Positions.Squared(Vector256.MaxNative(high - own, own - low)));
        _groups[index] = new(start, count, middle, radius, a.Weight + b.Weight, a.HasEdge || b.HasEdge);
    }

    [MethodImpl(Lanes.Hot)]
    private void SortAlongLongest(Span<int> members, Vector256<double> size)
    {
        var wider = size[1] > size[0] ? 1 : 0;
        var axis = _positions.Axes[size[2] > size[wider] ? 2 : wider];
        Span<double> keys = stackalloc double[members.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = axis[members[i]];
        }

        keys.Sort(members);
    }
}
