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
/// Finds what one more site is worth. It lowers a cell's variance by the square of their covariance, over its own
/// variance. Per-thread scratch.
/// </summary>
internal sealed class VarianceReduction(
    DesignDomain ground,
    SiteLayout layout,
    Criterion criterion,
    CancellationToken cancellation
)
{
    private readonly IPosterior _posterior = ground.NewPosterior(cancellation);
    private readonly List<int> _cells = [];
    private readonly List<double> _weights = [];
    private double[] _variances = [];
    private double[] _shares = [];

    public SiteNeighbourhood SiteNeighbourhood { get; } = new(ground, layout, criterion);

    /// <summary>The logarithm of the drop that a site at the place would bring.</summary>
    public double Worth(int place, Objective aim, int without = SiteLayout.NoSite)
    {
        SiteNeighbourhood.Find(place, without);
        return Worths([place], Math.Min(SiteNeighbourhood.Room, ground.Range) / 2, aim)[0];
    }

    /// <summary>
    /// The same for each of some places within <paramref name="zone"/> of the first, whose
    /// <see cref="SiteNeighbourhood"/> were found last.
    /// </summary>
    public double[] Worths(ReadOnlySpan<int> trials, double zone, Objective aim)
    {
        ground.Cells.Around(
            trials[0],
            new(zone, SiteNeighbourhood.Reach, aim.Coarseness, aim.Squarings > 0),
            _cells,
            _weights
        );
        var sites = SiteNeighbourhood.Sites;
        var worths = new double[trials.Length];
        var isFixed = sites.Count >= ground.Survey.LeastSites && _posterior.Condition(CollectionsMarshal.AsSpan(sites));
        if (!isFixed && double.IsInfinity(SiteNeighbourhood.Reach))
        {
            for (var trial = 0; trial < trials.Length; trial++)
            {
                worths[trial] = WorthAlone([.. sites, trials[trial]], aim);
            }

            return worths;
        }

        var largest = ReadCells();
        var own = _posterior.SetTrials(trials);
        for (var trial = 0; trial < trials.Length; trial++)
        {
            // A site that rounding cannot tell from its neighbours adds nothing.
            var variance = own[trial] + ground.Noise(trials[trial]) + (1e-9 * largest);
            var drop = Drop(_posterior.Covariances(trial), 1 / (variance * largest), aim.Squarings);
            worths[trial] = drop > 0 ? Math.Log(drop) + (aim.Power * Math.Log(largest)) : double.NegativeInfinity;
        }

        return worths;
    }

    /// <summary>Without the site there is no variance to lower, so the less it leaves, the more it is worth.</summary>
    private double WorthAlone(int[] sites, Objective aim)
    {
        if (sites.Length < ground.Survey.LeastSites || !_posterior.Condition(sites))
        {
            return double.NegativeInfinity;
        }

        var largest = ReadCells();
        var sum = 0.0;
        for (var cell = 0; cell < _cells.Count; cell++)
        {
            sum += _weights[cell] * Math.Pow(_variances[cell], aim.Power);
        }

        return sum > 0 ? -Math.Log(sum) - (aim.Power * Math.Log(largest)) : double.NegativeInfinity;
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
            // The surroundings miss most sites of a far cluster, where they would see a variance that is not there.
            var isAbove = double.IsFinite(SiteNeighbourhood.Reach) && found[cell] > ground.Ceiling(_cells[cell]);
            _variances[cell] = isAbove ? ground.Ceiling(_cells[cell]) : found[cell];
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
