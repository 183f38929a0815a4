using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

internal interface ISampleSink
{
    void Take(int sample);
}

/// <summary>Finds every sample that the window of some place in a box may hold, and a few more.</summary>
/// <remarks>
/// No place is farther than r from the box's centre. So its k nearest lie within r beyond the centre's k-th nearest,
/// seen from itself, and within 2r beyond it seen from the centre. Sectors are narrowed by r to find that k-th, and
/// widened by r to collect.
/// </remarks>
internal static class Reach
{
    private const double Slack = 1 + 1e-6;

    /// <summary>Gives those samples to the sink, some of them more than once.</summary>
    public static void Find<TSink>(SampleIndex index, Space space, BoundingBox box, ref TSink sink)
        where TSink : struct, ISampleSink
    {
        var axes = space.NewAxes(1);
        space.Locate([(box.MinX + box.MaxX) / 2], [(box.MinY + box.MaxY) / 2], axes);
        index.Stretch?.Apply(axes, axes, 1);
        var centre = Array.ConvertAll(axes, axis => axis[0]);
        var position = default(Position);
        centre.CopyTo(position);
        var spread = (Slack * space.Spread(box) * (index.Stretch?.Most ?? 1)) + (1e-12 * centre.Max(Math.Abs));
        var quota = index.Sectors?.Quota ?? index.MaxNeighbours;
        for (var sector = 0; sector < (index.Sectors?.Count ?? 1); sector++)
        {
            var farthest = index.Radius;
            if (quota < index.Count)
            {
                var heap = new NearestHeap(new (double, int)[quota], quota, farthest * farthest);
                var nearest = new Nearest(heap, new(index.Sectors, sector, position, spread));
                index.Tree.Walk(centre, ref nearest);
                farthest = Math.Min(farthest, Math.Sqrt(nearest.Heap.SquaredReach) + spread);
            }

            var ball = (farthest + spread) * Slack;
            var within = new Within<TSink>(sink, ball * ball, new(index.Sectors, sector, position, -spread));
            index.Tree.Walk(centre, ref within);
            sink = within.Sink;
        }
    }

    /// <summary>What lies at least a depth inside a sector. With no sectors, that is everything.</summary>
    private readonly struct Cone(Sectors? sectors, int sector, Position origin, double depth)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Meets(ReadOnlySpan<double> low, ReadOnlySpan<double> high) =>
            sectors is null || sectors.Depth(sector, origin, low, high) >= depth;
    }

    private struct Nearest(NearestHeap heap, Cone cone) : ITreeVisitor
    {
        public NearestHeap Heap = heap;

        public readonly bool Wants(ReadOnlySpan<double> low, ReadOnlySpan<double> high, double squaredDistance) =>
            squaredDistance <= Heap.SquaredReach && cone.Meets(low, high);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Visit(int index, ReadOnlySpan<double> position, double squaredDistance)
        {
            if (cone.Meets(position, position))
            {
                Heap.Offer(index, squaredDistance);
            }
        }
    }

    private struct Within<TSink>(TSink sink, double squaredRadius, Cone cone) : ITreeVisitor
        where TSink : struct, ISampleSink
    {
        public TSink Sink = sink;

        public readonly bool Wants(ReadOnlySpan<double> low, ReadOnlySpan<double> high, double squaredDistance) =>
            squaredDistance <= squaredRadius && cone.Meets(low, high);

        [MethodImpl(Lanes.Hot | MethodImplOptions.AggressiveInlining)]
        public void Visit(int index, ReadOnlySpan<double> position, double squaredDistance)
        {
            if (Wants(position, position, squaredDistance))
            {
                Sink.Take(index);
            }
        }
    }
}
