using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Gives each SIMD lane a neighbour set, prepares the sets together, then takes their targets through in rounds of
/// two rows. Lanes that no set needs repeat one and share its targets.
/// </summary>
internal abstract unsafe class LaneSolver<T>(Interpolant interpolant, Neighbours<T>? neighbours = null) : IEstimator
    where T : unmanaged, ILanes<T>
{
    protected const int Rows = 2;

    private readonly AlignedBuffer<T> _round = new(Rows * (Space.MaxDimensions + 3));
    private readonly LaneWork[] _lanes = new LaneWork[T.Count];
    private readonly int[] _targets = new int[Rows * T.Count];
    private ISearch? _search;

    protected Interpolant Interpolant { get; } = interpolant;

    protected Neighbours<T> Neighbours { get; } = neighbours ?? new(interpolant.Samples);

    /// <summary>The outcome that <see cref="Prepare"/> gives each lane. It holds if its numbers are finite.</summary>
    protected Outcome[] LaneOutcomes { get; } = [.. Enumerable.Repeat(Outcome.Estimated, T.Count)];

    protected T* Estimates => _round.Start;

    protected T* Variances => _round.Start + Rows;

    protected T* Multipliers => _round.Start + (2 * Rows);

    /// <summary>Whether the system depends on the target. A round then has one row, and is prepared anew.</summary>
    protected virtual bool PreparesEachTarget => false;

    protected int RowsInUse => PreparesEachTarget ? 1 : Rows;

    /// <summary>Estimates the first targets of a batch. The batch and the token must be the same each time.</summary>
    public virtual void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
    {
        _search ??= NewSearch(new(TargetBatch.Capacity, sets => Solve(sets, batch, cancellation)));
        _search.Run(batch.Axes, count);
    }

    protected virtual ISearch NewSearch(NeighbourSets sets) => Interpolant.Index.NewSearch(sets);

    protected T* Origin(int row) => _round.Start + (3 * Rows) + (row * Space.MaxDimensions);

    /// <summary>A batch's column at the targets of a row. An idle lane repeats one of its set's targets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected T Gather(double[] column, int row)
    {
        var values = default(T);
        for (var lane = 0; lane < T.Count; lane++)
        {
            Lanes.Lane(&values, lane) = column[_targets[(row * T.Count) + lane]];
        }

        return values;
    }

    /// <summary>Whether sets of this size are too large for each lane to have its own.</summary>
    protected virtual bool FillsAllLanes(int size) => false;

    protected virtual void Prepare(CancellationToken cancellation) { }

    /// <summary>Fills the estimates and variances of the rows in use. An estimate of NaN is a failure.</summary>
    protected abstract void EstimateRound(TargetBatch batch);

    /// <summary>The weights of one target of the latest round, for a method that has any.</summary>
    protected virtual SampleWeights? Explain(int row, int lane, int[] members) => null;

    protected virtual void CopyWeights(int row, int lane, Span<float> weights) { }

    [MethodImpl(Lanes.Hot)]
    private void Solve(NeighbourSets sets, TargetBatch batch, CancellationToken cancellation)
    {
        for (int first = 0, count; first < sets.Count; first += count)
        {
            var size = sets.Members(first).Length;
            if (size < Interpolant.MinNeighbours)
            {
                count = 1;
                foreach (var target in sets.Targets(first))
                {
                    batch.LeaveEmpty(target, Outcome.TooFewNeighbours);
                }

                continue;
            }

            count = GroupSize(sets, first, size);
            var rows = RowsInUse;
            var rounds = AssignSets(sets, first, count, size, rows);
            for (var round = 0; round < rounds; round++)
            {
                cancellation.ThrowIfCancellationRequested();
                LoadTargets(sets.GroupedTargets, batch, rows);
                if (round == 0 || rows == 1)
                {
                    Prepare(cancellation);
                }

                EstimateRound(batch);
                StoreResults(sets, batch, rows);
            }
        }
    }

    /// <summary>
    /// How many sets are solved together. They are ranked by size and use; one that is used far more than the others
    /// would keep their lanes idle.
    /// </summary>
    private int GroupSize(NeighbourSets sets, int first, int size)
    {
        var count = 1;
        var most = FillsAllLanes(size) ? 1 : Math.Min(T.Count, sets.Count - first);
        var useLimit = (2 * sets.Targets(first).Length) + 8;
        while (
            count < most && sets.Members(first + count).Length == size && sets.Targets(first + count).Length <= useLimit
        )
        {
            count++;
        }

        return count;
    }

    /// <summary>Loads some sets into the lanes, and returns how many rounds their targets take.</summary>
    [MethodImpl(Lanes.Hot)]
    private int AssignSets(NeighbourSets sets, int first, int count, int size, int rows)
    {
        Neighbours.Resize(size);
        var rounds = 0;
        var isOneTarget = rows == 1 && FillsAllLanes(size);
        for (var lane = 0; lane < T.Count; lane++)
        {
            // Spare lanes go to the last sets, which have the most targets.
            var (copy, set) = count == T.Count ? (0, lane) : Math.DivRem(lane, count);
            var copies = count == T.Count ? 1 : (T.Count - set + count - 1) / count;
            var rank = first + count - 1 - set;
            var (start, uses) = sets.TargetRange(rank);
            Neighbours.Load(lane, sets.Members(rank));

            // A system that is built for one target fills all lanes, which then take the same targets.
            var stride = isOneTarget ? 1 : copies;
            _lanes[lane] = new(rank, isOneTarget ? start : start + copy, start + uses, stride);
            rounds = Math.Max(rounds, (uses + (rows * stride) - 1) / (rows * stride));
        }

        return rounds;
    }

    [MethodImpl(Lanes.Hot)]
    private void LoadTargets(ReadOnlySpan<int> grouped, TargetBatch batch, int rows)
    {
        var targets = _targets;
        for (var lane = 0; lane < T.Count; lane++)
        {
            ref var work = ref _lanes[lane];
            targets[lane] = grouped[Math.Min(work.Next, work.End - 1)];
            targets[T.Count + lane] = grouped[Math.Min(work.Next + work.Stride, work.End - 1)];
            work.Next += rows * work.Stride;
        }

        for (var axis = 0; axis < batch.Axes.Length; axis++)
        {
            var coordinates = batch.Axes[axis];
            for (var lane = 0; lane < T.Count; lane++)
            {
                Lanes.Lane(Origin(0) + axis, lane) = coordinates[targets[lane]];
                Lanes.Lane(Origin(1) + axis, lane) = coordinates[targets[T.Count + lane]];
            }
        }
    }

    /// <summary>Writes a round to the batch. Idle lanes repeat a target to the bit, and need no branch.</summary>
    [MethodImpl(Lanes.Hot)]
    private void StoreResults(NeighbourSets sets, TargetBatch batch, int rows)
    {
        var estimates = (double*)Estimates;
        var variances = (double*)Variances;
        for (var slot = 0; slot < rows * T.Count; slot++)
        {
            var target = _targets[slot];
            var lane = slot & (T.Count - 1);
            batch.Estimates[target] = estimates[slot];
            batch.Variances[target] = variances[slot];
            batch.Multipliers[target] = ((double*)Multipliers)[slot];
            batch.Outcomes[target] = LaneOutcomes[lane];
            if (!double.IsFinite(estimates[slot]) || LaneOutcomes[lane] == Outcome.Failed)
            {
                batch.LeaveEmpty(target, Outcome.Failed);
            }
            else if (batch.Weights is { } kept)
            {
                sets.Members(_lanes[lane].Rank).CopyTo(kept.Members(batch.Ids[target]));
                CopyWeights(slot / T.Count, lane, kept.Weights(batch.Ids[target]));
            }
            else if (batch.SampleWeights is { } weights)
            {
                var members = sets.Members(_lanes[lane].Rank);
                weights[batch.Ids[target]] ??= Explain(slot / T.Count, lane, members.ToArray());
            }
        }
    }

    /// <summary>The set of a lane, and the run of its targets that the lane steps through.</summary>
    private record struct LaneWork(int Rank, int Next, int End, int Stride);
}
