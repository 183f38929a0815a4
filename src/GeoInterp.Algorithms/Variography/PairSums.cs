using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoInterp.Algorithms;

/// <summary>Totals over the pairs in one bin. A pair's term is what its estimator averages.</summary>
internal struct BinSums
{
    public double Pairs;
    public double Distances;
    public double Terms;
    public double SquaredTerms;

    public void Add(in BinSums other)
    {
        Pairs += other.Pairs;
        Distances += other.Distances;
        Terms += other.Terms;
        SquaredTerms += other.SquaredTerms;
    }
}

/// <summary>Visits every pair of samples within reach once, and holds none of them.</summary>
internal sealed unsafe class PairSums
{
    private const int BlockSize = 32;
    private const int Chunk = 256;

    /// <summary>The work has a fixed number of parts, added in order, so that threads cannot change the sums.</summary>
    private const int Parts = 32;

    /// <summary>Each bin has several copies, so that additions of successive pairs to one bin can overlap.</summary>
    private const int Copies = 8;

    /// <summary>2⁵². Added to a whole number, it leaves that number in the double's lowest bits.</summary>
    private const double WholeInLowBits = 4503599627370496;

    private readonly KdTree _tree;
    private readonly int _count;
    private readonly double[][] _axes;
    private readonly double[] _first;
    private readonly double[] _second;
    private readonly double[] _third;
    private readonly Estimator _estimator;
    private readonly PairSelection? _selection;
    private readonly bool _isPlane;

    /// <summary>
    /// Takes the pairs of <paramref name="count"/> random samples, or of all. <paramref name="second"/> is the other
    /// variable of a cross-variogram. Samples with a third coordinate need a selection.
    /// </summary>
    public PairSums(Samples samples, double[]? second, LagSettings settings, int count, PairSelection? selection)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(selection is not null, samples.Space.HasThird);
        if (count < samples.Count)
        {
            var chosen = Seeded.Choose(settings.Seed, samples.Count, count);
            samples = samples.Subset(chosen);
            second = second is { } all ? Array.ConvertAll(chosen, i => all[i]) : null;
        }

