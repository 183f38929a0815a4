using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>A candidate that has no site, what one there is worth, and how far the nearest is.</summary>
internal readonly record struct Vacancy(int Place, double Worth, double Gap);

/// <summary>
/// Finds the best place for one more site, among the emptiest places of some groups. A new site seldom makes another
/// worth more, so an old worth is a bound, and only those that could still be the best are found again.
/// </summary>
internal sealed class CandidateQueue(
    DesignDomain ground,
    SiteLayout layout,
    VarianceReduction[] appraisers,
    Workers workers
)
{
    /// <summary>Fixed, so that the number of threads cannot change which are found again.</summary>
    private const int InTurn = 8;

    /// <summary>More places of a group are tried only when all of these are taken.</summary>
    private const int MostTried = 48;

    private readonly PriorityQueue<(int Group, Vacancy Best, int Version), (double, double, int)> _queue = new();
    private IReadOnlyList<int[]> _groups = [];
    private Objective _aim;
    private double _spreading;
    private int _version;

    /// <summary>
    /// With <paramref name="spreading"/> above 0, of places that are worth about alike the emptiest wins.
    /// </summary>
    public void Survey(IReadOnlyList<int[]> groups, Objective aim, double spreading)
    {
        _groups = groups;
        _aim = aim;
        _spreading = spreading;
        _queue.Clear();
        Appraise([.. Enumerable.Range(0, groups.Count)]);
    }

    /// <summary>Call when the layout has changed.</summary>
    public void Outdate() => _version++;

    /// <summary>Null when every place is taken.</summary>
    public Vacancy? Best()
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

            Appraise(stale);
        }

        return null;
    }

    private void Appraise(List<int> groups)
    {
        var found = new Vacancy[groups.Count];
        workers.ForEach(groups.Count, (worker, i) =>
        {
            var emptiest = Emptiest(_groups[groups[i]]);
            found[i] = IsFree(emptiest)
                ? emptiest with
                {
                    Worth = appraisers[worker].Worth(emptiest.Place, _aim),
                }
                : emptiest;
        });
        foreach (var (group, best) in groups.Zip(found).Where(pair => IsFree(pair.Second)))
        {
            var bonus = double.IsFinite(best.Gap) ? _spreading * Math.Log(best.Gap) : 0;
            _queue.Enqueue((group, best, _version), (-best.Worth - bonus, -best.Gap, group));
        }
    }

    private bool IsFree(Vacancy vacancy) => vacancy.Gap > ground.Resolution;

    [MethodImpl(Lanes.Hot)]
    private Vacancy Emptiest(int[] group)
    {
        var slot = new (double, int)[1];
        var best = new Vacancy(group[0], double.NaN, 0);
        for (var i = 0; i < group.Length && (i < MostTried || !IsFree(best)); i++)
        {
            var gap = layout.Gap(group[i], slot, layout.Chosen);
            best = gap > best.Gap ? new(group[i], double.NaN, gap) : best;
        }

        return best;
    }
}
