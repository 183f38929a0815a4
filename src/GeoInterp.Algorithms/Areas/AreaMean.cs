using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Gathers the estimates of an area's points into its mean and distribution. Per-thread scratch.</summary>
/// <remarks>
/// Under a transform, the mean is exact, and so is the part of the variance that is linear in the kriging errors.
/// The rest shrinks faster than that part does, and the shape is that of one point with a narrowed spread.
/// </remarks>
internal sealed class AreaMean(LocalAnamorphosis curves, DistributionWriter writer, double leastVariance)
{
    private readonly Dictionary<KrigingData, AverageError> _errors = [];
    private readonly HashSet<AverageError> _used = [];
    private Sums _sums;

    [MethodImpl(Lanes.Hot)]
    public void Add(double x, double y, double share, Predictions points, int point)
    {
        ref var sums = ref _sums;
        sums.Outcome = sums.Outcome.OrWorse(points.Outcomes[point]);
        if (!sums.Outcome.HasEstimate())
        {
            return;
        }

        var estimate = points.Estimates[point];
        var variance = points.Variances[point];
        if (points.SampleWeights?[point] is not KrigedWeights weights)
        {
            sums.Mean += share * estimate;
            return;
        }

        var total = 0.0;
        var multiplier = 0.0;
        for (var part = weights; part is not null; part = part.Next)
        {
            total = total + part.Share;
            multiplier = multiplier + (part.Share * part.LagrangeTerm);
        }

        var curve = curves.At(x, y);

        // A point on a sample has no error to measure the slope by.
        var moments = curve.Unbiased(estimate, variance, multiplier / total);
        var slope =
            variance >= leastVariance
                ? moments.Linear / Math.Sqrt(variance)
                : curve.Unbiased(estimate, leastVariance, 0).Linear / Math.Sqrt(leastVariance);
        var (centre, deviation) = curve.Normal(estimate, variance);
        if (sums.Curve is null || moments.Linear > sums.Largest)
        {
            sums.Largest = moments.Linear;
            sums.Curve = curve;
        }

        sums.Mean += share * moments.Mean;
        sums.Linear += share * moments.Linear;
        sums.Curved += share * Math.Max(0, moments.Variance - (moments.Linear * moments.Linear));
        sums.Centre = sums.Centre + (share * centre);
        sums.Deviation = sums.Deviation + (share * deviation);
        for (var part = weights; part is not null; part = part.Next)
        {
            if (!_errors.TryGetValue(part.Data, out var error))
            {
                error = new(part.Data);
                _errors[part.Data] = error;
            }

            error.Add(x, y, share * slope * part.Share / total, part);
            _used.Add(error);
        }
    }

    /// <summary>Writes the area's results, and starts the next. An area is empty if any of its points is.</summary>
    public void Conclude(TargetBatch batch, int target, CancellationToken cancellation)
    {
        var sums = _sums;
        var linear = _used.Count == 0 ? double.NaN : _used.Select(error => error.Conclude(cancellation)).Order().Sum();
        _used.Clear();
        _sums = default;
        batch.LeaveEmpty(target, sums.Outcome);
        if (!sums.Outcome.HasEstimate())
        {
            return;
        }

        // The mean squared correlation of the errors: the square of their mean in a small area, a quarter of it in a
        // large.
        var correlation = sums.Linear > 0 ? Math.Min(1, linear / (sums.Linear * sums.Linear)) : 0;
        var variance = linear + (sums.Curved * correlation * (1 + (3 * correlation)) / 4);
        var deviation = Math.Max(
            sums.Deviation * Math.Sqrt(correlation),
            variance > 0 ? 1e-3 * Math.Sqrt(leastVariance) : 0
        );
        var curve = sums.Curve ?? curves.All.First();
        var shape = curve.Expect(sums.Centre, deviation);
        var scale = shape.Variance > 0 && variance > 0 ? Math.Sqrt(variance / shape.Variance) : 1;
        var distribution = new PredictiveDistribution(
            curve,
            sums.Centre,
            deviation,
            sums.Mean - (scale * shape.Mean),
            scale
        );
        writer.Write(batch, target, sums.Mean, variance, distribution);
    }

    private struct Sums
    {
        public Outcome Outcome;

        /// <summary>Across strata, the curve of the least certain point shapes the distribution.</summary>
        public Anamorphosis? Curve;
        public double Largest;
        public double Mean;
        public double Linear;
        public double Curved;
        public double Centre;
        public double Deviation;
    }
}
