using System.Runtime.InteropServices;

namespace GeoInterp.Algorithms;

/// <summary>Whether a design lowers the mean or the largest kriging variance.</summary>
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
    private const int NearbyTrials = 12;

    /// <summary>The least gain of a far move, which two sums over different cells judge, and they can err.</summary>
    private const double LeastFarGain = 0.03;

    private readonly DesignDomain _domain;
    private readonly SiteLayout _layout;
    private readonly VarianceReduction[] _reductions;
    private readonly CandidateQueue _candidates;
    private readonly bool _isMax;
    private readonly (double, int)[] _slot = new (double, int)[1];
    private readonly List<int> _trials = [];

    /// <summary>The cells are summed more finely when few sites leave the time for it.</summary>
    private readonly double _coarseness;

    private SiteSearch(DesignDomain domain, int count, Criterion criterion, Workers workers)
    {
        _domain = domain;
        _isMax = criterion == Criterion.Max;
        _layout = new(domain.Positions, domain.Survey.Sites.Count);
        _reductions = new VarianceReduction[workers.Count];
        foreach (ref var reduction in _reductions.AsSpan())
        {
            reduction = new(domain, _layout, criterion, workers.Cancellation);
        }

        _candidates = new(domain, _layout, _reductions, workers);
        _coarseness = Math.Clamp(0.06 * Math.Pow(count, 0.25), 0.08, 0.22);
    }

    /// <summary>The objective among places far apart, where a high power would see only the worst cell.</summary>
    private Objective Broad => new(_isMax ? 4 : 0, _coarseness);

    /// <summary>Indexes of candidates, best first. There are fewer only when no free candidate is left.</summary>
    public static int[] Run(
        DesignDomain domain,
        int count,
        Criterion criterion,
        Workers workers,
        Action<double>? progress = null
    )
    {
        var search = new SiteSearch(domain, count, criterion, workers);
        var coarse = search.Broad with { Coarseness = 0.25 };
        search.Fill(count, search.Groups, coarse, 0.05, share => progress?.Invoke(0.3 * share));
        var passes = Math.Clamp(1500 / count, 10, 40);
        for (var pass = 0; pass < passes; pass++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            var stage = (double)pass / (passes - 1);
            search.MoveInSteps(stage);
            if (pass == passes / 5 || pass == 2 * passes / 5)
            {
                search.MoveFar();
            }

            if (domain.CandidateCount <= Math.Max(400, 10 * count) && (passes - pass) % (passes / 5) == 1)
            {
                search.MoveNearby(stage);
            }

            progress?.Invoke(0.3 + (0.5 * (pass + 1) / passes));
        }

        search.Rank();
        return [.. search._layout.Chosen.Select(place => place - domain.FirstCandidate)];
    }

    private void Rank()
    {
        int[][] sites = [.. _layout.Chosen.Select(site => new[] { site })];
        _layout.Chosen.Clear();
        Fill(sites.Length, () => sites, Broad, 0, _ => { });
    }

    /// <summary>
    /// Adds the best site, again and again. All places are rated anew as the sites double, and while the first of them
    /// fix the drift.
    /// </summary>
    private void Fill(int count, Func<int[][]> groups, Objective objective, double spreading, Action<double> progress)
    {
        for (int added = 0, due = 0; added < count; added++)
        {
            if (added == due || _layout.Count <= _domain.Survey.LeastSites + 1)
            {
                _candidates.RateAll(groups(), objective, spreading);
                due = Math.Max(2 * added, _layout.Count > LeastGroups ? 16 : 1);
            }

            if (_candidates.Best() is not { } best)
            {
                return;
            }

            _layout.Chosen.Add(best.Place);
            _candidates.Outdate();
            progress((double)added / count);
        }
    }

    /// <summary>The candidates in groups, each with its middle first and then its places in a random order.</summary>
    private int[][] Groups()
    {
        var least = Math.Max(LeastGroups, Math.Max(4 * _layout.Chosen.Count, _domain.Survey.Sites.Count / 2));
        var count = _domain.CandidateCount <= 8 * LeastGroups ? int.MaxValue : Math.Min(least, 8192);
        return [.. _domain.Candidates.Divide(count).Select(Order)];

        int[] Order(PlaceGroup group)
        {
            var members = _domain.Candidates.Members(group).ToArray();
            return [group.Middle, .. Seeded.Shuffle(Seeded.DefaultSeed, members.Length).Select(i => members[i])];
        }
    }

    /// <summary>
    /// Moves each site to the best place within a step. As <paramref name="stage"/> goes from 0 to 1, steps get shorter
    /// and the largest variance counts more.
    /// </summary>
    private void MoveInSteps(double stage)
    {
        var reduction = _reductions[0];
        foreach (ref var chosen in CollectionsMarshal.AsSpan(_layout.Chosen))
        {
            var site = chosen;
            reduction.Neighbourhood.Find(site, without: site);
            var hole = Math.Min(reduction.Neighbourhood.HoleWidth, _domain.Range);
            var step = 0.6 * hole * Math.Pow(0.1, stage);
            _domain.Candidates.Around(site, new(step, step, 0.3), _trials);
            _trials.RemoveAll(place =>
                place == site || _layout.Gap(place, _slot, _layout.Chosen) <= _domain.Resolution
            );
            _trials.Insert(0, site);
            var gains = reduction.Gains(
                CollectionsMarshal.AsSpan(_trials),
                Math.Max(step, hole / 2),
                ObjectiveAt(stage)
            );
            var best = Array.IndexOf(gains, gains.Max());
            chosen = gains[best] > gains[0] + 1e-9 ? _trials[best] : site;
        }
    }

    /// <summary>Moves each site to the best of its nearest candidates, which may lie beyond a step.</summary>
    private void MoveNearby(double stage)
    {
        var reduction = _reductions[0];
        foreach (ref var chosen in CollectionsMarshal.AsSpan(_layout.Chosen))
        {
            var site = chosen;
            reduction.Neighbourhood.Find(site, without: site);
            _domain.Candidates.Around(site, new(0, 3 * reduction.Neighbourhood.HoleWidth, 0), _trials);
            chosen = _trials
                .OrderBy(place => _domain.Positions.Distance(place, site))
                .Where(place => _layout.Gap(place, _slot, _layout.Chosen, without: site) > _domain.Resolution)
                .Take(NearbyTrials)
                .MaxBy(place => reduction.Gain(place, ObjectiveAt(stage), without: site));
        }
    }

    private Objective ObjectiveAt(double stage) => new(_isMax ? 2 + (int)Math.Round(4 * stage) : 0, _coarseness);

    /// <summary>Moves each site to the best free place anywhere, if that gains clearly more.</summary>
    private void MoveFar()
    {
        _candidates.RateAll(Groups(), Broad, 0);
        for (var i = 0; i < _layout.Chosen.Count && _candidates.Best() is { } best; i++)
        {
            var site = _layout.Chosen[i];
            var own = _reductions[0].Gain(site, Broad, without: site);
            if (_reductions[0].Gain(best.Place, Broad, without: site) > own + LeastFarGain)
            {
                _layout.Chosen[i] = best.Place;
                _candidates.Outdate();
            }
        }
    }
}
