using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static GeoInterp.Algorithms.Triangulation;

namespace GeoInterp.Algorithms;

/// <summary>
/// Barycentric or Sibson's weights of the vertices around a point. They do not depend on where the walk to it began.
/// A point within <paramref name="resolution"/> of the hull is on it. Per-thread scratch.
/// </summary>
internal sealed class TriangleWeights(Triangulation mesh, bool isNatural, double resolution)
{
    private readonly Cavity _cavity = new(mesh);
    private readonly List<(int Vertex, double Weight)> _weights = [];
    private int _latest;

    /// <summary>The unnormalised weights, valid until the next call. There are none outside the hull.</summary>
    [MethodImpl(Lanes.Hot)]
    public ReadOnlySpan<(int Vertex, double Weight)> At(Vertex point)
    {
        _weights.Clear();
        _latest = mesh.Locate(point, _latest);
        if (mesh.IsGhost(_latest))
        {
            AddOnHull(point, mesh.HullEdge(_latest));
        }
        else if (!isNatural || !TryAddNatural(point))
        {
            AddBarycentric(point);
        }

        return CollectionsMarshal.AsSpan(_weights);
    }

    private Vertex From(int edge) => mesh.Points[mesh.Start(edge)];

    [MethodImpl(Lanes.Hot)]
    private void AddBarycentric(Vertex point)
    {
        _weights.Clear();
        for (var edge = 3 * _latest; edge < (3 * _latest) + 3; edge++)
        {
            var (a, b) = (From(edge), From(Next(edge)));
            if (Predicates.Side(a, b, point) == 0)
            {
                _weights.Clear();
                AddOnEdge(point, edge);
                return;
            }

            // In a sliver the area may round to nothing, though the point is inside.
            _weights.Add((mesh.Start(Previous(edge)), Math.Max(double.Epsilon, (a - point).Cross(b - point))));
        }
    }

    private void AddOnEdge(Vertex point, int edge)
    {
        var a = Math.Min(mesh.Start(edge), mesh.Start(Next(edge)));
        var b = Math.Max(mesh.Start(edge), mesh.Start(Next(edge)));
        var along = mesh.Points[b] - mesh.Points[a];
        var part = Math.Clamp((point - mesh.Points[a]).Dot(along) / along.SquaredLength, 0, 1);
        _weights.Add((a, 1 - part));
        _weights.Add((b, part));
        _weights.RemoveAll(static vertex => vertex.Weight == 0);
    }

    /// <summary>Slides along the hull to the place nearest the point, while that is near enough to matter.</summary>
    private void AddOnHull(Vertex point, int edge)
    {
        var heading = 0;
        while (true)
        {
            var step = point - From(edge);
            var along = From(Next(edge)) - From(edge);
            if (along.Cross(step) > resolution * Math.Sqrt(along.SquaredLength))
            {
                return;
            }

            var part = step.Dot(along) / along.SquaredLength;
            var turn =
                part < 0 ? -1
                : part > 1 ? 1
                : 0;
            if (turn == 0 || turn == -heading)
            {
                if (turn == 0 || (point - From(turn < 0 ? edge : Next(edge))).SquaredLength <= resolution * resolution)
                {
                    AddOnEdge(point, edge);
                }

                return;
            }

            edge = mesh.HullEdge(mesh.Twin(turn < 0 ? Previous(edge) : Next(edge)) / 3);
            heading = turn;
        }
    }

    /// <summary>
    /// Adds the area that the point's Voronoi cell would take from each neighbour's. It fails on a vertex, on the hull
    /// and where slivers spoil the areas. There the barycentric weights are the limit of these.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private bool TryAddNatural(Vertex point)
    {
        if (!mesh.Conflicts(_latest, point))
        {
            return false;
        }

        _cavity.Dig(point, _latest);
        var rim = CollectionsMarshal.AsSpan(_cavity.Rim);
        var first = 0;
        for (var i = 0; i < rim.Length; i++)
        {
            first = mesh.Start(rim[i]) < mesh.Start(rim[first]) ? i : first;
        }

        if (mesh.Start(rim[first]) == Infinity)
        {
            return false;
        }

        var total = 0.0;
        var x = 0.0;
        var y = 0.0;
        var spread = 0.0;
        for (var i = first; i < first + rim.Length; i++)
        {
            var entering = rim[i % rim.Length];
            var leaving = rim[(i + 1) % rim.Length];
            var area = StolenArea(point, entering, leaving);
            var step = From(leaving) - point;
            _weights.Add((mesh.Start(leaving), Math.Max(0, area)));
            total += area;
            x += area * step.X;
            y += area * step.Y;
            spread += area * step.SquaredLength;
        }

        // Right weights put their centre of mass on the point.
        return total > 0 && double.IsFinite(total) && (x * x) + (y * y) <= 1e-14 * total * spread;
    }

    /// <summary>Twice the area of the polygon of circle centres around the vertex that two rim edges share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double StolenArea(Vertex point, int entering, int leaving)
    {
        var vertex = From(leaving) - point;
        var start = Vertex.Circumcentre(From(entering) - point, vertex);
        var previous = default(Vertex);
        var area = 0.0;
        for (var edge = Next(entering); ; edge = Next(mesh.Twin(edge)))
        {
            var fromCorner = Vertex.Circumcentre(From(Next(edge)) - From(edge), From(Previous(edge)) - From(edge));
            var centre = fromCorner - (start - vertex);
            area += centre.Cross(previous);
            previous = centre;
            if (edge == leaving)
            {
                return area + (Vertex.Circumcentre(vertex, From(Next(leaving)) - point) - start).Cross(previous);
            }
        }
    }
}
