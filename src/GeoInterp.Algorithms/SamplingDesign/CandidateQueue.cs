using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>A candidate, the gain from a site there, and the distance to the nearest site.</summary>
internal readonly record struct RatedCandidate(int Place, double Gain, double Gap);

/// <summary>
/// Finds the best place for one more site, among the emptiest places of some groups. A new site seldom makes another
/// gain more, so an old gain is a bound, and only those that could still be the best are rated again.
/// </summary>
internal sealed class CandidateQueue(
    DesignDomain domain,
    SiteLayout layout,
    VarianceReduction[] reductions,
    Workers workers
)
{
    /// <summary>How many are rated again at a time. It is fixed, so that threads cannot change the result.</summary>
    private const int InTurn = 8;

    /// <summary>More places of a group are tried only when all of these are taken.</summary>
    private const int MostTried = 48;

    private readonly PriorityQueue<(int Group, RatedCandidate Best, int Version), (double, double, int)> _queue = new();
    private IReadOnlyList<int[]> _groups = [];
    private Objective _objective;
    private double _spreading;
    private int _version;

    /// <summary>
    /// Starts anew. With <paramref name="spreading"/> above 0, of places that gain about alike the emptiest wins.
    /// </summary>
    public void RateAll(IReadOnlyList<int[]> groups, Objective objective, double spreading)
    {
        _groups = groups;
        _objective = objective;
        _spreading = spreading;
        _queue.Clear();
        Rate([.. Enumerable.Range(0, groups.Count)]);
    }

    /// <summary>Call when the layout has changed.</summary>
    public void Outdate() => _version++;

    /// <summary>The best free candidate. Null when every place is taken.</summary>
    public RatedCandidate? Best()
    {
        while (_queue.TryPeek(out var top, out _))
        {
            if (top.Version == _version)
            {
                return top.Best;
            }

            List<int> stale = [];
            while (stale.Count < InTurn && _queue.TryPeek(out top, out _) && top.Version != _version)
            {
                stale.Add(_queue.Dequeue().Group);
            }

            Rate(stale);
        }

        return null;
    }

    private void Rate(List<int> groups)
    {
        var found = new RatedCandidate[groups.Count];
        workers.ForEach(groups.Count, (worker, i) =>
        {
            var emptiest = Emptiest(_groups[groups[i]]);
            var gain = IsFree(emptiest) ? reductions[worker].Gain(emptiest.Place, _objective) : double.NaN;
            found[i] = emptiest with { Gain = gain };
        });
        foreach (var (group, best) in groups.Zip(found).Where(pair => IsFree(pair.Second)))
        {
            var bonus = double.IsFinite(best.Gap) ? _spreading * Math.Log(best.Gap) : 0;
            _queue.Enqueue((group, best, _version), (-best.Gain - bonus, -best.Gap, group));
        }
    }

    private bool IsFree(RatedCandidate candidate) => candidate.Gap > domain.Resolution;

    [MethodImpl(Lanes.Hot)]
    private RatedCandidate Emptiest(int[] group)
    {
        var slot = new (double, int)[1];
        var best = new RatedCandidate(group[0], double.NaN, 0);
        for (var i = 0; i < group.Length && (i < MostTried || !IsFree(best)); i++)
        {
            var gap = layout.Gap(group[i], slot, layout.Chosen);
            if (gap > best.Gap)
            {
                best = new(group[i], double.NaN, gap);
            }
        }

        return best;
    }
}
