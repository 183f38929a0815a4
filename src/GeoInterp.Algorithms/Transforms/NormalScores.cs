using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// A histogram's values as a function of their normal scores. Either the scores are kriged, or the ranks.
/// </summary>
internal sealed class NormalScores : Anamorphosis
{
    /// <summary>
    /// A normal distribution is cut into cells, and the curve averaged over each. Its values at single nodes would
    /// show each of its corners as a ripple in the map.
    /// </summary>
    private const int Cells = 56;
    private const double Width = 0.18;

    private const int Bins = 1 << 14;
    private const double Edge = 6;
    private const double BinsPerScore = Bins / (2 * Edge);

    private static readonly double[] Scores =
    [
        .. Enumerable.Range(0, Cells).Select(cell => Width * (cell - ((Cells - 1) / 2.0))),
    ];

    /// <summary>
    /// The cells' weights: a little narrower than the normal curve, as averaging over a cell widens it.
    /// </summary>
    private static readonly double[] Weights = Array.ConvertAll(Scores, score =>
        Narrowed(score) / Scores.Sum(Narrowed)
    );

    private readonly bool _byRank;
    private readonly double[] _integrals;

    public NormalScores(DeclusteredHistogram histogram, bool byRank)
    {
        Histogram = histogram;
        _byRank = byRank;
        _integrals = histogram.Integrals([.. Enumerable.Range(0, Bins + 1).Select(bin => (bin / BinsPerScore) - Edge)]);
    }

    public DeclusteredHistogram Histogram { get; }

    public override double Forward(double value) =>
        _byRank ? Histogram.RankOf(value) : StandardNormal.Quantile(Histogram.RankOf(value));

    public override double Back(double normal) => Histogram.ValueAt(normal);

    /// <summary>
    /// The threshold's score and a hair more, so that no sample that equals it exceeds it by rounding.
    /// </summary>
    public override double Limit(double threshold) => Histogram.Limit(threshold) + 1e-9;

    /// <summary>
    /// For ranks, the normal distribution under which the rank has the estimate as its mean and, on average over a
    /// normal field, the variance as its own. Far from all samples that is the histogram itself.
    /// </summary>
    public override (double Centre, double Deviation) Normal(double estimate, double variance)
    {
        if (!_byRank)
        {
            return base.Normal(estimate, variance);
        }

        var normal =
            variance == 0 ? 0 : Math.Max(0, 1 - (2 * double.SinPi(2 * Math.Max(-1.0 / 12, (1.0 / 12) - variance))));
        var rank = Math.Clamp(estimate, Histogram.Ranks.Least, Histogram.Ranks.Most);
        return (StandardNormal.Quantile(rank) * Math.Sqrt(1 + normal), Math.Sqrt(normal));
    }

    [MethodImpl(Lanes.Hot)]
    public override BackTransformed Expect(double centre, double deviation)
    {
        if (deviation == 0)
        {
            return new(Back(centre), 0, 0);
        }

        Span<double> values = stackalloc double[Cells];
        var width = Width * deviation;
        var least = Histogram.Range.Least;
        var left = Integral(centre - (width * Cells / 2));
        var isFine = width * BinsPerScore < 1;
        for (var cell = 0; cell < Cells; cell++)
        {
            var right = Integral(centre + (width * (cell + 1 - (Cells / 2))));
            values[cell] = isFine ? Back(centre + (deviation * Scores[cell])) : least + ((right - left) / width);
            left = right;
        }

        return Quadrature.Sum(values, Scores, Weights);
    }

    protected override double Mirror(double bare, double added) =>
        Math.Clamp((2 * bare) - added, Histogram.Range.Least, Histogram.Range.Most);

    private static double Narrowed(double score) => StandardNormal.Density(score / Math.Sqrt(1 - (Width * Width / 12)));

    /// <summary>
    /// The integral up to a score of the value less the least. The outermost bins go on straight, as the curve is level
    /// there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Integral(double score)
    {
        var place = (score + Edge) * BinsPerScore;
        var bin = (int)double.MinNative(double.MaxNative(place, 0), Bins - 1);
        return _integrals[bin] + ((place - bin) * (_integrals[bin + 1] - _integrals[bin]));
    }
}
