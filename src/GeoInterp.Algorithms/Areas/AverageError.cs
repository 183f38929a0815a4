using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The error of a weighted sum of kriged points, each of which had its own window. It is a sum of samples less a sum of
/// points, whose variance needs no system. The nugget of the points averages out. Per-thread scratch.
/// </summary>
internal sealed class AverageError(KrigingData data)
{
    private readonly double[] _weights = new double[data.Samples.Count];
    private readonly bool[] _isUsed = new bool[data.Samples.Count];
    private readonly List<int> _used = [];
    private readonly List<WeightedPoint>[] _points = [.. data.Variables.Select(_ => new List<WeightedPoint>())];
    private readonly CovarianceSum _pairs = Lanes.Prefer512
        ? new CovarianceSum<Lanes512>(data)
        : new CovarianceSum<LanesAny>(data);

    [MethodImpl(Lanes.Hot)]
    public void Add(double x, double y, double weight, KrigedWeights point)
    {
        for (var i = 0; i < point.Samples.Length; i++)
        {
            var sample = point.Samples[i];
            _weights[sample] += weight * point.Weights[i];
            if (!_isUsed[sample])
            {
                _isUsed[sample] = true;
                _used.Add(sample);
            }
        }

        _points[0].Add(new(x, y, -weight));
        for (var i = 0; i < point.Collocated.Length; i++)
        {
            _points[data.Collocated[i]].Add(new(x, y, weight * point.Collocated[i]));
        }
    }

    /// <summary>The variance of all that was added, which is then forgotten.</summary>
    [MethodImpl(Lanes.Hot)]
    public double Conclude(CancellationToken cancellation)
    {
        var samples = data.Samples;
        var variance = 0.0;
        var nugget = data.Model.Terms.FirstOrDefault(term => term.IsNugget) ?? Term.Nugget(0);
        foreach (var sample in _used)
        {
            var variable = data.Find(sample).Variable;
            var offset = 0;
            var weight = _weights[sample];
            _points[variable].Add(new(samples.X[sample], samples.Y[sample], weight));
            variance += weight * weight * (nugget.Entry(variable, variable) + (samples.Errors?[sample] ?? 0));
            for (var other = 0; other < variable; offset += data.Variables[other++]?.Count ?? 0)
            {
                var twin = data.Variables[other]?.IndexOf(samples.X[sample], samples.Y[sample]) ?? -1;
                variance += twin < 0 ? 0 : 2 * weight * _weights[offset + twin] * nugget.Entry(variable, other);
            }
        }

        for (var a = 0; a < _points.Length; a++)
        {
            for (var b = 0; b <= a; b++)
            {
                variance += _pairs.Sum(a, b, _points[a], _points[b], cancellation);
            }
        }

        foreach (var sample in _used)
        {
            _weights[sample] = 0;
            _isUsed[sample] = false;
        }

        _used.Clear();
        Array.ForEach(_points, points => points.Clear());
        return data.Kriging.Model.IsZero ? 0 : Math.Max(0, variance);
    }
}
