using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Hands each target to the kriging of its stratum. Within the blend of others, estimates and standard errors are
/// averaged; that variance holds however the strata's errors are correlated. Per-thread scratch.
/// </summary>
internal sealed class StratifiedEstimator(
    Interpolant interpolant,
    IZones strata,
    double blend,
    Interpolant?[] own,
    Interpolant?[] foreign
) : IEstimator
{
    /// <summary>A batch meets few strata, and each solver holds scratch.</summary>
    private const int KeptSolvers = 32;

    private readonly TargetBatch _part = new(interpolant.Samples.Space, interpolant.Covariates.Count, 2);
    private readonly Dictionary<Interpolant, IEstimator> _solvers = [];
    private readonly int[] _zones = new int[TargetBatch.Capacity];
    private readonly int[] _targets = new int[TargetBatch.Capacity];
    private readonly double[] _shares = new double[TargetBatch.Capacity];
    private readonly double[] _distances = new double[TargetBatch.Capacity];
    private readonly double[] _totals = new double[TargetBatch.Capacity];

    [MethodImpl(Lanes.Hot)]
    public void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
    {
        strata.Locate(batch.X.AsSpan(0, count), batch.Y.AsSpan(0, count), _zones.AsSpan(0, count));
        var present = new HashSet<int>();
        for (var i = 0; i < count; i++)
        {
            batch.LeaveEmpty(i, _zones[i] < 0 ? Outcome.OutsideStrata : Outcome.TooFewNeighbours);
            _totals[i] = 0;
            if (_zones[i] >= 0 && (i == 0 || _zones[i] != _zones[i - 1]))
            {
                present.Add(_zones[i]);
            }
        }

        foreach (var zone in present)
        {
            _part.Count = 0;
            for (var i = 0; i < count; i++)
            {
                Enlist(batch, i, _zones[i] == zone ? 1 : 0);
            }

            Run(own[zone], batch, cancellation);
        }

        for (var zone = 0; zone < foreign.Length; zone++)
        {
            if (
                foreign[zone] is not null
                && strata.Measure(
                    zone,
                    batch.X.AsSpan(0, count),
                    batch.Y.AsSpan(0, count),
                    blend,
                    _distances.AsSpan(0, count)
                )
            )
            {
                _part.Count = 0;
                for (var i = 0; i < count; i++)
                {
                    var nearness = 1 - (_distances[i] / blend);
                    var blends = nearness > 0 && _zones[i] != zone && _totals[i] > 0 && !IsOnSample(batch, i);
                    Enlist(batch, i, blends ? nearness * nearness * (3 - (2 * nearness)) : 0);
                }

                Run(foreign[zone], batch, cancellation);
            }
        }
    }

    private bool IsOnSample(TargetBatch batch, int target) =>
        batch.Variances[target] == 0
        && !interpolant.LeavesOut
        && interpolant.Samples.IndexOf(batch.X[target], batch.Y[target], batch.Z[target]) >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enlist(TargetBatch batch, int target, double share)
    {
        if (share > 0)
        {
            var slot = _part.Count++;
            _part.CopyTarget(slot, batch, target);
            _targets[slot] = target;
            _shares[slot] = share;
            for (var axis = 0; axis < batch.Axes.Length; axis++)
            {
                _part.Axes[axis][slot] = batch.Axes[axis][target];
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Run(Interpolant? stratum, TargetBatch batch, CancellationToken cancellation)
    {
        if (stratum is null || _part.Count == 0)
        {
            return;
        }

        if (!_solvers.TryGetValue(stratum, out var solver))
        {
            if (_solvers.Count == KeptSolvers)
            {
                _solvers.Clear();
            }

            _solvers[stratum] = solver = stratum.NewEstimator();
        }

        _part.Targets = batch.Targets;
        _part.SampleWeights = batch.SampleWeights is { } all ? new SampleWeights?[all.Length] : null;
        solver.Estimate(_part, _part.Count, cancellation);
        for (var slot = 0; slot < _part.Count; slot++)
        {
            var target = _targets[slot];
            if (_part.Outcomes[slot].HasEstimate())
            {
                Mix(batch, target, slot);
            }
            else if (_totals[target] == 0)
            {
                batch.Outcomes[target] = _part.Outcomes[slot];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mix(TargetBatch batch, int target, int slot)
    {
        var isFirst = _totals[target] == 0;
        var share = _shares[slot] / (_totals[target] += _shares[slot]);
        batch.Estimates[target] = Blend(batch.Estimates[target], _part.Estimates[slot]);
        batch.Multipliers[target] = Blend(batch.Multipliers[target], _part.Multipliers[slot]);
        batch.Variances[target] = isFirst
            ? _part.Variances[slot]
            : Math.Pow(Blend(Math.Sqrt(batch.Variances[target]), Math.Sqrt(_part.Variances[slot])), 2);
        batch.Outcomes[target] = isFirst ? _part.Outcomes[slot] : batch.Outcomes[target].OrWorse(_part.Outcomes[slot]);
        var id = batch.Ids[target];
        if (batch.SampleWeights is { } weights && _part.SampleWeights?[id] is KrigedWeights own)
        {
            weights[id] = own with { Share = _shares[slot], Next = weights[id] as KrigedWeights };
        }

        double Blend(double sofar, double next) => isFirst ? next : sofar + (share * (next - sofar));
    }
}
