using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Sequential indicator simulation. A node's value is the number of its category, from 1, or how many thresholds it
/// exceeds. Indicators with one model share a chain. Immutable.
/// </summary>
internal sealed class SequentialIndicator
{
    private readonly bool _areCategories;
    private readonly int[] _order;
    private readonly Part[] _parts;

    public SequentialIndicator(
        Kriging kriging,
        Indicators indicators,
        Samples samples,
        Samples nodes,
        IEnumerable<int> settled,
        Workers workers,
        Action<double>? progress
    )
    {
        var route = new SimulationPath(samples, nodes, settled, kriging.Window, workers);
        var chains = new Dictionary<string, PathWeights>();
        _areCategories = indicators.Categories is not null;
        _order = route.Order;
        _parts = new Part[indicators.Count];
        for (var i = 0; i < _parts.Length; i++)
        {
            var part = kriging.OfIndicator(i).Linear;
            var indicator = indicators.Indicate(samples, i);
            var mean = new SimulatedMean(part, indicator, nodes, workers);
            var model = part.Model;
            var residuals = indicator.Values.ToArray();
            var means = new double[nodes.Count];
            mean.SubtractAtSamples(mean.Best, residuals);
            mean.AddAtNodes(mean.Best, means);
            var chain = chains[$"{model}"] = chains.GetValueOrDefault($"{model}")
                ?? new(route, indicator, nodes, model, workers, share => progress?.Invoke((i + share) / _parts.Length));
            _parts[i] = new(chain, residuals, Array.ConvertAll(_order, node => means[node]));
        }
    }

    public Realiser NewRealiser()
    {
        var known = Array.ConvertAll(_parts, part => (double[])[.. part.Residuals, .. part.Means]);
        return (draws, values) => Realise(draws, known, values);
    }

    [MethodImpl(Lanes.Hot)]
    private void Realise(RandomStream draws, double[][] known, double[] values)
    {
        Span<double> probabilities = stackalloc double[_parts.Length];
        var parts = _parts;
        var first = _parts[0].Residuals.Length;
        for (var rank = 0; rank < _order.Length; rank++)
        {
            for (var i = 0; i < parts.Length; i++)
            {
                probabilities[i] = parts[i].Means[rank] + parts[i].Chain.Estimate(rank, known[i]);
            }

            var drawn = _areCategories
                ? Category(probabilities, draws.Uniform())
                : Exceeded(probabilities, draws.Uniform());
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
            if ((chance -= probabilities[i]) < 0)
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

    /// <summary>The residuals are at the samples, and the means at the nodes by rank.</summary>
    private sealed record Part(PathWeights Chain, double[] Residuals, double[] Means);
}
