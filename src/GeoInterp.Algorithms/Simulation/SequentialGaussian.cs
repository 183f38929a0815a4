using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Fills the nodes' values from a realisation's random numbers. Per-thread scratch.</summary>
internal delegate void Realiser(RandomStream draws, double[] values);

/// <summary>
/// Sequential Gaussian simulation. A window makes the mean of the realisations stray from kriging with all samples, by
/// up to a fifth of its standard error; where that kriging is cheap, the difference is added to each. Immutable.
/// </summary>
internal sealed class SequentialGaussian
{
    private const int FewSamples = 1000;

    /// <summary>Samples squared times nodes, for a second or two of work.</summary>
    private const double AffordableWork = 1e11;

    private readonly Samples _samples;
    private readonly SimulatedMean _mean;
    private readonly int[] _order;
    private readonly PathWeights _chain;
    private readonly double[] _corrections = [];

    /// <summary>
    /// The <paramref name="settled"/> nodes lie on exact samples, and their values are left undefined.
    /// </summary>
    public SequentialGaussian(
        KrigingSettings kriging,
        Samples samples,
        Samples nodes,
        IEnumerable<int> settled,
        Workers workers,
        Action<double>? progress
    )
    {
        var route = new SimulationPath(samples, nodes, settled, kriging.Window, workers);
        _samples = samples;
        _order = route.Order;
        _mean = new(kriging, samples, nodes, workers);
        _chain = new(
            route,
            samples,
            nodes,
            kriging.Model.WithNugget(Math.Max(kriging.Model.Nugget, LeastNugget(kriging.Model, samples))),
            workers,
            progress
        );
        if (KrigeFromAll(kriging, samples, nodes, workers) is { } kriged)
        {
            var expected = new double[nodes.Count];
            Follow(_mean.Best, new double[samples.Count + _order.Length], expected);
            _corrections = [.. kriged.Zip(expected, (wanted, found) => wanted - found)];
        }
    }

    /// <summary>
    /// With less, the chain of a very smooth model magnifies what its windows miss, and some nodes vary many times too
    /// much.
    /// </summary>
    public static double LeastNugget(VariogramModel model, Samples samples) =>
        !model.IsSmooth
            ? 0
            : model.Structures.Sum(term =>
                term.Family == Family.Hole ? 1e-3 * term.Coefficient
                : term.Family == Family.Gaussian || (term.Family == Family.Stable ? term.Shape > 1.99 : term.Shape > 3)
                    ? 1e-4 * term.Coefficient
                : 1e-8
                    * (
                        term.Family.HasSill
                            ? term.Coefficient
                            : new VariogramModel([term]).Gamma([samples.Diameter / 3])[0]
                    )
            );

    private static bool CanKrigeFromAll(Samples samples, Window window, long targets) =>
        samples.Count is > 0 and <= FewSamples
        && window.Radius is null
        && (double)samples.Count * samples.Count * targets <= AffordableWork;

    public Realiser NewRealiser()
    {
        var known = new double[_samples.Count + _order.Length];
        return (draws, values) =>
        {
            draws.FillNormal(known.AsSpan(_samples.Count));
            Follow(_mean.Draw(ref draws), known, values);
        };
    }

    private static double[]? KrigeFromAll(KrigingSettings kriging, Samples samples, Samples nodes, Workers workers)
    {
        if (!CanKrigeFromAll(samples, kriging.Window, nodes.Count))
        {
            return null;
        }

        var global = new LinearKrigingStep(kriging) { Window = new() { MaxNeighbours = Window.All } };
        var kriged = new Interpolant(samples, global).Predict(Targets.Of(nodes), workers);
        return kriged.Outcomes.All(outcome => outcome == Outcome.Estimated) ? kriged.Estimates : null;
    }

    /// <summary>After the samples' places, <paramref name="known"/> holds each node's noise going in.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Follow(double[] coefficients, double[] known, double[] values)
    {
        var first = _samples.Count;
        var order = _order;
        var chain = _chain;
        _samples.Values.CopyTo(known, 0);
        _mean.SubtractAtSamples(coefficients, known.AsSpan(0, first));
        for (var rank = 0; rank < order.Length; rank++)
        {
            values[order[rank]] = known[first + rank] =
                chain.Estimate(rank, known) + (chain.Deviation(rank) * known[first + rank]);
        }

        _mean.AddAtNodes(coefficients, values);
        for (var node = 0; node < _corrections.Length; node++)
        {
            values[node] += _corrections[node];
        }
    }
}
