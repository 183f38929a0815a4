namespace GeoInterp.Algorithms;

/// <summary>
/// The declustered distribution of the samples: each value has a rank at the middle of its weight, and values between
/// samples lie on straight lines in the normal score. None lies beyond the data. Immutable.
/// </summary>
internal sealed class DeclusteredHistogram
{
    private readonly double[] _distinct;
    private readonly double[] _ranks;

    /// <summary>The corners of the curve. A value that several samples have is a level stretch with two.</summary>
    private readonly double[] _scores;
    private readonly double[] _values;

    public DeclusteredHistogram(Samples samples, Transformation transformation)
    {
        var values = (double[])samples.Values.Clone();
        var weights = Declustering.Weights(samples, transformation.Decluster ?? 0);
        if (samples.Measurements is { } each && (transformation.OfRepeats || samples.Errors is not null))
        {
            values = [.. each.Values];
            weights =
            [
                .. weights.SelectMany((weight, i) => Enumerable.Repeat(weight / each.CountAt(i), each.CountAt(i))),
            ];
        }

        Array.Sort(values, weights);
        var distinct = new List<double>();
        var ranks = new List<double>();
        var corners = new List<(double Rank, double Value)>();
        var total = weights.Sum();
        var below = 0.0;
        for (int start = 0, end; start < values.Length; start = end)
        {
            var share = 0.0;
            for (end = start; end < values.Length && values[end] == values[start]; end++)
            {
                share += weights[end] / total;
            }

            var margin = share / (end - start) / 2;
            distinct.Add(values[start]);
            ranks.Add(below + (share / 2));
            corners.Add((below + margin, values[start]));
            if (end - start > 1)
            {
                corners.Add((below + share - margin, values[start]));
                LargestTie = share > LargestTie.Share ? (values[start], share) : LargestTie;
            }

            below += share;
        }

        _distinct = [.. distinct];
        _ranks = [.. ranks];
        _scores = [.. corners.Select(corner => StandardNormal.Quantile(corner.Rank))];
        _values = [.. corners.Select(corner => corner.Value)];
    }

    /// <summary>The value that most of the weight shares.</summary>
    public (double Value, double Share) LargestTie { get; }

    public (double Least, double Most) Ranks => (_ranks[0], _ranks[^1]);

    public (double Least, double Most) Range => (_values[0], _values[^1]);

    public double RankOf(double value) => Interpolate(_distinct, _ranks, value);

    public double ValueAt(double score) => Interpolate(_scores, _values, score);

    /// <summary>The highest score whose value does not exceed a threshold.</summary>
    public double Limit(double threshold) =>
        threshold < _values[0] ? double.NegativeInfinity
        : threshold >= _values[^1] ? double.PositiveInfinity
        : Interpolate(_values, _scores, threshold);

    /// <summary>The integral of the value over the score, from the first corner, at scores that ascend.</summary>
    public double[] Integrals(double[] scores)
    {
        var integrals = new double[scores.Length];
        var sum = 0.0;
        var corner = 0;
        foreach (var (i, score) in scores.Index())
        {
            for (; corner + 1 < _scores.Length && _scores[corner + 1] <= score; corner++)
            {
                sum +=
                    (_scores[corner + 1] - _scores[corner])
                    * (((_values[corner] + _values[corner + 1]) / 2) - _values[0]);
            }

            integrals[i] = sum + ((score - _scores[corner]) * (((_values[corner] + ValueAt(score)) / 2) - _values[0]));
        }

        return integrals;
    }

    /// <summary>
    /// Interpolates linearly from the last entry not above the argument. It is level beyond the ends.
    /// </summary>
    private static double Interpolate(double[] from, double[] to, double argument)
    {
        var (low, high) = (0, from.Length);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = from[middle] <= argument ? (middle, high) : (low, middle);
        }

        return high == from.Length || argument <= from[low]
            ? to[low]
            : to[low] + ((to[high] - to[low]) * (argument - from[low]) / (from[high] - from[low]));
    }
}
