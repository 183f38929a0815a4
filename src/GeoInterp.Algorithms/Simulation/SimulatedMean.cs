using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The mean of a field at its samples and nodes. An unknown one is fitted by generalised least squares, and a
/// realisation may draw its own from that fit's distribution, which adds what ordinary or universal kriging adds to the
/// variance. Immutable.
/// </summary>
internal sealed class SimulatedMean
{
    /// <summary>The most samples that are solved exactly. For more, Vecchia's approximation is used.</summary>
    private const int ExactCount = 600;

    private readonly double[] _coefficients;
    private readonly RunningLeastSquares? _fit;
    private readonly double[][] _atSamples;
    private readonly double[][] _atNodes;

    public SimulatedMean(KrigingSettings kriging, Samples samples, Samples nodes, Workers workers)
    {
        if (kriging.IsSimple)
        {
            _coefficients = [1];
            _atSamples = [Known(samples)];
            _atNodes = [Known(nodes)];
            return;
        }

        var trend = new TrendFit(samples.WithErrors(kriging.Model.Error), kriging);
        _coefficients = trend.Coefficients;
        _atSamples = trend.Columns(samples);
        _atNodes = trend.Columns(nodes);
        _fit = DriftCoefficients.Refine(trend, kriging.Model, ExactCount, workers);

        double[] Known(Samples points) =>
            kriging.VaryingMean is { } mean && points.Count > 0
                ? points.Covariates[mean.Key]
                : [.. Enumerable.Repeat(kriging.Mean ?? 0, points.Count)];
    }

    /// <summary>The most likely coefficients.</summary>
    public double[] Best => With(new double[_fit?.Terms ?? 0]);

    public double[] Draw(ref RandomStream random)
    {
        var noise = new double[_fit?.Terms ?? 0];
        random.FillNormal(noise);
        return With(noise);
    }

    public void SubtractAtSamples(double[] coefficients, Span<double> values) =>
        Add(_atSamples, coefficients, -1, values);

    public void AddAtNodes(double[] coefficients, Span<double> values) => Add(_atNodes, coefficients, 1, values);

    [MethodImpl(Lanes.Hot)]
    private static void Add(double[][] columns, double[] coefficients, double sign, Span<double> values)
    {
        for (var term = 0; term < columns.Length; term++)
        {
            var column = columns[term];
            var factor = sign * coefficients[term];
            for (var i = 0; i < values.Length; i++)
            {
                values[i] += factor * column[i];
            }
        }
    }

    /// <summary>The coefficients for some noise. Under a model with no sill the constant is not refitted.</summary>
    private double[] With(double[] noise)
    {
        var coefficients = _coefficients.ToArray();
        var changes = _fit?.Solve(noise) ?? [];
        for (var term = 1; term <= changes.Length; term++)
        {
            coefficients[^term] += changes[^term];
        }

        return coefficients;
    }
}
