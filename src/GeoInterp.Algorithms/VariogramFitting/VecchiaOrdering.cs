namespace GeoInterp.Algorithms;

/// <summary>
/// The likelihood as a chain: the samples are put in a random order, and each is kriged from those before it.
/// The first ones use all their forerunners, which is exact. Later ones use the nearest (Vecchia, 1988), and of
/// very many only a random part is kriged. Several variables follow each other, the densest first. Immutable.
/// </summary>
internal sealed class VecchiaOrdering
{
    public const int ExactCount = 300;
    public const int SetSize = 32;

    /// <summary>All of the early samples are kriged, because they alone see the long distances.</summary>
    private const int EarlyCount = 2000;
    private const int LateCount = 4000;

    /// <summary>A later variable uses this many of its own forerunners, and as many of the earlier variables.</summary>
    private const int JointQuota = 18;

    public VecchiaOrdering(Samples samples, Workers workers, int exactCount = ExactCount)
    {
        // Forerunners from other sites and from a sample's own, whatever the model will make of them.
        var variables = samples.Count <= exactCount ? [new(samples, 0)] : Split(samples);
        var balance = Sites.Balance(variables[0].Samples);
        variables = Array.ConvertAll(variables, one => one with { Samples = one.Samples.Stretched(balance) });
        var sets = new List<int[]>();
        var leading = Array.Empty<int>();
        foreach (var (stage, variable) in variables.Index())
        {
            var count = variable.Samples.Count;
            var order = Seeded.Shuffle(Seeded.DefaultSeed, count);
            var first =
                stage > 0 ? 0
                : count <= exactCount ? count
                : 2 * SetSize;
            leading = stage > 0 ? leading : Array.ConvertAll(order[..first], i => i + variable.Offset);

            // More variables have more parameters, and each costs a pass over the chain.
            var share = variables.Length * variables.Length;
            var early = Math.Min(Math.Max(first, Math.Max(400, EarlyCount / variables.Length)), count);
            int[] ranks =
            [
                .. Enumerable.Range(first, early - first),
                .. Seeded.Choose(Seeded.DefaultSeed + 1, count - early, LateCount / share).Select(rank => rank + early),
            ];
            sets.AddRange(
                ranks.Length == 0 ? [] : FindSets(variable, variables[..stage], order, ranks, early, workers)
            );
        }

        var groups = sets.GroupBy(set => set.Length).ToArray();
        LeadingCount = leading.Length;
        Groups = Array.ConvertAll(groups, group => (group.Key, group.Count()));
        Samples = samples.Subset([.. leading, .. groups.SelectMany(group => group.SelectMany(set => set))]);
    }

    /// <summary>
    /// The leading samples, and then sets in each of which the last is kriged from the others. They are copied out in
    /// this order because a fit reads them a thousand times.
    /// </summary>
    public Samples Samples { get; }

    public int LeadingCount { get; }

    /// <summary>The runs of sets that have one size.</summary>
    public (int Size, int Count)[] Groups { get; }

    private static Variable[] Split(Samples stack) =>
        stack.Variables is not { } numbers
            ? [new(stack, 0)]
            :
            [
                .. Enumerable
                    .Range(0, stack.Count)
                    .GroupBy(i => numbers[i])
                    .Select(group => new Variable(stack.Subset([.. group]), group.First()))
                    .OrderByDescending(variable => (variable.Samples.Count, variable.Offset)),
            ];

    private static int[][] FindSets(
        Variable own,
        Variable[] earlier,
        int[] order,
        int[] ranks,
        int early,
        Workers workers
    )
    {
        var samples = own.Samples;
        var sets = new int[ranks.Length][];
        var quota = earlier.Length == 0 ? SetSize - 1 : JointQuota;
        var rankOf = new int[samples.Count];
        for (var rank = 0; rank < order.Length; rank++)
        {
            rankOf[order[rank]] = rank;
        }

        // Early samples have their own tree: in the full one, their forerunners are needles in a haystack.
        var earlyTree = new KdTree(
            Array.ConvertAll(samples.Axes, axis => Array.ConvertAll(order[..early], i => axis[i]))
        );
        workers.ForEach(ranks.Length, (_, set) =>
        {
            var rank = ranks[set];
            var isEarly = ranks[set] < early;
            var sample = order[ranks[set]];
            var visitor = new Forerunners(
                new(new (double, int)[quota], quota, double.PositiveInfinity),
                isEarly ? null : rankOf,
                rank
            );
            (isEarly ? earlyTree : samples.Tree).Walk(
                Array.ConvertAll(samples.Axes, axis => axis[sample]),
                ref visitor
            );
            var members = new List<int>(2 * SetSize);
            foreach (var other in earlier)
            {
                var slots = new (double, int)[Math.Max(4, JointQuota / earlier.Length)];
                var x = samples.X[sample];
                var y = samples.Y[sample];
                var z = samples.ZOf(sample);
                foreach (var near in other.Samples.Nearest(x, y, slots, z))
                {
                    members.Add(near.Index + other.Offset);
                }
            }

            for (var i = 0; i < visitor.Heap.Count; i++)
            {
                members.Add(order[visitor.Heap.Items[i].Index] + own.Offset);
            }

            sets[set] = [.. members, sample + own.Offset];
        });
        return sets;
    }

    private struct Forerunners(NearestHeap heap, int[]? rankOf, int rank) : ITreeVisitor
    {
        public NearestHeap Heap = heap;

        public readonly bool Wants(ReadOnlySpan<double> low, ReadOnlySpan<double> high, double squaredDistance) =>
            squaredDistance <= Heap.SquaredReach;

        public void Visit(int index, ReadOnlySpan<double> position, double squaredDistance)
        {
            var own = rankOf is null ? index : rankOf[index];
            if (own < rank)
            {
                Heap.Offer(own, squaredDistance);
            }
        }
    }

    private sealed record Variable(Samples Samples, int Offset);
}
