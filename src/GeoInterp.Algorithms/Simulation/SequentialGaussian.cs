using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Fills the nodes' values from a realisation's random numbers. Per-thread scratch.</summary>
internal delegate void Realiser(RandomStream random, double[] values);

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
    private readonly PathWeights _weights;
    private readonly double[] _corrections = [];

    public SequentialGaussian(KrigingSettings kriging, SimulationPath path, Workers workers, Action<double>? progress)
    {
        _samples = path.Samples;
        var model = kriging.Model.WithNugget(Math.Max(kriging.Model.Nugget, LeastNugget(kriging.Model, _samples)));
        _order = path.Order;
        _mean = new(kriging, _samples, path.Nodes, workers);
        _weights = new(path, _samples, model, workers, progress);
        if (KrigeFromAll(kriging, _samples, path.Nodes, workers) is { } kriged)
        {
            var expected = new double[path.Nodes.Count];
            Simulate(_mean.Best, new double[_samples.Count + _order.Length], expected);
            _corrections = [.. kriged.Zip(expected, (wanted, found) => wanted - found)];
        }
    }

    /// <summary>
    /// The least nugget that a model is simulated with. With less, a very smooth one magnifies what the windows miss,
    /// and some nodes vary many times too much.
    /// </summary>
    public static double LeastNugget(VariogramModel model, Samples samples)
    {
        return model.IsSmooth ? model.Structures.Sum(term => Share(term) * Size(term)) : 0;

        static double Share(Term term) =>
            term.Family == Family.Hole ? 1e-3
            : term.Family == Family.Gaussian || term.Shape > (term.Family == Family.Stable ? 1.99 : 3) ? 1e-4
            : 1e-8;

        double Size(Term term) =>
            term.Family.HasSill ? term.Coefficient : new VariogramModel([term]).Gamma([samples.Diameter / 3])[0];
    }

    public Realiser NewRealiser()
    {
        var known = new double[_samples.Count + _order.Length];
        return (random, values) =>
        {
            random.FillNormal(known.AsSpan(_samples.Count));
            Simulate(_mean.Draw(ref random), known, values);
        };
    }

    private static double[]? KrigeFromAll(KrigingSettings kriging, Samples samples, Samples nodes, Workers workers)
    {
        var work = (double)samples.Count * samples.Count * nodes.Count;
        if (samples.Count is 0 or > FewSamples || kriging.Window.Radius is not null || work > AffordableWork)
        {
            return null;
        }

        var global = new LinearKrigingStep(kriging) { Window = new() { MaxNeighbours = Window.All } };
        var kriged = new Interpolant(samples, global).Predict(Targets.Of(nodes), workers);
        return kriged.Outcomes.All(outcome => outcome == Outcome.Estimated) ? kriged.Estimates : null;
    }

    /// <summary>
    /// Simulates along the path. <paramref name="known"/> has room for the samples, and then each node's noise.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void Simulate(double[] coefficients, double[] known, double[] values)
    {
        var first = _samples.Count;
        var order = _order;
        var weights = _weights;
        _samples.Values.CopyTo(known, 0);
        _mean.SubtractAtSamples(coefficients, known.AsSpan(0, first));
        for (var rank = 0; rank < order.Length; rank++)
        {
            known[first + rank] = weights.Estimate(rank, known) + (weights.Deviation(rank) * known[first + rank]);
            values[order[rank]] = known[first + rank];
        }

        _mean.AddAtNodes(coefficients, values);
        for (var node = 0; node < _corrections.Length; node++)
        {
            values[node] += _corrections[node];
        }
    }
}
