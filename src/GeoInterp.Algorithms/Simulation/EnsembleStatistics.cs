using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Takes realisations in their order, so that sums do not depend on the threads, and gives
/// <see cref="Simulation.SummaryBands"/>. Quantiles need all of a place's values: where those do not fit in memory, the
/// realisations are made again for each share of the places.
/// </summary>
internal sealed class EnsembleStatistics
{
    private const int Slab = 1 << 14;

    private readonly Simulation _simulation;
    private readonly int _places;
    private readonly bool _hasMoments;
    private readonly Condition[] _conditions;
    private readonly double[] _shares;
    private readonly double[] _means;
    private readonly double[] _squares;
    private readonly double[][] _counts;
    private readonly double[][] _quantiles;
    private readonly int _placesHeld;
    private readonly double[] _held = [];

    /// <summary>At most <paramref name="room"/> values are held for quantiles.</summary>
    public EnsembleStatistics(Simulation simulation, int places, long room)
    {
        _simulation = simulation;
        _places = _placesHeld = places;
        _shares = simulation.Outputs.Shares();
        _hasMoments = !simulation.HasClasses && (simulation.IsSummarised || simulation.Outputs.StandardError);
        _conditions = simulation.SummaryBands.Count == 0 ? [] : [.. simulation.Conditions];
        _means = new double[_hasMoments ? places : 0];
        _squares = new double[_means.Length];
        _counts = TargetBatch.Columns(_conditions.Length, places);
        _quantiles = TargetBatch.Columns(_shares.Length, places);
        if (_shares.Length > 0)
        {
            _placesHeld = (int)Math.Clamp(Math.Min(room, Array.MaxLength) / simulation.Count, 1, places);
            _held = new double[_placesHeld * simulation.Count];
        }
    }

    /// <summary>
    /// Makes the realisations and returns the bands. <paramref name="take"/> sees each realisation once, from any
    /// thread.
    /// </summary>
    public double[][] Run(
        Func<Action<int, double[]>> newRealiser,
        Action<int, double[]>? take,
        Workers workers,
        Action<double>? progress = null
    )
    {
        var count = _simulation.Count;
        var passes = (_places + _placesHeld - 1) / _placesHeld;
        var wave = Math.Min(workers.Count, count);
        var values = TargetBatch.Columns(wave, _places);
        var realisers = new Action<int, double[]>?[wave];
        for (var pass = 0; pass < passes; pass++)
        {
            var from = pass * _placesHeld;
            var to = (int)Math.Min(_places, (pass + 1L) * _placesHeld);
            for (var first = 0; first < count; first += wave)
            {
                var made = Math.Min(wave, count - first);
                workers.ForEach(made, (_, slot) =>
                {
                    var realise = realisers[slot] ??= newRealiser();
                    realise(first + slot, values[slot]);
                    if (pass == 0)
                    {
                        take?.Invoke(first + slot, values[slot]);
                    }
                });
                InSlabs(from, to, workers, (start, end) =>
                {
                    for (var slot = 0; slot < made; slot++)
                    {
                        Add(first + slot, values[slot], from, start, end);
                    }
                });
                progress?.Invoke((pass + ((double)(first + made) / count)) / passes);
            }

            if (_shares.Length > 0)
            {
                InSlabs(from, to, workers, (start, end) => TakeQuantiles(from, start, end));
            }
        }

        return Finish();
    }

    /// <summary>Interpolates between the two nearest of some sorted values, as R and NumPy do by default.</summary>
    public static double Quantile(ReadOnlySpan<double> sorted, double share)
    {
        var place = share * (sorted.Length - 1);
        var below = sorted[(int)place];
        return below + ((place - (int)place) * (sorted[Math.Min((int)place + 1, sorted.Length - 1)] - below));
    }

    private static void InSlabs(int from, int to, Workers workers, Action<int, int> work) =>
        workers.ForEach((to - from + Slab - 1) / Slab, (_, slab) =>
            work(from + (slab * Slab), (int)Math.Min(to, from + ((slab + 1L) * Slab)))
        );

    [MethodImpl(Lanes.Hot)]
    private void Add(int realisation, double[] values, int firstHeld, int start, int end)
    {
        if (_hasMoments)
        {
            for (var place = start; place < end; place++)
            {
                var step = values[place] - _means[place];
                _means[place] += step / (realisation + 1);
                _squares[place] += step * (values[place] - _means[place]);
            }
        }

        foreach (var (condition, counts) in _conditions.Zip(_counts))
        {
            for (var place = start; place < end; place++)
            {
                counts[place] +=
                    double.IsNaN(values[place]) ? double.NaN
                    : condition.Holds(values[place]) ? 1
                    : 0;
            }
        }

        if (_shares.Length > 0)
        {
            for (var place = start; place < end; place++)
            {
                _held[((place - firstHeld) * _simulation.Count) + realisation] = values[place];
            }
        }
    }

    private void TakeQuantiles(int firstHeld, int start, int end)
    {
        for (var place = start; place < end; place++)
        {
            var values = _held.AsSpan((place - firstHeld) * _simulation.Count, _simulation.Count);
            values.Sort();
            for (var i = 0; i < _shares.Length; i++)
            {
                _quantiles[i][place] = Quantile(values, _shares[i]);
            }
        }
    }

    private double[][] Finish()
    {
        var variances = Array.ConvertAll(_squares, squares => squares / (_simulation.Count - 1));
        List<double[]> bands = _hasMoments && _simulation.IsSummarised ? [_means, variances] : [];
        if (_simulation.Outputs.StandardError)
        {
            bands.Add(Array.ConvertAll(variances, Math.Sqrt));
        }

        bands.AddRange(_quantiles);
        bands.AddRange(_counts.Select(counts => Array.ConvertAll(counts, count => count / _simulation.Count)));
        if (_simulation is { IsSummarised: true, Method.Indicators.Categories: not null })
        {
            bands.Add([.. Enumerable.Range(0, _places).Select(Likeliest)]);
        }

        return [.. bands];

        double Likeliest(int place) =>
            1 + Enumerable.Range(0, _counts.Length).MaxBy(category => _counts[category][place]);
    }
}
