using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoInterp.Algorithms;

/// <summary>What is lowered: the sum of the variances, each raised to a power.</summary>
/// <param name="Squarings">0 gives the mean. The more often they are squared, the more the largest rule.</param>
/// <param name="Coarseness">See <see cref="Grading"/>.</param>
internal readonly record struct Objective(int Squarings, double Coarseness)
{
    public double Power => 1 << Squarings;
}

/// <summary>
/// Finds the gain from one more site. It lowers a cell's variance by the square of their covariance, over its own
/// variance. Per-thread scratch.
/// </summary>
internal sealed class VarianceReduction(
    DesignDomain domain,
    SiteLayout layout,
    Criterion criterion,
    CancellationToken cancellation
)
{
    private readonly IPosterior _posterior = domain.NewPosterior(cancellation);
    private readonly List<int> _cells = [];
    private readonly List<double> _weights = [];
    private double[] _variances = [];
    private double[] _shares = [];

    public SiteNeighbourhood Neighbourhood { get; } = new(domain, layout, criterion);

    /// <summary>The logarithm of the drop that a site at the place would bring.</summary>
    public double Gain(int place, Objective objective, int without = SiteLayout.NoSite)
    {
        Neighbourhood.Find(place, without);
        return Gains([place], Math.Min(Neighbourhood.HoleWidth, domain.Range) / 2, objective)[0];
    }

    /// <summary>
    /// The same for each of some places within <paramref name="zone"/> of the first, whose
    /// <see cref="Neighbourhood"/> were found last.
    /// </summary>
    public double[] Gains(ReadOnlySpan<int> trials, double zone, Objective objective)
    {
        var grading = new Grading(zone, Neighbourhood.Reach, objective.Coarseness, objective.Squarings > 0);
        domain.Cells.Around(trials[0], grading, _cells, _weights);
        var sites = Neighbourhood.Sites;
        var gains = new double[trials.Length];
        var isFixed = sites.Count >= domain.Survey.LeastSites && _posterior.Condition(CollectionsMarshal.AsSpan(sites));
        if (!isFixed && double.IsInfinity(Neighbourhood.Reach))
        {
            for (var trial = 0; trial < trials.Length; trial++)
            {
                gains[trial] = GainOfFirst([.. sites, trials[trial]], objective);
            }

            return gains;
        }

        var largest = ReadCells();
        var own = _posterior.SetTrials(trials);
        for (var trial = 0; trial < trials.Length; trial++)
        {
            // A site that rounding cannot tell from its neighbours adds nothing.
            var variance = own[trial] + domain.Noise(trials[trial]) + (1e-9 * largest);
            var drop = Drop(_posterior.Covariances(trial), 1 / (variance * largest), objective.Squarings);
            gains[trial] = drop > 0 ? Math.Log(drop) + (objective.Power * Math.Log(largest)) : double.NegativeInfinity;
        }

        return gains;
    }

    /// <summary>The gain of a site without which there is no variance to lower: the less it leaves, the more.</summary>
    private double GainOfFirst(int[] sites, Objective objective)
    {
        if (sites.Length < domain.Survey.LeastSites || !_posterior.Condition(sites))
        {
            return double.NegativeInfinity;
        }

        var largest = ReadCells();
        var sum = 0.0;
        for (var cell = 0; cell < _cells.Count; cell++)
        {
            sum += _weights[cell] * Math.Pow(_variances[cell], objective.Power);
        }

        return sum > 0 ? -Math.Log(sum) - (objective.Power * Math.Log(largest)) : double.NegativeInfinity;
    }

    /// <summary>Keeps the variances as shares of the largest, which it returns, so that powers stay finite.</summary>
    [MethodImpl(Lanes.Hot)]
    private double ReadCells()
    {
        var found = _posterior.SetCells(CollectionsMarshal.AsSpan(_cells));
        if (_variances.Length < found.Length)
        {
            _variances = new double[2 * found.Length];
            _shares = new double[2 * found.Length];
        }

        var largest = 1e-150;
        for (var cell = 0; cell < found.Length; cell++)
        {
            // The neighbourhood misses most sites of a far cluster, where it would see a variance that is not there.
            var isAbove = double.IsFinite(Neighbourhood.Reach) && found[cell] > domain.Ceiling(_cells[cell]);
            _variances[cell] = isAbove ? domain.Ceiling(_cells[cell]) : found[cell];
            _shares[cell] = isAbove ? _variances[cell] / found[cell] : 1;
            largest = Math.Max(largest, _variances[cell]);
        }

        for (var cell = 0; cell < found.Length; cell++)
        {
            _variances[cell] /= largest;
        }

        return largest;
    }

    [MethodImpl(Lanes.Hot)]
    private double Drop(ReadOnlySpan<double> covariances, double factor, int squarings)
    {
        var sum = 0.0;
        var weights = CollectionsMarshal.AsSpan(_weights);
        for (var cell = 0; cell < covariances.Length; cell++)
        {
            var before = _variances[cell];
            var drop = double.MinNative(before, covariances[cell] * covariances[cell] * factor * _shares[cell]);

            // a² − b² = (a − b)(a + b) loses no digits. Powers near zero are cut off, as subnormals are slow.
            for (var i = 0; i < squarings; i++)
            {
                (drop, before) = before < 1e-60 ? (0, 0) : (drop * (before + before - drop), before * before);
            }

            sum += weights[cell] * drop;
        }

        return sum;
    }
}
