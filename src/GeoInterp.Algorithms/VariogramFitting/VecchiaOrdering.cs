namespace GeoInterp.Algorithms;

/// <summary>
/// Factors the likelihood: the samples are put in a random order, and each is kriged from those before it.
/// The first ones use all their predecessors, which is exact. Later ones use the nearest (Vecchia, 1988), and of
/// very many only a random part is kriged. Several variables follow each other, the densest first. Immutable.
/// </summary>
internal sealed class VecchiaOrdering
{
    public const int ExactCount = 300;
    public const int SetSize = 32;

    /// <summary>This many early samples are all kriged, because they alone see the long distances.</summary>
    private const int EarlyCount = 2000;
    private const int LateCount = 4000;

    /// <summary>How many predecessors a later variable takes from itself, and from the earlier ones.</summary>
    private const int JointQuota = 18;

    private readonly int[] _indexes;

    public VecchiaOrdering(Samples samples, Workers workers, int exactCount = ExactCount)
    {
        // The stretch gives each sample predecessors from other sites as well as from its own.
        var variables = samples.Count <= exactCount ? [new(samples, 0)] : Split(samples);
        var balance = Sites.Balance(variables[0].Samples);
        variables = Array.ConvertAll(variables, one => one with { Samples = one.Samples.Stretched(balance) });
        var sets = new List<int[]>();
        var leading = Array.Empty<int>();
        foreach (var (stage, variable) in variables.Index())
        {
            var count = variable.Samples.Count;
            var order = Seeded.Shuffle(Seeded.DefaultSeed, count);
            var first = 0;
            if (stage == 0)
            {
                first = count <= exactCount ? count : 2 * SetSize;
                leading = Array.ConvertAll(order[..first], i => i + variable.Offset);
            }

            // More variables have more parameters, and each costs a pass over the ordering.
            var share = variables.Length * variables.Length;
            var early = Math.Min(Math.Max(first, Math.Max(400, EarlyCount / variables.Length)), count);
            var late = Seeded.Choose(Seeded.DefaultSeed + 1, count - early, LateCount / share);
            int[] ranks = [.. Enumerable.Range(first, early - first), .. late.Select(rank => rank + early)];
            if (ranks.Length > 0)
            {
                sets.AddRange(FindSets(variable, variables[..stage], order, ranks, early, workers));
            }
        }

        var groups = sets.GroupBy(set => set.Length).ToArray();
        LeadingCount = leading.Length;
        Groups = Array.ConvertAll(groups, group => (group.Key, group.Count()));
        Samples = samples.Subset([.. leading, .. groups.SelectMany(group => group.SelectMany(set => set))]);
        _indexes = [.. Enumerable.Range(0, Samples.Count)];
    }

    /// <summary>
    /// The leading samples, and then sets in each of which the last is kriged from the others. They are copied out in
    /// this order because a fit reads them a thousand times.
    /// </summary>
    public Samples Samples { get; }

    public int LeadingCount { get; }

    /// <summary>The runs of sets that have one size.</summary>
    public (int Size, int Count)[] Groups { get; }

    public int LargestSet => Groups.Select(group => group.Size).Append(LeadingCount).Max();

    public ReadOnlySpan<int> Indexes(int first, int count) => _indexes.AsSpan(first, count);

    private static Variable[] Split(Samples stack)
    {
        if (stack.Variables is not { } numbers)
        {
            return [new(stack, 0)];
        }

        var groups = Enumerable.Range(0, stack.Count).GroupBy(i => numbers[i]);
        var variables = groups.Select(group => new Variable(stack.Subset([.. group]), group.First()));
        return [.. variables.OrderByDescending(variable => (variable.Samples.Count, variable.Offset))];
    }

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
        var quota = earlier.Length == 0 ? SetSize - 1 : JointQuota;
        var rankOf = new int[samples.Count];
        for (var rank = 0; rank < order.Length; rank++)
        {
            rankOf[order[rank]] = rank;
        }

        // Early samples have their own tree: the full one holds far more later samples than predecessors.
        var earlyTree = new KdTree(
            Array.ConvertAll(samples.Axes, axis => order[..early].Select(i => axis[i]).ToArray())
        );
        return workers.Map(ranks, rank =>
        {
            var sample = order[rank];
            var members = new List<int>(2 * SetSize);
            foreach (var other in earlier)
            {
                var slots = new (double, int)[Math.Max(4, JointQuota / earlier.Length)];
                foreach (
                    var near in other.Samples.Nearest(samples.X[sample], samples.Y[sample], slots, samples.ZOf(sample))
                )
                {
                    members.Add(near.Index + other.Offset);
                }
            }

            var heap = new NearestHeap(new (double, int)[quota], quota, double.PositiveInfinity);
            var visitor = new Predecessors(heap, rank, rank < early ? null : rankOf);
            var tree = rank < early ? earlyTree : samples.Tree;
            tree.Walk(Array.ConvertAll(samples.Axes, axis => axis[sample]), ref visitor);
            foreach (var near in visitor.Heap.Items)
            {
                members.Add(order[near.Index] + own.Offset);
            }

            members.Add(sample + own.Offset);
            return members.ToArray();
        });
    }

    private sealed record Variable(Samples Samples, int Offset);
}
