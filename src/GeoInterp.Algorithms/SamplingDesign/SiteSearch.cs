using System.Runtime.InteropServices;

namespace GeoInterp.Algorithms;

internal enum Criterion
{
    Mean,
    Max,
}

/// <summary>
/// Chooses new sites: the best place for one more, again and again; then passes in which each site is exchanged for a
/// better place nearby, or far away; and last their order of benefit.
/// </summary>
internal sealed class SiteSearch
{
    private const int LeastGroups = 256;
    private const int Hops = 12;

    /// <summary>A leap is judged by two sums over different cells, so it must gain more than they can err.</summary>
    private const double LeastLeapGain = 0.03;

    private readonly DesignDomain _ground;
    private readonly SiteLayout _layout;
    private readonly VarianceReduction[] _appraisers;
    private readonly CandidateQueue _vacancies;
    private readonly int _count;
    private readonly bool _isMax;

    /// <summary>The cells are summed more finely when few sites leave the time for it.</summary>
    private readonly double _coarseness;

    private SiteSearch(DesignDomain ground, int count, Criterion criterion, Workers workers)
    {
        _ground = ground;
        _count = count;
        _isMax = criterion == Criterion.Max;
        _layout = new(ground.Positions, ground.Survey.Sites.Count);
        _appraisers =
        [
            .. Enumerable
                .Range(0, workers.Count)
                .Select(_ => new VarianceReduction(ground, _layout, criterion, workers.Cancellation)),
        ];
        _vacancies = new(ground, _layout, _appraisers, workers);
        _coarseness = Math.Clamp(0.06 * Math.Pow(count, 0.25), 0.08, 0.22);
    }

    /// <summary>For choices among places far apart. A high power would see only the one worst cell.</summary>
    private Objective Broad => new(_isMax ? 4 : 0, _coarseness);

    /// <summary>Indexes of candidates, best first. There are fewer only when no free candidate is left.</summary>
    public static int[] Run(
        DesignDomain ground,
        int count,
        Criterion criterion,
        Workers workers,
        Action<double>? progress = null
    )
    {
        var search = new SiteSearch(ground, count, criterion, workers);
        search.Grow(share => progress?.Invoke(0.3 * share));
        var passes = Math.Clamp(1500 / count, 10, 40);
        for (var pass = 0; pass < passes; pass++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            search.Exchange((double)pass / (passes - 1));
            if (pass == passes / 5 || pass == 2 * passes / 5)
            {
                search.Leap();
            }

            if (ground.CandidateCount <= Math.Max(400, 10 * count) && (passes - pass) % (passes / 5) == 1)
            {
                search.Hop((double)pass / (passes - 1));
            }

            progress?.Invoke(0.3 + (0.5 * (pass + 1) / passes));
        }

        search.Rank();
        return [.. search._layout.Chosen.Select(place => place - ground.FirstCandidate)];
    }

    private void Grow(Action<double> progress) =>
        Fill(_count, Groups, Broad with { Coarseness = 0.25 }, 0.05, progress);

    private void Rank()
    {
        int[][] sites = [.. _layout.Chosen.Select(site => new[] { site })];
        _layout.Chosen.Clear();
        Fill(sites.Length, () => sites, Broad, 0, _ => { });
    }

    /// <summary>All places are surveyed anew as the sites double, and while the first of them fix the drift.</summary>
    private void Fill(int count, Func<int[][]> groups, Objective aim, double spreading, Action<double> progress)
    {
        for (int added = 0, due = 0; added < count; added++)
        {
            if (added == due || _layout.Count <= _ground.Survey.LeastSites + 1)
            {
                _vacancies.Survey(groups(), aim, spreading);
                due = Math.Max(2 * added, _layout.Count > LeastGroups ? 16 : 1);
            }

            if (_vacancies.Best() is not { } best)
            {
                return;
            }

            _layout.Chosen.Add(best.Place);
            _vacancies.Outdate();
            progress((double)added / count);
        }
    }

    /// <summary>Each has its middle first, and then its places in a random order.</summary>
    private int[][] Groups()
    {
        var least = Math.Max(LeastGroups, Math.Max(4 * _layout.Chosen.Count, _ground.Survey.Sites.Count / 2));
        return
        [
            .. _ground
                .Candidates.Divide(_ground.CandidateCount <= 8 * LeastGroups ? int.MaxValue : Math.Min(least, 8192))
                .Select(Order),
        ];

        int[] Order(PlaceGroup group)
        {
            var members = _ground.Candidates.Members(group).ToArray();
            return [group.Middle, .. Seeded.Shuffle(Seeded.DefaultSeed, members.Length).Select(i => members[i])];
        }
    }

    /// <summary>
    /// As <paramref name="stage"/> goes from 0 to 1, steps get shorter and the largest variance counts more.
    /// </summary>
    private void Exchange(double stage)
    {
        var appraiser = _appraisers[0];
        var slot = new (double, int)[1];
        var trials = new List<int>();
        var aim = AimAt(stage);
        for (var i = 0; i < _layout.Chosen.Count; i++)
        {
            var site = _layout.Chosen[i];
            appraiser.SiteNeighbourhood.Find(site, without: site);
            var room = Math.Min(appraiser.SiteNeighbourhood.Room, _ground.Range);
            var step = 0.6 * room * Math.Pow(0.1, stage);
            _ground.Candidates.Around(site, new(step, step, 0.3), trials);
            trials.RemoveAll(place => place == site || _layout.Gap(place, slot, _layout.Chosen) <= _ground.Resolution);
            trials.Insert(0, site);
            var worths = appraiser.Worths(CollectionsMarshal.AsSpan(trials), Math.Max(step, room / 2), aim);
            var best = Array.IndexOf(worths, worths.Max());
            _layout.Chosen[i] = worths[best] > worths[0] + 1e-9 ? trials[best] : site;
        }
    }

    /// <summary>
    /// Few candidates lie farther apart than an exchange steps, so each is judged from its own place.
    /// </summary>
    private void Hop(double stage)
    {
        var appraiser = _appraisers[0];
        var slot = new (double, int)[1];
        var trials = new List<int>();
        var aim = AimAt(stage);
        for (var i = 0; i < _layout.Chosen.Count; i++)
        {
            var site = _layout.Chosen[i];
            appraiser.SiteNeighbourhood.Find(site, without: site);
            _ground.Candidates.Around(site, new(0, 3 * appraiser.SiteNeighbourhood.Room, 0), trials);
            _layout.Chosen[i] = trials
                .OrderBy(place => _ground.Positions.Distance(place, site))
                .Where(place => _layout.Gap(place, slot, _layout.Chosen, without: site) > _ground.Resolution)
                .Take(Hops)
                .MaxBy(place => appraiser.Worth(place, aim, without: site));
        }
    }

    private Objective AimAt(double stage) => new(_isMax ? 2 + (int)Math.Round(4 * stage) : 0, _coarseness);

    private void Leap()
    {
        _vacancies.Survey(Groups(), Broad, 0);
        for (var i = 0; i < _layout.Chosen.Count && _vacancies.Best() is { } best; i++)
        {
            var site = _layout.Chosen[i];
            var own = _appraisers[0].Worth(site, Broad, without: site);
            if (_appraisers[0].Worth(best.Place, Broad, without: site) > own + LeastLeapGain)
            {
                _layout.Chosen[i] = best.Place;
                _vacancies.Outdate();
            }
        }
    }
}
