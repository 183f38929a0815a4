using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

internal readonly record struct WeightedPoint(double X, double Y, double Weight);

/// <summary>Sums covariances, less the nugget, between weighted points of two variables. Per-thread scratch.</summary>
internal abstract class CovarianceSum
{
    /// <summary>Weight × weight × covariance, over all pairs of a point from each list, in both orders.</summary>
    public abstract double Sum(
        int a,
        int b,
        List<WeightedPoint> first,
        List<WeightedPoint> second,
        CancellationToken cancellation
    );
}

internal sealed unsafe class CovarianceSum<T>(KrigingData data) : CovarianceSum
    where T : unmanaged, ILanes<T>
{
    private readonly Space _space = data.Samples.Space;
    private readonly Covariance<T>?[,] _covariances = new Covariance<T>?[data.Variables.Length, data.Variables.Length];
    private readonly AlignedBuffer<T> _buffer = new();

    [MethodImpl(Lanes.Hot)]
    public override double Sum(
        int a,
        int b,
        List<WeightedPoint> first,
        List<WeightedPoint> second,
        CancellationToken cancellation
    )
    {
        var covariance = _covariances[a, b] ??= new(data.Model.Between(a, b));
        var rows = (second.Count + T.Count - 1) / T.Count;
        var dimensions = _space.Dimensions;
        var points = _buffer.Reserve((2L * dimensions * rows) + (2L * rows) + dimensions);
        var weights = points + (dimensions * rows);
        var sums = weights + rows;
        var origin = sums + rows;
        var lags = new Lags<T>(origin + dimensions, rows, _space);
        Span<double> position = stackalloc double[dimensions];
        for (var i = 0; i < rows * T.Count; i++)
        {
            var point = second[Math.Min(i, second.Count - 1)];
            var (row, lane) = Math.DivRem(i, T.Count);
            _space.Locate(point.X, point.Y, position);
            Lanes.Lane(weights + row, lane) = i < second.Count ? point.Weight : 0;
            for (var axis = 0; axis < dimensions; axis++)
            {
                Lanes.Lane(points + (row * dimensions) + axis, lane) = position[axis];
            }
        }

        var total = default(T);
        for (var i = 0; i < first.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            _space.Locate(first[i].X, first[i].Y, position);
            for (var axis = 0; axis < dimensions; axis++)
            {
                origin[axis] = T.All(position[axis]);
            }

            // Within one list, the rows before a point's own stand for those after it too.
            var count = a == b ? (i / T.Count) + 1 : rows;
            lags.Fill(origin, points, count);
            new Span<T>(sums, count).Clear();
            covariance.Add(lags, count, sums);
            var sum =
                (T.All(2) * Triangular.Dot(weights, sums, count))
                - (a == b ? weights[count - 1] * sums[count - 1] : default);
            total = T.MultiplyAdd(T.All(first[i].Weight), sum, total);
        }

        var result = 0.0;
        for (var lane = 0; lane < T.Count; lane++)
        {
            result += Lanes.Lane(&total, lane);
        }

        return result;
    }
}
