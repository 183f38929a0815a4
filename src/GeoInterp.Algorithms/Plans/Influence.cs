using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Which samples can bear on the estimates in a box. With one plan and one <see cref="SampleFrame"/>, two sets of
/// samples that agree in those give the same estimates there, to the bit. Safe to use from several threads.
/// </summary>
internal sealed class Influence
{
    private readonly Samples _samples;
    private readonly List<Source> _sources = [];

    public Influence(Samples samples, Step plan)
    {
        _samples = samples;
        Variables = VariablesOf(samples);
        if (samples.Space.HasThird || plan.Reach(samples) is not { } searches)
        {
            _sources.AddRange(Variables.Select(all => new Source(all, new(all, new() { MaxNeighbours = Window.All }))));
            return;
        }

        if (plan.Window.GapSearch is { } gap)
        {
            _sources.Add(new(samples, new(samples, gap)));
        }

        foreach (var search in searches)
        {
            var variable = search.Covariable is { } key ? samples.Secondary.Covariables[key] : null;
            _sources.Add(new(variable ?? samples, search));
        }
    }

    /// <summary>The target variable's samples, and then those of each covariable that has its own.</summary>
    public Samples[] Variables { get; }

    public static Samples[] VariablesOf(Samples samples) =>
        [samples, .. samples.Secondary.Covariables.Values.OfType<Samples>()];

    /// <summary>A hash of all that is known of some samples, whatever the order of their rows.</summary>
    public static ulong Hash(Samples samples) => Sum(Hashes(samples));

    /// <summary>A hash of the samples that bear on a box.</summary>
    public ulong Hash(BoundingBox box)
    {
        var hash = 0ul;
        foreach (var source in Near(box))
        {
            var sum = new Summing(source.Hashes);
            if (source.Index is { } index)
            {
                Reach.Find(index, _samples.Space, box, ref sum);
            }

            hash =
                Seeded.Mix(hash + (ulong)(source.Search.Zone ?? -1)) + (source.Index is null ? source.Total : sum.Sum);
        }

        return hash;
    }

    /// <summary>Each variable's samples that bear on some boxes, or one sample where none does.</summary>
    public Samples[] Within(IEnumerable<BoundingBox> boxes)
    {
        var marks = new Dictionary<Source, bool[]>();
        foreach (var box in boxes)
        {
            foreach (var source in Near(box))
            {
                if (!marks.TryGetValue(source, out var marked))
                {
                    marked = [.. Enumerable.Repeat(source.Index is null, source.Hashes.Length)];
                    marks[source] = marked;
                }

                if (source.Index is { } index)
                {
                    var marking = new Marking(marked);
                    Reach.Find(index, _samples.Space, box, ref marking);
                }
            }
        }

        return Array.ConvertAll(Variables, all => all.Subset([.. Marked(all).Distinct().Order().DefaultIfEmpty(0)]));

        IEnumerable<int> Marked(Samples all) =>
            from pair in marks
            where pair.Key.Variable == all
            let own = pair.Key.Search.Samples
            from i in Enumerable.Range(0, own.Count)
            where pair.Value[i]
            select own == all ? i : all.IndexOf(own.X[i], own.Y[i]);
    }

    /// <summary>A hash of each sample. Refresh state stores their sum, so it must stay as it is.</summary>
    [MethodImpl(Lanes.Hot)]
    private static ulong[] Hashes(Samples samples)
    {
        double[][] third = samples.Z is null ? [] : [samples.Z];
        double[][] columns = [samples.X, samples.Y, .. third, samples.Values, .. samples.Covariates.Values];
        var hashes = new ulong[samples.Count];
        for (var i = 0; i < hashes.Length; i++)
        {
            var hash = 1ul;
            foreach (var column in columns)
            {
                hash = Add(hash, column[i]);
            }

            if (samples.Measurements is { } rows && (rows.CountAt(i) > 1 || rows.Variances is not null))
            {
                for (var row = rows.Starts[i]; row < rows.Starts[i + 1]; row++)
                {
                    hash = Add(Add(hash, rows.Values[row]), rows.Variances?[row] ?? 0);
                }
            }

            hashes[i] = hash;
        }

        return hashes;

        static ulong Add(ulong hash, double value) =>
            Seeded.Mix(hash + 0x9E3779B97F4A7C15 + Seeded.Mix(BitConverter.DoubleToUInt64Bits(value)));
    }

    private static ulong Sum(ulong[] hashes)
    {
        var sum = 0ul;
        foreach (var hash in hashes)
        {
            sum += hash;
        }

        return sum;
    }

    /// <summary>The searches that serve some target in a box.</summary>
    private List<Source> Near(BoundingBox box)
    {
        // Distances to strata run along the ground, a little longer than those through it.
        var radius = 1.1 * _samples.Space.Spread(box);
        var distance = new double[1];
        double[] x = [(box.MinX + box.MaxX) / 2];
        double[] y = [(box.MinY + box.MaxY) / 2];
        return _sources.FindAll(source =>
            source.Search.Zone is not { } zone || IsWithin(zone, radius + source.Search.Blend)
        );

        bool IsWithin(int zone, double reach) =>
            _samples.Secondary.Strata.Measure(zone, x, y, reach, distance) && distance[0] < reach;
    }

    private struct Summing(ulong[] hashes) : ISampleSink
    {
        public ulong Sum;

        public void Take(int sample) => Sum += hashes[sample];
    }

    private readonly struct Marking(bool[] marks) : ISampleSink
    {
        public void Take(int sample) => marks[sample] = true;
    }

    /// <summary>A search among some of a variable's samples, with a hash of each.</summary>
    private sealed class Source
    {
        public Source(Samples variable, SampleSearch search)
        {
            Variable = variable;
            Search = search;
            Index = new SampleIndex(search.Samples, search.Window) is { IsGlobal: false } index ? index : null;
            Hashes = Influence.Hashes(search.Samples);
            Total = Sum(Hashes);
        }

        public Samples Variable { get; }

        public SampleSearch Search { get; }

        /// <summary>The search's index. Null where it takes all its samples everywhere.</summary>
        public SampleIndex? Index { get; }

        public ulong[] Hashes { get; }

        public ulong Total { get; }
    }
}
