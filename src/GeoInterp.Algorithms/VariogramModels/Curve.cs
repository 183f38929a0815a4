using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Adds one term's covariance to a run of lags.</summary>
internal abstract unsafe class TermKernel<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Adds each lag's covariance to its sum. A coefficient for each lag may replace the term's.</summary>
    public abstract void Add(Lags<T> lags, int count, T* sums, T* coefficients = null);

    /// <summary>Whether the term is isotropic on the plane, and so supports <see cref="AddBetween"/>.</summary>
    public virtual bool IsRound => false;

    /// <summary>
    /// As <see cref="Add"/>, from each origin on a plane to the points. It measures the lags while it waits for square
    /// roots. The origins share one row of sums, unless they are the points: those fill a packed triangle below its
    /// diagonal.
    /// </summary>
    public virtual void AddBetween(T* origins, int rows, T* points, int count, T* sums) =>
        throw new NotSupportedException();
}

/// <summary>A shape with its type hidden, so that the choice of shape costs one call for a whole run of lags.</summary>
internal abstract class Curve
{
    public static Curve Of<TShape>(TShape shape)
        where TShape : struct, IShape => new Typed<TShape>(shape);

    public static Curve OfScalar<TScalar>(TScalar shape)
        where TScalar : struct, IScalarShape => Of(new LaneByLane<TScalar>(shape));

    public abstract TermKernel<T> Bind<T>(Term term)
        where T : unmanaged, ILanes<T>;

    private sealed class Typed<TShape>(TShape shape) : Curve
        where TShape : struct, IShape
    {
        public override TermKernel<T> Bind<T>(Term term) =>
            new Kernel<TShape, T>(shape, term.Coefficient, Metric.Of(term));
    }

    private sealed unsafe class Kernel<TShape, T>(TShape shape, double coefficient, Metric metric) : TermKernel<T>
        where TShape : struct, IShape
        where T : unmanaged, ILanes<T>
    {
        private readonly double _squaredScale = metric.Along.North * metric.Along.North;
        private readonly bool _isRound =
            (metric.Along.East, metric.Across.North, Math.Abs(metric.Across.East)) == (0, 0, metric.Along.North);

        public override bool IsRound => _isRound;

        [MethodImpl(Lanes.Hot)]
        public override void AddBetween(T* origins, int rows, T* points, int count, T* sums)
        {
            var weight = T.All(coefficient);
            var scale = T.All(_squaredScale);
            var own = shape;
            var isTriangle = origins == points;
            for (var origin = origins; rows-- > 0; origin += 2)
            {
                var (x, y) = (origin[0], origin[1]);
                var sum = sums;
                for (T* point = points, end = isTriangle ? origin : points + (2 * count); point < end; point += 2)
                {
                    *sum = T.MultiplyAdd(weight, own.At(Squared(point[0] - x, point[1] - y) * scale), *sum);
                    sum++;
                }

                sums = isTriangle ? sum + 1 : sums;
            }
        }

        [MethodImpl(Lanes.Hot)]
        public override void Add(Lags<T> lags, int count, T* sums, T* coefficients = null)
        {
            if (lags.Third is not null)
            {
                AddInDepth(lags, count, sums, coefficients);
                return;
            }

            var weight = T.All(coefficient);
            var upward = T.All(metric.Upward * metric.Upward);
            var own = shape;
            var easts = lags.East;
            var norths = lags.North;
            if (_isRound && lags.Up is null && coefficients is null)
            {
                // The usual case has a loop with no branch in it.
                var scale = T.All(_squaredScale);
                for (var end = sums + count; sums < end; sums++, easts++, norths++)
                {
                    *sums = T.MultiplyAdd(weight, own.At(Squared(*easts, *norths) * scale), *sums);
                }

                return;
            }

            var alongEast = T.All(metric.Along.East);
            var alongNorth = T.All(metric.Along.North);
            var acrossEast = T.All(metric.Across.East);
            var acrossNorth = T.All(metric.Across.North);
            for (nint i = 0; i < count; i++)
            {
                var along = T.MultiplyAdd(easts[i], alongEast, norths[i] * alongNorth);
                var across = T.MultiplyAdd(easts[i], acrossEast, norths[i] * acrossNorth);
                var squared = T.MultiplyAdd(along, along, across * across);
                if (lags.Up is not null)
                {
                    squared = T.MultiplyAdd(lags.Up[i] * lags.Up[i], upward, squared);
                }

                sums[i] = T.MultiplyAdd(coefficients is null ? weight : coefficients[i], own.At(squared), sums[i]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static T Squared(T east, T north) => T.MultiplyAdd(east, east, north * north);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static T Squared(in MetricAxis axis, T east, T north, T third)
        {
            var ground = T.MultiplyAdd(east, T.All(axis.East), north * T.All(axis.North));
            var part = T.MultiplyAdd(third, T.All(axis.Third), ground);
            return part * part;
        }

        [MethodImpl(Lanes.Hot | MethodImplOptions.NoInlining)]
        private void AddInDepth(Lags<T> lags, int count, T* sums, T* coefficients)
        {
            var weight = T.All(coefficient);
            var (along, across, deep, upward) = metric;
            var own = shape;
            for (nint i = 0; i < count; i++)
            {
                var east = lags.East[i];
                var north = lags.North[i];
                var third = lags.Third[i];
                var up = lags.Up is null ? default : lags.Up[i] * T.All(upward);
                var squared =
                    T.MultiplyAdd(up, up, Squared(along, east, north, third))
                    + (Squared(across, east, north, third) + Squared(deep, east, north, third));
                sums[i] = T.MultiplyAdd(coefficients is null ? weight : coefficients[i], own.At(squared), sums[i]);
            }
        }
    }
}
