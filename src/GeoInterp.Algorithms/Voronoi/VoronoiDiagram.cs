namespace GeoInterp.Algorithms;

/// <summary>A corner of a cell: the circle through the sites that meet there.</summary>
internal readonly record struct Circle(Vertex Centre, double SquaredRadius);

/// <summary>The Voronoi cells of distinct sites on a plane. Neighbours share their corners to the last bit.</summary>
/// <remarks>Four far guards close every cell, so that a line of sites or a single one is not special.</remarks>
internal sealed class VoronoiDiagram
{
    /// <summary>Guards this many radii from a disc's centre are farther from all of it than its sites are.</summary>
    public const double GuardRadii = 3.1;

    private readonly Triangulation _mesh;
    private readonly Circle[] _circles;
    private readonly int[] _edgeFrom;

    /// <summary>
    /// The guards are <paramref name="reach"/> from the centre. Corners within <paramref name="tolerance"/> become one,
    /// as rounding would tangle those of a lattice.
    /// </summary>
    public VoronoiDiagram(Vertex[] sites, Vertex centre, double reach, double tolerance, CancellationToken cancellation)
    {
        var (x, y) = centre;
        Vertex[] guards = [new(x - reach, y), new(x + reach, y), new(x, y - reach), new(x, y + reach)];
        _mesh = Triangulation.TryOf([.. sites, .. guards], cancellation)
            ?? throw new ArgumentException("The guards make no triangle.", nameof(reach));
        _circles = new Circle[_mesh.Count];
        var merged = new DisjointSets(_mesh.Count);
        _edgeFrom = new int[_mesh.Points.Length];
        Array.Fill(_edgeFrom, -1);
        for (var triangle = 0; triangle < _mesh.Count; triangle++)
        {
            if (_mesh.IsGhost(triangle))
            {
                continue;
            }

            _circles[triangle] = Circumcircle(triangle);
            for (var edge = 3 * triangle; edge < 3 * (triangle + 1); edge++)
            {
                _edgeFrom[_mesh.SampleOf[_mesh.Start(edge)]] = edge;
                var other = _mesh.Twin(edge) / 3;
                if (other < triangle && !_mesh.IsGhost(other) && SquaredGap(other, triangle) <= tolerance * tolerance)
                {
                    merged.Join(triangle, other);
                }
            }
        }

        for (var triangle = 0; triangle < _mesh.Count; triangle++)
        {
            _circles[triangle] = _circles[merged.Find(triangle)];
        }
    }

    /// <summary>A cell's corners, anticlockwise. A site that is lost in rounding has fewer than three.</summary>
    public List<Circle> Corners(int site)
    {
        var corners = new List<Circle>(8);
        for (var edge = _edgeFrom[site]; edge >= 0; )
        {
            var next = _mesh.Twin(Triangulation.Previous(edge));
            if (_circles[edge / 3] != _circles[next / 3])
            {
                corners.Add(_circles[edge / 3]);
            }

            edge = next == _edgeFrom[site] ? -1 : next;
        }

        return corners;
    }

    private double SquaredGap(int first, int second) =>
        (_circles[first].Centre - _circles[second].Centre).SquaredLength;

    private Circle Circumcircle(int triangle)
    {
        var a = Corner(0);
        var b = Corner(1);
        var c = Corner(2);

        // From the corner that faces the longest side, the two other sides cancel least.
        var ab = (b - a).SquaredLength;
        var bc = (c - b).SquaredLength;
        var ca = (a - c).SquaredLength;
        (a, b, c) =
            bc >= ab && bc >= ca ? (a, b, c)
            : ca >= ab ? (b, c, a)
            : (c, a, b);
        var step = Vertex.Circumcentre(b - a, c - a);
        return new(new(a.X + step.X, a.Y + step.Y), step.SquaredLength);

        Vertex Corner(int i) => _mesh.Points[_mesh.Start((3 * triangle) + i)];
    }
}
