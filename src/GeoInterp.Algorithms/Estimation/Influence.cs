using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Which samples can bear on the estimates in a box. Two surfaces of one method and one
/// <see cref="SampleFrame"/>
/// that have the same such samples give the same estimates there, to the bit. Safe to use from several threads.
/// </summary>
internal sealed class Influence
{
    private readonly List<Source> _sources = [];
    private readonly Stratification? _strata;
    private readonly Space _space;

    public Influence(Surface surface)
    {
        var method = surface.Interpolator;
        var samples = surface.Samples;
        Variables = VariablesOf(samples, method);
        _strata = method.Core?.Strata;
        _space = samples.Space;
        if (!IsLocal(method) || _space.HasThird)
        {
            _sources.AddRange(Variables.Select((one, variable) => new Source(variable, one, null, null)));
            return;
        }

        if (method.Window.MaxGap is not null)
        {
            _sources.Add(
                new(0, samples, new(samples, new() { MaxNeighbours = 1, Radius = method.Window.MaxGap }), null)
            );
        }

        if (_strata is null)
        {
            Add(samples, method.Core, method.Window, null);
            return;
        }

        foreach (var (zone, part) in _strata.Split(method.Core!, samples).Index())
        {
            if (part is var (own, kriging))
            {
                Add(own, kriging, method.Window, zone);
            }
        }
    }

    /// <summary>The target variable's samples, and then those of each covariable that has its own.</summary>
    public Samples[] Variables { get; }

    public static Samples[] VariablesOf(Samples samples, Interpolator method) =>
        [samples, .. method.Core?.Covariables.Select(one => one.Samples).OfType<Samples>() ?? []];

    /// <summary>False where an estimate may depend on any sample: through a histogram, a mesh or a scale.</summary>
    public static bool IsLocal(Interpolator method) =>
        method is InverseDistance or NearestNeighbour or MovingAverage
        || method is not DisjunctiveKriging and { Core.Transform: not (Transform.NormalScore or Transform.Rank) };

    /// <summary>A hash of all that is known of some samples, whatever the order of their rows.</summary>
    public static ulong Hash(Samples samples) => new Source(0, samples, null, null).Total;

    /// <summary>A hash of the samples that bear on a box.</summary>
    public ulong Hash(BoundingBox box)
    {
        var hash = 0ul;
        foreach (var source in Near(box))
        {
            var sum = new Summing(source.Hashes);
            if (source.Index is { IsGlobal: false } index)
            {
                Reach.Find(index, _space, box, ref sum);
            }

            hash =
                Seeded.Mix(hash + (ulong)(source.Zone ?? -1))
                + (source.Index is { IsGlobal: false } ? sum.Sum : source.Total);
        }

        return hash;
    }

    /// <summary>Each variable's samples that bear on some boxes, or one sample where none does.</summary>
    public Samples[] Within(IEnumerable<BoundingBox> boxes)
    {
        var marks = new Dictionary<Source, bool[]>();
        foreach (var (source, box) in boxes.SelectMany(box => Near(box).Select(source => (source, box))))
        {
            var isNew = !marks.ContainsKey(source);
            var marking = new Marking(isNew ? marks[source] = new bool[source.Samples.Count] : marks[source]);
            if (source.Index is { IsGlobal: false } index)
            {
                Reach.Find(index, _space, box, ref marking);
            }
            else if (isNew)
            {
                Array.Fill(marks[source], true);
            }
        }

        return
        [
            .. Variables.Select(
                (all, variable) => all.Subset([.. Marked(all, variable).Distinct().Order().DefaultIfEmpty(0)])
            ),
        ];

        IEnumerable<int> Marked(Samples all, int variable) =>
            from pair in marks
            where pair.Key.Variable == variable
            let own = pair.Key.Samples
            from i in Enumerable.Range(0, own.Count)
            where pair.Value[i]
            select own == all ? i : all.IndexOf(own.X[i], own.Y[i]);
    }

    private void Add(Samples samples, Kriging? kriging, Window window, int? zone)
    {
        _sources.Add(new(0, samples, new(samples, window), zone));
        var variable = 0;
        foreach (var covariable in kriging?.Covariables ?? [])
        {
            // A collocated variable is a column of the first one's samples.
            variable += covariable.Collocated is null ? 1 : 0;
            if ((covariable.Collocated is null ? covariable.Samples : samples) is { } own)
            {
                _sources.Add(
                    new(
                        covariable.Collocated is null ? variable : 0,
                        own,
                        new(own, covariable.WindowFrom(window)),
                        zone
                    )
                );
            }
        }
    }

    private List<Source> Near(BoundingBox box)
    {
        // Distances to strata run along the ground, a little longer than those through it.
        var reach = (1.1 * _space.Spread(box)) + (_strata?.Blend ?? 0);
        var distance = new double[1];
        double[] x = [(box.MinX + box.MaxX) / 2],
            y = [(box.MinY + box.MaxY) / 2];
        return _sources.FindAll(source =>
            source.Zone is not { } zone || (_strata!.Zones!.Measure(zone, x, y, reach, distance) && distance[0] < reach)
        );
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

    /// <summary>Samples that one search looks among. With no index, all of them count everywhere.</summary>
    private sealed class Source
    {
        [MethodImpl(Lanes.Hot)]
        public Source(int variable, Samples samples, SampleIndex? index, int? zone)
        {
            Variable = variable;
            Samples = samples;
            Index = index;
            Zone = zone;
            Hashes = new ulong[samples.Count];
            double[][] third = samples.Z is null ? [] : [samples.Z];
            double[][] columns = [samples.X, samples.Y, .. third, samples.Values, .. samples.Covariates.Values];
            for (var i = 0; i < Hashes.Length; i++)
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

                Total += Hashes[i] = hash;
            }

            static ulong Add(ulong hash, double value) =>
                Seeded.Mix(hash + 0x9E3779B97F4A7C15 + Seeded.Mix(BitConverter.DoubleToUInt64Bits(value)));
        }

        public int Variable { get; }

        public Samples Samples { get; }

        public SampleIndex? Index { get; }

        public int? Zone { get; }

        public ulong[] Hashes { get; }

        public ulong Total { get; }
    }
}
