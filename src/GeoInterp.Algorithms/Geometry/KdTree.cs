using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Steers a walk through a <see cref="KdTree"/> and receives its points.</summary>
internal interface ITreeVisitor
{
    /// <summary>Whether a box, at this squared distance from the walk's centre, may hold a wanted point.</summary>
    bool Wants(ReadOnlySpan<double> low, ReadOnlySpan<double> high, double squaredDistance);

    void Visit(int index, ReadOnlySpan<double> position, double squaredDistance);
}

/// <summary>An immutable balanced tree of bounding boxes over points in any number of dimensions.</summary>
internal sealed class KdTree
{
    private const int LeafSize = 16;

    private readonly int _dimensions;
    private readonly int[] _indexes;
    private readonly double[] _positions;
    private readonly double[] _boxes;

    public KdTree(double[][] axes)
    {
        _dimensions = axes.Length;
        var count = axes[0].Length;
        _indexes = new int[count];
        _positions = new double[count * _dimensions];
        for (var i = 0; i < count; i++)
        {
            _indexes[i] = i;
            for (var axis = 0; axis < _dimensions; axis++)
            {
                _positions[(i * _dimensions) + axis] = axes[axis][i];
            }
        }

        var nodes = 2;
        for (var size = count; size > LeafSize; size = (size + 1) / 2)
        {
            nodes *= 2;
        }

        _boxes = new double[nodes * 2 * _dimensions];
        Build(1, 0, count);
    }

    /// <summary>The indexes of the points, ordered so that near ones are together.</summary>
    public ReadOnlySpan<int> Order => _indexes;

    /// <summary>Offers boxes and their points to the visitor, nearer boxes first.</summary>
    public void Walk<TVisitor>(ReadOnlySpan<double> centre, ref TVisitor visitor)
        where TVisitor : struct, ITreeVisitor, allows ref struct =>
        Walk(centre, ref visitor, 1, 0, _indexes.Length, SquaredDistanceToBox(centre, 1));

    /// <summary>The runs of <see cref="Order"/> from <paramref name="first"/> on that come near a box.</summary>
    public void ListRuns(Patch box, double reach, int first, List<(int Start, int End)> runs)
    {
        Descend(1, 0, _indexes.Length);

        void Descend(int node, int start, int end)
        {
            if (end <= first || SquaredGap(box, node) > reach * reach)
            {
                return;
            }

            if (end - start > 2 * LeafSize)
            {
                var middle = start + ((end - start) / 2);
                Descend(2 * node, start, middle);
                Descend((2 * node) + 1, middle, end);
            }
            else if (runs.Count > 0 && runs[^1].End == start)
            {
                runs[^1] = (runs[^1].Start, end);
            }
            else
            {
                runs.Add((start, end));
            }
        }
    }

    private double SquaredGap(in Patch box, int node)
    {
        var sum = 0.0;
        for (var axis = 0; axis < _dimensions; axis++)
        {
            var toCentre = Math.Max(Low(node)[axis] - box.Centre[axis], box.Centre[axis] - High(node)[axis]);
            var gap = toCentre - box.HalfSize[axis];
            sum += gap > 0 ? gap * gap : 0;
        }

        return sum;
    }

    [MethodImpl(Lanes.Hot)]
    private void Walk<TVisitor>(
        ReadOnlySpan<double> centre,
        ref TVisitor visitor,
        int node,
        int start,
        int end,
        double squaredDistance
    )
        where TVisitor : struct, ITreeVisitor, allows ref struct
    {
        if (!visitor.Wants(Low(node), High(node), squaredDistance))
        {
            return;
        }

        if (end - start <= LeafSize)
        {
            for (var i = start; i < end; i++)
            {
                var position = _positions.AsSpan(i * _dimensions, _dimensions);
                var sum = 0.0;
                for (var axis = 0; axis < position.Length; axis++)
                {
                    var step = position[axis] - centre[axis];
                    sum += step * step;
                }

                visitor.Visit(_indexes[i], position, sum);
            }

            return;
        }

        var middle = start + ((end - start) / 2);
        var toLeft = SquaredDistanceToBox(centre, 2 * node);
        var toRight = SquaredDistanceToBox(centre, (2 * node) + 1);
        if (toLeft <= toRight)
        {
            Walk(centre, ref visitor, 2 * node, start, middle, toLeft);
        }

        Walk(centre, ref visitor, (2 * node) + 1, middle, end, toRight);
        if (toLeft > toRight)
        {
            Walk(centre, ref visitor, 2 * node, start, middle, toLeft);
        }
    }

    private Span<double> Low(int node) => _boxes.AsSpan(2 * node * _dimensions, _dimensions);

    private Span<double> High(int node) => _boxes.AsSpan(((2 * node) + 1) * _dimensions, _dimensions);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SquaredDistanceToBox(ReadOnlySpan<double> centre, int node)
    {
        var low = Low(node);
        var high = High(node);
        var sum = 0.0;
        for (var axis = 0; axis < low.Length; axis++)
        {
            var gap = double.MaxNative(0, double.MaxNative(low[axis] - centre[axis], centre[axis] - high[axis]));
            sum += gap * gap;
        }

        return sum;
    }

    private void Build(int node, int start, int end)
    {
        var low = Low(node);
        var high = High(node);
        var widest = 0;
        for (var axis = 0; axis < _dimensions; axis++)
        {
            var (min, max) = (double.PositiveInfinity, double.NegativeInfinity);
            for (var i = (start * _dimensions) + axis; i < end * _dimensions; i += _dimensions)
            {
                min = double.MinNative(min, _positions[i]);
                max = double.MaxNative(max, _positions[i]);
            }

            low[axis] = min;
            high[axis] = max;
            widest = max - min > high[widest] - low[widest] ? axis : widest;
        }

        if (end - start > LeafSize)
        {
            var middle = start + ((end - start) / 2);
            Selection.Partition(new AlongAxis(_positions, _indexes, _dimensions, widest), start, end, middle);
            Build(2 * node, start, middle);
            Build((2 * node) + 1, middle, end);
        }
    }

    private readonly struct AlongAxis(double[] positions, int[] indexes, int dimensions, int axis) : IKeyed
    {
        public double Key(int item) => positions[(item * dimensions) + axis];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Swap(int first, int second)
        {
            (indexes[first], indexes[second]) = (indexes[second], indexes[first]);
            for (int a = first * dimensions, b = second * dimensions; a < (first + 1) * dimensions; a++, b++)
            {
                (positions[a], positions[b]) = (positions[b], positions[a]);
            }
        }
    }
}
