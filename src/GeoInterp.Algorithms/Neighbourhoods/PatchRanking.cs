using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Decides the last few samples for each target of a small patch, one target to a SIMD lane. The distances here
/// define the window: they depend on the sample and the target alone, and ties go to the lower index.
/// </summary>
internal sealed unsafe class PatchRanking(SampleIndex index, NeighbourSets sets)
{
    private const int MaskBits = 64;
    private const int ComparisonBudget = 16384;
    private const int RememberedChoices = 64;

    private readonly AlignedBuffer<Vector<double>> _distances = new(MaskBits);
    private readonly (ulong Choice, int Patch, int Id)[] _remembered = new (ulong, int, int)[RememberedChoices];
    private int[] _chosen = new int[MaskBits];
    private int _patchNumber;

    public static bool IsCheap(int targets, int open) =>
        targets == 1 || (open <= MaskBits && targets * open * open <= ComparisonBudget);

    /// <summary>Gives each target its set. The columns need room for one vector beyond the patch.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Serve(double[][] targets, in Patch patch, ReadOnlySpan<int> members, ReadOnlySpan<int> open)
    {
        if (open.Length > MaskBits)
        {
            ServeAmongManyTies(patch, members, open);
            return;
        }

        _patchNumber++;
        var places = index.MaxNeighbours - members.Length;
        var end = patch.Start + patch.Count;
        for (var first = patch.Start; first < end; first += Vector<double>.Count)
        {
            var choices = Choose(targets, first, open, places);
            for (var lane = 0; lane < Vector<double>.Count && first + lane < end; lane++)
            {
                var choice = (ulong)choices[lane];
                ref var known = ref _remembered[(choice * 0x9E3779B97F4A7C15) >> 58];
                if (known.Patch != _patchNumber || known.Choice != choice)
                {
                    var count = 0;
                    for (var bits = choice; bits != 0; bits &= bits - 1)
                    {
                        _chosen[count++] = open[BitOperations.TrailingZeroCount(bits)];
                    }

                    known = (choice, _patchNumber, Identify(members, count));
                }

                sets.Serve(known.Id);
            }
        }
    }

    /// <summary>For each lane, a bit for each open sample that its target takes.</summary>
    [MethodImpl(Lanes.Hot)]
    private Vector<long> Choose(double[][] targets, int first, ReadOnlySpan<int> open, int places)
    {
        var distances = _distances.Start;
        for (var axis = 0; axis < targets.Length; axis++)
        {
            var target = new Vector<double>(targets[axis], first);
            var coordinates = index.Axes[axis];
            for (var i = 0; i < open.Length; i++)
            {
                var step = Vector.Create(coordinates[open[i]]) - target;
                distances[i] = axis == 0 ? step * step : distances[i] + (step * step);
            }
        }

        var choices = Vector<long>.Zero;
        var bit = Vector<long>.One;
        var squaredRadius = Vector.Create(index.Radius * index.Radius);
        for (nint i = 0; i < open.Length; i++, bit += bit)
        {
            var own = distances[i];
            var placesLeft = Vector.Create((long)places);
            for (nint j = 0; j < i; j++)
            {
                placesLeft += Vector.LessThanOrEqual(distances[j], own);
            }

            for (var j = i + 1; j < open.Length; j++)
            {
                placesLeft += Vector.LessThan(distances[j], own);
            }

            choices |=
                bit & Vector.GreaterThan(placesLeft, Vector<long>.Zero) & Vector.LessThanOrEqual(own, squaredRadius);
        }

        return choices;
    }

    /// <summary>Serves a single target with very many samples at one distance, such as the centre of a ring.</summary>
    private void ServeAmongManyTies(in Patch patch, ReadOnlySpan<int> members, ReadOnlySpan<int> open)
    {
        var places = Math.Min(index.MaxNeighbours - members.Length, open.Length);
        var nearest = new NearestHeap(new (double, int)[places], places, index.Radius * index.Radius);
        foreach (var sample in open)
        {
            var sum = 0.0;
            for (var axis = 0; axis < index.Axes.Length; axis++)
            {
                var step = index.Axes[axis][sample] - patch.Centre[axis];
                sum += step * step;
            }

            nearest.Offer(sample, sum);
        }

        Array.Resize(ref _chosen, Math.Max(_chosen.Length, places));
        for (var i = 0; i < nearest.Count; i++)
        {
            _chosen[i] = nearest.Items[i].Index;
        }

        Array.Sort(_chosen, 0, nearest.Count);
        sets.Serve(Identify(members, nearest.Count));
    }

    private int Identify(ReadOnlySpan<int> members, int chosenCount)
    {
        var size = members.Length + chosenCount;
        SortedLists.Merge(members, _chosen.AsSpan(0, chosenCount), sets.Draft(size));
        return sets.Identify(size);
    }
}
