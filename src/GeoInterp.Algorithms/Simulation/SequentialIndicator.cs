using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Sequential indicator simulation. A node's value is the number of its category, from 1, or how many thresholds it
/// exceeds. Indicators with one model share their weights. Immutable.
/// </summary>
internal sealed class SequentialIndicator
{
    private readonly bool _areCategories;
    private readonly int[] _order;
    private readonly Part[] _parts;

    public SequentialIndicator(
        Kriging kriging,
        Indicators indicators,
        SimulationPath path,
        Workers workers,
        Action<double>? progress
    )
    {
        var byModel = new Dictionary<string, PathWeights>();
        _areCategories = indicators.Categories is not null;
        _order = path.Order;
        _parts = new Part[indicators.Count];
        for (var i = 0; i < _parts.Length; i++)
        {
            var part = kriging.OfIndicator(i).Linear;
            var indicator = indicators.Indicate(path.Samples, i);
            var mean = new SimulatedMean(part, indicator, path.Nodes, workers);
            var residuals = indicator.Values.ToArray();
            var means = new double[path.Nodes.Count];
            mean.SubtractAtSamples(mean.Best, residuals);
            mean.AddAtNodes(mean.Best, means);
            if (!byModel.TryGetValue($"{part.Model}", out var weights))
            {
                weights = new(path, indicator, part.Model, workers, done =>
                    progress?.Invoke((i + done) / _parts.Length)
                );
                byModel.Add($"{part.Model}", weights);
            }

            _parts[i] = new(weights, residuals, Array.ConvertAll(_order, node => means[node]));
        }
    }

    public Realiser NewRealiser()
    {
        var known = Array.ConvertAll(_parts, part => part.Residuals.Concat(part.Means).ToArray());
        return (random, values) => Realise(random, known, values);
    }

    [MethodImpl(Lanes.Hot)]
    private void Realise(RandomStream random, double[][] known, double[] values)
    {
        Span<double> probabilities = stackalloc double[_parts.Length];
        var parts = _parts;
        var first = _parts[0].Residuals.Length;
        for (var rank = 0; rank < _order.Length; rank++)
        {
            for (var i = 0; i < parts.Length; i++)
            {
                probabilities[i] = parts[i].Means[rank] + parts[i].Weights.Estimate(rank, known[i]);
            }

            var chance = random.Uniform();
            var drawn = _areCategories ? Category(probabilities, chance) : Exceeded(probabilities, chance);
            for (var i = 0; i < parts.Length; i++)
            {
                known[i][first + rank] = ((_areCategories ? drawn == i + 1 : drawn > i) ? 1 : 0) - parts[i].Means[rank];
            }

            values[_order[rank]] = drawn;
        }
    }

    private static int Category(Span<double> probabilities, double chance)
    {
        var likeliest = OrderRelations.Share(probabilities);
        for (var i = 0; i < probabilities.Length; i++)
        {
            chance -= probabilities[i];
            if (chance < 0)
            {
                return i + 1;
            }
        }

        return likeliest + 1;
    }

    private static int Exceeded(Span<double> probabilities, double chance)
    {
        OrderRelations.Descend(probabilities);
        var count = 0;
        while (count < probabilities.Length && chance < probabilities[count])
        {
            count++;
        }

        return count;
    }

    /// <summary>One indicator: its weights, its residuals at the samples, and its means at the nodes by rank.</summary>
    private sealed record Part(PathWeights Weights, double[] Residuals, double[] Means);
}
