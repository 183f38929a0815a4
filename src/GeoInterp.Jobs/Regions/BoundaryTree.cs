using System.Numerics;
using System.Runtime.CompilerServices;
using Position = System.Runtime.Intrinsics.Vector256<double>;
using Positions = System.Runtime.Intrinsics.Vector256;

namespace GeoInterp.Jobs;

/// <summary>The edges of a zone in a tree of boxes, for straight-line distances in a space. Immutable.</summary>
internal sealed class BoundaryTree
{
    private const int LeafSize = 4;
    private const int MostDepth = 32;

    // A chord of 0.002° runs a millimetre below the ground. Only parts of a continent's size get longer ones.
    private const double ShortestStepInDegrees = 0.002;
    private const double MostStepsAcrossAPart = 8192;

    private readonly Segment[] _segments;

    // Node n has the children 2n and 2n + 1, and the leaves are the second half.
    private readonly (Position Low, Position High)[] _boxes;

    public BoundaryTree(ZonePart[] parts, Space space)
    {
        Edge[] edges = [.. parts.SelectMany(part => EdgesOf(part, space))];
        var middles = Array.ConvertAll(edges, edge => edge.At(0.5));
        var order = HilbertCurve.Order([.. middles.Select(at => at.X)], [.. middles.Select(at => at.Y)]);
        _segments = new Segment[edges.Length];
        var leaves = (int)BitOperations.RoundUpToPowerOf2((uint)(edges.Length + LeafSize - 1) / LeafSize);
        _boxes = new (Position, Position)[2 * leaves];
        Array.Fill(_boxes, (Positions.Create(double.PositiveInfinity), Positions.Create(double.NegativeInfinity)));
        for (var i = 0; i < edges.Length; i++)
        {
            var edge = edges[order[i]];
            var start = Locate(space, edge.X0, edge.Y0);
            var end = Locate(space, edge.X1, edge.Y1);
            var squaredLength = SquaredLength(end - start);
            _segments[i] = new(start, end - start, squaredLength > 0 ? 1 / squaredLength : 0);
            Include(leaves + (i / LeafSize), Positions.Min(start, end), Positions.Max(start, end));
        }

        for (var node = _boxes.Length - 1; node > 1; node--)
        {
            Include(node / 2, _boxes[node].Low, _boxes[node].High);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Position Locate(Space space, double x, double y)
    {
        if (space.IsPlane)
        {
            return Positions.Create(x, y, 0, 0);
        }

        Span<double> position = [0, 0, 0];
        space.Locate(x, y, position);
        return Positions.Create(position[0], position[1], position[2], 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SquaredLength(Position step) => Positions.Dot(step, step);

    /// <summary>The distance to the nearest edge, or about <paramref name="limit"/> if that is less.</summary>
    [MethodImpl(Lanes.Hot)]
    public double Distance(Position place, double limit)
    {
        Span<(int Node, double Gap)> waiting = stackalloc (int, double)[MostDepth];
        var best = limit * limit;
        var leaves = _boxes.Length / 2;
        var count = 1;
        waiting[0] = (1, SquaredGap(1, place));
        while (count > 0)
        {
            var (node, gap) = waiting[--count];
            while (gap < best && node < leaves)
            {
                var left = SquaredGap(2 * node, place);
                var right = SquaredGap((2 * node) + 1, place);
                node = (2 * node) + (right < left ? 1 : 0);
                gap = double.MinNative(left, right);
                waiting[count++] = (node ^ 1, double.MaxNative(left, right));
            }

            var first = (node - leaves) * LeafSize;
            for (var i = first; gap < best && i < Math.Min(first + LeafSize, _segments.Length); i++)
            {
                ref readonly var segment = ref _segments[i];
                var offset = place - segment.Start;
                var along = Positions.Dot(offset, segment.Step) * segment.InverseSquaredLength;
                best = double.MinNative(best, SquaredLength(offset - (segment.Step * double.ClampNative(along, 0, 1))));
            }
        }

        return Math.Sqrt(best);
    }

    /// <summary>A part's edges. One that is straight in degrees is a curve in space, so it is cut up.</summary>
    private static IEnumerable<Edge> EdgesOf(ZonePart part, Space space)
    {
        var diagonal = double.Hypot(part.Box.Width, part.Box.Height);
        var longest = Math.Max(ShortestStepInDegrees, diagonal / MostStepsAcrossAPart);
        foreach (var edge in Edge.AllOf(part.Shape))
        {
            var steps = space.IsPlane ? 1 : Math.Ceiling(edge.Length / longest);
            for (var step = 0; step < steps; step++)
            {
                var from = edge.At(step / steps);
                var to = edge.At((step + 1) / steps);
                yield return new(from.X, from.Y, to.X, to.Y);
            }
        }
    }

    private void Include(int node, Position low, Position high) =>
        _boxes[node] = (Positions.Min(_boxes[node].Low, low), Positions.Max(_boxes[node].High, high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SquaredGap(int node, Position place)
    {
        ref readonly var box = ref _boxes[node];
        return SquaredLength(
            Positions.MaxNative(Positions.MaxNative(box.Low - place, place - box.High), Position.Zero)
        );
    }

    private readonly record struct Segment(Position Start, Position Step, double InverseSquaredLength);
}
