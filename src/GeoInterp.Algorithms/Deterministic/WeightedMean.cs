using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The mean of the neighbours, weighted by inverse distance to a power. A power of 0 is the plain mean.
/// </summary>
internal static class WeightedMean
{
    public static IEstimator Solver(Interpolant interpolant, double power) =>
        Lanes.Prefer512 ? new InLanes<Lanes512>(interpolant, power) : new InLanes<LanesAny>(interpolant, power);

    private sealed unsafe class InLanes<T>(Interpolant interpolant, double power) : LaneSolver<T>(interpolant)
        where T : unmanaged, ILanes<T>
    {
        private readonly AlignedBuffer<T> _weights = new();
        private Taper<T>? _taper;

        protected override ISearch NewSearch(NeighbourSets sets)
        {
            _taper = Taper<T>.Of(Neighbours, [Interpolant.Index], Interpolant);
            return base.NewSearch(sets);
        }

        protected override void Prepare(CancellationToken cancellation) => _weights.Reserve(Rows * Neighbours.Count);

        [MethodImpl(Lanes.Hot)]
        protected override void EstimateRound(TargetBatch batch)
        {
            var count = Neighbours.Count;
            var values = Neighbours.Values;
            for (var row = 0; row < Rows; row++)
            {
                var weights = _weights.Start + (row * count);
                Weigh(Origin(row), weights, count);
                var fades = _taper is null ? null : _taper.Fade(Origin(row));
                for (nint i = 0; fades is not null && i < count; i++)
                {
                    weights[i] *= fades[i] * fades[i] * (T.All(3) - fades[i] - fades[i]);
                }

                var total = default(T);
                var sum = default(T);
                var heaviest = default(T);
                var centre = default(T);
                for (nint i = 0; i < count; i++)
                {
                    centre = T.Select(T.LessOrEqual(weights[i], heaviest), centre, values[i]);
                    heaviest = T.Max(heaviest, weights[i]);
                }

                // Measured from the nearest value, so that it and constant data come back to the last bit.
                for (nint i = 0; i < count; i++)
                {
                    total += weights[i];
                    sum = T.MultiplyAdd(weights[i], values[i] - centre, sum);
                }

                Estimates[row] = centre + (sum / total);
                Variances[row] = T.All(double.NaN);
            }
        }

        protected override SampleWeights Explain(int row, int lane, int[] members)
        {
            var weights = new double[members.Length];
            Lanes.CopyLane(_weights.Start + (row * weights.Length), lane, weights);
            var total = weights.Sum();
            return new(members, Array.ConvertAll(weights, weight => weight / total), double.NaN);
        }

        /// <summary>Weights relative to the nearest sample's, which no power can overflow.</summary>
        [MethodImpl(Lanes.Hot)]
        private void Weigh(T* origin, T* weights, int count)
        {
            var far = T.All(double.PositiveInfinity);
            var resolution = T.All(
                Interpolant.LeavesOut || power == 0
                    ? -1
                    : Interpolant.Samples.Resolution * Interpolant.Samples.Resolution
            );
            var ownDistance = T.All(Interpolant.LeavesOut ? 0 : -1);
            var nearest = far;
            Neighbours.MeasureFrom(origin, count);
            for (var i = 0; i < count; i++)
            {
                var squared = Neighbours.SquaredDistance(i);
                weights[i] = T.Select(T.LessOrEqual(squared, ownDistance), far, squared);
                nearest = T.Min(nearest, weights[i]);
            }

            var isOnSample = T.LessOrEqual(nearest, resolution);
            var halfPower = T.All(power / 2);
            for (nint i = 0; i < count; i++)
            {
                var ratio = nearest / weights[i];
                var weight =
                    power == 2 ? ratio
                    : power == 0 ? T.Select(T.LessOrEqual(far, weights[i]), default, T.All(1))
                    : T.Select(T.LessOrEqual(ratio, default), default, Lanes.Exp(T.Log(ratio) * halfPower));
                weights[i] = T.Select(
                    isOnSample,
                    T.Select(T.LessOrEqual(weights[i], nearest), T.All(1), default),
                    weight
                );
            }
        }
    }
}