        var searched = selection is { } own
            ? samples.Stretched(own.Grid.Cutoff / own.ThirdReach(own.Grid.Cutoff))
            : samples;
        _tree = searched.Tree;
        _count = samples.Count;
        _estimator = settings.Estimator;
        _selection = selection;
        _axes = Array.ConvertAll(searched.Axes, InTreeOrder);
        _isPlane = samples.Space.IsPlane;
        _third = samples.Z is null ? [] : InTreeOrder(samples.Z);
        _first = InTreeOrder(samples.Values);
        _second = second is null ? _first : InTreeOrder(second);
    }

    public BinSums[] Sum<TBinning>(TBinning binning, Workers workers)
        where TBinning : struct, IBinning
    {
        var parts = new BinSums[Math.Min(Parts, (_count / 1024) + 1)][];
        var reach = double.Hypot(binning.Reach, _selection?.Grid.Cutoff ?? 0) * (1 + 1e-9);
        workers.ForEach(parts.Length, (_, part) =>
        {
            // Sums that straddle cache lines are slow to add to.
            var buffer = new AlignedBuffer<BinSums>((binning.Count + 1) * Copies);
            var sums = new Span<BinSums>(buffer.Start, (binning.Count + 1) * Copies);
            sums.Clear();
            var runs = new List<(int Start, int End)>();
            for (var start = part * BlockSize; start < _count; start += parts.Length * BlockSize)
            {
                workers.Cancellation.ThrowIfCancellationRequested();
                var block = new Patch(_axes, start, Math.Min(BlockSize, _count - start));
                runs.Clear();
                _tree.ListRuns(block, reach, start, runs);
                foreach (var run in runs)
                {
                    if (Lanes.Prefer512)
                    {
                        AddPairs<Lanes512, TBinning>(block, run, binning, sums);
                    }
                    else
                    {
                        AddPairs<LanesAny, TBinning>(block, run, binning, sums);
                    }
                }
            }

            parts[part] = sums.ToArray();
            GC.KeepAlive(buffer);
        });

        var totals = new BinSums[binning.Count];
        foreach (var sums in parts)
        {
            for (var i = 0; i < totals.Length * Copies; i++)
            {
                totals[i / Copies].Add(sums[i]);
            }
        }

        return totals;
    }

    [MethodImpl(Lanes.Hot)]
    private void AddPairs<T, TBinning>(in Patch block, (int Start, int End) run, TBinning binning, Span<BinSums> sums)
        where T : unmanaged, ILanes<T>
        where TBinning : struct, IBinning
    {
        var bins = stackalloc double[3 * Chunk];
        var isUsual = _isPlane && _selection is null && _estimator != Estimator.Robust;
        for (var from = run.Start; from < run.End; from += Chunk)
        {
            for (var i = block.Start; i < block.Start + block.Count; i++)
            {
                var start = Math.Max(from, i + 1);
                var count = Math.Min(from + Chunk, run.End) - start;
                if (isUsual)
                {
                    Measure<T, TBinning, Usual>(i, start, count, binning, bins);
                }
                else
                {
                    Measure<T, TBinning, Any>(i, start, count, binning, bins);
                }

                Scatter(bins, count, sums);
            }
        }
    }

    /// <summary>Fills three columns of a chunk each: the bins, distances and terms of one sample's pairs.</summary>
    [MethodImpl(Lanes.Hot | MethodImplOptions.NoInlining)]
    private void Measure<T, TBinning, TCase>(int i, int start, int count, in TBinning given, double* bins)
        where T : unmanaged, ILanes<T>
        where TBinning : struct, IBinning
        where TCase : struct
    {
        var binning = given;
        fixed (
            double* x = _axes[0],
                y = _axes[1],
                first = _first,
                second = _second
        )
        {
            var ownX = T.All(x[i]);
            var ownY = T.All(y[i]);
            var ownFirst = T.All(first[i]);
            var ownSecond = T.All(second[i]);
            for (nint j = start, end = start + count; j < end; j += T.Count, bins += T.Count)
            {
                var east = *(T*)(x + j) - ownX;
                var north = *(T*)(y + j) - ownY;
                if (typeof(TCase) == typeof(Any) && !_isPlane)
                {
                    Lags<T>.Flatten(ref east, ref north, Step<T>(_axes[2], i, j));
                }

                var distance = T.Sqrt(T.MultiplyAdd(east, east, north * north));
                if (typeof(TCase) == typeof(Any) && _selection is { } selection)
                {
                    selection.Apply(ref east, north, Step<T>(_third, i, j), ref distance);
                }

                var change = *(T*)(first + j) - ownFirst;
                *(T*)bins = T.Floor(binning.Bin(east, north, distance)) + T.All(WholeInLowBits);
                *(T*)(bins + Chunk) = distance;
                *(T*)(bins + (2 * Chunk)) =
                    typeof(TCase) == typeof(Any) && _estimator == Estimator.Robust
                        ? T.Sqrt(T.Abs(change))
                        : change * (*(T*)(second + j) - ownSecond) * T.All(0.5);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Step<T>(double[] axis, int from, nint to)
        where T : unmanaged, ILanes<T> => Unsafe.As<double, T>(ref axis[to]) - T.All(axis[from]);

    [MethodImpl(Lanes.Hot)]
    private static void Scatter(double* bins, int count, Span<BinSums> sums)
    {
        nint k = 0;
        for (; k + Copies <= count; k += Copies)
        {
            AddPair(bins + k, 0, sums);
            AddPair(bins + k, 1, sums);
            AddPair(bins + k, 2, sums);
            AddPair(bins + k, 3, sums);
            AddPair(bins + k, 4, sums);
            AddPair(bins + k, 5, sums);
            AddPair(bins + k, 6, sums);
            AddPair(bins + k, 7, sums);
        }

        for (var copy = 0; k + copy < count; copy++)
        {
            AddPair(bins + k, copy, sums);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddPair(double* bins, int copy, Span<BinSums> sums)
    {
        // Products with unit vectors place each number, which is quicker than shuffling.
        var distance = Vector256.Create(bins[copy + Chunk]);
        var term = Vector256.Create(bins[copy + (2 * Chunk)]);
        Unsafe.As<BinSums, Vector256<double>>(ref sums[(*(int*)(bins + copy) * Copies) + copy]) +=
            Vector256.MultiplyAddEstimate(
                term,
                Vector256.MultiplyAddEstimate(term, Vector256.Create(0.0, 0, 0, 1), Vector256.Create(0.0, 0, 1, 0)),
                Vector256.MultiplyAddEstimate(distance, Vector256.Create(0.0, 1, 0, 0), Vector256.Create(1.0, 0, 0, 0))
            );
    }

    /// <summary>The values in the order of the tree, with room for the last vector to read past the end.</summary>
    private double[] InTreeOrder(double[] values)
    {
        var ordered = new double[_count + 8];
        var order = _tree.Order;
        for (var i = 0; i < order.Length; i++)
        {
            ordered[i] = values[order[i]];
        }

        return ordered;
    }

    /// <summary>Compiles a loop without branches, for the classical estimator on a plane with no third axis.</summary>
    private struct Usual;

    private struct Any;
}
