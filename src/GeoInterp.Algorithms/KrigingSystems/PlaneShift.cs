using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Makes the thin-plate matrix positive definite. Anchors stand at the first neighbour and one reach from it along
/// each axis. The shift subtracts from the kernel the plane through its values at the anchors, in both arguments, and
/// gives the anchors a variance of their own.
/// </summary>
internal static unsafe class PlaneShift
{
    /// <summary>Writes the columns g, and then u and h for each axis. Uses the neighbours' lags as scratch.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Fill<T>(Neighbours<T> neighbours, Covariance<T> covariance, T* columns)
        where T : unmanaged, ILanes<T>
    {
        var count = neighbours.Count;
        var dimensions = neighbours.Dimensions;
        neighbours.MeasureFrom(neighbours.Point(0), count);
        var reach = default(T);
        for (var i = 0; i < count; i++)
        {
            reach = T.Max(reach, neighbours.SquaredDistance(i));
        }

        reach = T.Select(T.LessOrEqual(reach, default), T.All(1), T.Sqrt(reach));
        for (var axis = 0; axis < dimensions; axis++)
        {
            for (var i = 0; i < count; i++)
            {
                columns[(((2 * axis) + 1) * count) + i] =
                    (neighbours.Point(i)[axis] - neighbours.Point(0)[axis]) / reach;
            }
        }

        // The kernel from each anchor goes where its column, g or an h, will be.
        for (var anchor = 0; anchor <= dimensions; anchor++)
        {
            var kernel = columns + (2 * anchor * count);
            for (var i = 0; i < count; i++)
            {
                var squared = default(T);
                for (var axis = 0; axis < dimensions; axis++)
                {
                    var step = columns[(((2 * axis) + 1) * count) + i] - T.All(anchor == axis + 1 ? 1 : 0);
                    squared = T.MultiplyAdd(step, step, squared);
                }

                neighbours.Lags.SetLength(i, T.Sqrt(squared) * reach);
                kernel[i] = default;
            }

            covariance.Add(neighbours.Lags, count, kernel);
        }

        // The kernel between anchors. Their own variance, r² for a reach of r scales, follows from the two.
        var between = stackalloc T[] { default, default, reach, reach * T.All(Math.Sqrt(2)), default, default };
        covariance.Add(new(between + 2, 2, Space.Plane), 2, between);
        var side = between[0];
        var diagonal = between[1];
        var own = (diagonal - side - side) * T.All(1 / Math.Log(2));
        for (var i = 0; i < count; i++)
        {
            var sum = default(T);
            for (var axis = 0; axis < dimensions; axis++)
            {
                sum += columns[(((2 * axis) + 1) * count) + i];
            }

            var first = T.All(1) - sum;
            columns[i] = (T.All(0.5) * ((first * own) + (sum * side))) - columns[i];
            for (var axis = 0; axis < dimensions; axis++)
            {
                var u = columns + (((2 * axis) + 1) * count) + i;
                u[count] =
                    (T.All(0.5) * ((first * side) + (*u * own) + ((sum - *u) * diagonal))) - u[count] - columns[i];
            }
        }
    }
}
