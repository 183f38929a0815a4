using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Linear or natural neighbour interpolation on the Delaunay triangulation. Per-thread scratch.</summary>
internal sealed class MeshEstimator(
    Interpolant interpolant,
    FlatFrame frame,
    double[] vertexValues,
    bool isNatural,
    bool nearestOutside
) : IEstimator
{
    private readonly Samples _samples = interpolant.Samples;
    private readonly Triangulation _mesh = interpolant.Samples.Mesh();
    private readonly TriangleWeights _weights = new(
        interpolant.Samples.Mesh(),
        isNatural,
        interpolant.Samples.Resolution
    );
    private readonly (double, int)[] _slots = new (double, int)[interpolant.LeavesOut ? 2 : 1];
    private int _latest;

    public static Func<IEstimator> Bind(Interpolant interpolant, bool isNatural, bool nearestOutside)
    {
        var samples = interpolant.Samples;
        var frame = new FlatFrame(samples);
        var values = Array.ConvertAll(samples.Mesh().SampleOf, sample => samples.Values[sample]);
        return () => new MeshEstimator(interpolant, frame, values, isNatural, nearestOutside);
    }

    [MethodImpl(Lanes.Hot)]
    public void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        for (var target = 0; target < count; target++)
        {
            var (x, y) = frame.Place(batch.Axes, target);
            var weights = interpolant.LeavesOut ? WithoutVertexAt(new(x, y)) : _weights.At(new(x, y));
            if (weights.IsEmpty)
            {
                EstimateOutside(batch, target);
                continue;
            }

            // Measured from one of the values, so that a sample and constant data come back to the last bit.
            var first = vertexValues[weights[0].Vertex];
            var sum = 0.0;
            var total = 0.0;
            foreach (var (vertex, weight) in weights)
            {
                sum += weight * (vertexValues[vertex] - first);
                total += weight;
            }

            batch.Store(target, first + (sum / total));
            batch.SampleWeights?[batch.Ids[target]] = Explain(weights.ToArray(), total);
        }
    }

    private SampleWeights Explain((int Vertex, double Weight)[] weights, double total) =>
        new(
            Array.ConvertAll(weights, one => _mesh.SampleOf[one.Vertex]),
            Array.ConvertAll(weights, one => one.Weight / total),
            double.NaN
        );

    /// <summary>
    /// Removing a vertex changes only the triangles among its neighbours, so they alone are triangulated.
    /// </summary>
    private (int Vertex, double Weight)[] WithoutVertexAt(Vertex point)
    {
        _latest = _mesh.Locate(point, _latest);
        var first = Enumerable.Range(3 * _latest, 3).First(edge => _mesh.Points[_mesh.Start(edge)] == point);
        var ring = new List<int>();
        for (var edge = first; ring.Count == 0 || edge != first; edge = Triangulation.Next(_mesh.Twin(edge)))
        {
            ring.Add(_mesh.Start(Triangulation.Next(edge)));
        }

        ring.Remove(Triangulation.Infinity);
        ring.Sort();
        return Triangulation.TryOf([.. ring.Select(vertex => _mesh.Points[vertex])]) is not { } small
            ? []
            : Array.ConvertAll(new TriangleWeights(small, isNatural, _samples.Resolution).At(point).ToArray(), one =>
                (ring[small.SampleOf[one.Vertex]], one.Weight)
            );
    }

    private void EstimateOutside(TargetBatch batch, int target)
    {
        if (!nearestOutside)
        {
            batch.LeaveEmpty(target, Outcome.OutsideHull);
            return;
        }

        // The farthest is the other one when a sample is left out.
        var nearest = _samples.Nearest(batch.X[target], batch.Y[target], _slots)[0].Index;
        batch.Store(target, _samples.Values[nearest]);
        batch.SampleWeights?[batch.Ids[target]] = new([nearest], [1], double.NaN);
    }
}
