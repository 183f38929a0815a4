using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>The Delaunay triangulation, built by inserting points one by one. Immutable once built.</summary>
/// <remarks>
/// Triangle t has the anticlockwise edges 3t, 3t + 1 and 3t + 2, each known by the vertex where it starts. Each edge of
/// the hull has a ghost triangle outside it, whose third vertex is <see cref="Infinity"/>.
/// </remarks>
internal sealed class Triangulation
{
    public const int Infinity = -1;

    private readonly int[] _starts;
    private readonly int[] _twins;

    private Triangulation(Vertex[] points, int[] samples)
    {
        Points = points;
        SampleOf = samples;
        _starts = new int[6 * points.Length];
        _twins = new int[6 * points.Length];
    }

    /// <summary>The vertices, ordered so that near ones are near in memory.</summary>
    public Vertex[] Points { get; }

    /// <summary>For each vertex, the index of the point that it came from.</summary>
    public int[] SampleOf { get; }

    /// <summary>The number of triangles, ghosts included.</summary>
    public int Count { get; private set; }

    public static int Next(int edge) => edge % 3 == 2 ? edge - 2 : edge + 1;

    public static int Previous(int edge) => edge % 3 == 0 ? edge + 2 : edge - 1;

    /// <summary>Triangulates samples, at the places that <see cref="FlatFrame.Place"/> gives them.</summary>
    public static Triangulation Of(Samples samples, CancellationToken cancellation = default)
    {
        InputException.Unless(
            samples.Count >= 3,
            $"A triangulation needs three samples, and there {(samples.Count == 1 ? "is one" : "are two")}. Use "
                + $"{Setting.Method} idw or nearest."
        );
        var frame = new FlatFrame(samples);
        var points = new Vertex[samples.Count];
        for (var i = 0; i < points.Length; i++)
        {
            var (x, y) = frame.Place(samples.Axes, i);
            points[i] = new(x, y);
        }

        return (Spacing.IsOnOneLine(samples, 1e-6) ? null : TryOf(points, cancellation))
            ?? throw new InputException(
                "The samples are collinear: they lie on one line, and make no triangle. Use the series command for a "
                    + $"transect, or {Setting.Method} idw."
            );
    }

    /// <summary>Triangulates points, or returns null when no three of them make a triangle.</summary>
    public static Triangulation? TryOf(Vertex[] points, CancellationToken cancellation = default)
    {
        var order = HilbertCurve.Order(Array.ConvertAll(points, p => p.X), Array.ConvertAll(points, p => p.Y));
        var mesh = new Triangulation(Array.ConvertAll(order, i => points[i]), order);
        var third = Array.FindIndex(mesh.Points, point => Predicates.Side(mesh.Points[0], mesh.Points[^1], point) != 0);
        if (third < 0)
        {
            return null;
        }

        mesh.Begin(0, points.Length - 1, third);
        mesh.InsertAll(cancellation);
        return mesh;
    }

    public int Start(int edge) => _starts[edge];

    /// <summary>The same edge in the triangle on its other side, where it runs the other way.</summary>
    public int Twin(int edge) => _twins[edge];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsGhost(int triangle) =>
        (_starts[3 * triangle] | _starts[(3 * triangle) + 1] | _starts[(3 * triangle) + 2]) < 0;

    /// <summary>The one edge of a ghost that joins two real vertices. The outside is on its left.</summary>
    public int HullEdge(int ghost) =>
        _starts[3 * ghost] < 0 ? (3 * ghost) + 1
        : _starts[(3 * ghost) + 1] < 0 ? (3 * ghost) + 2
        : 3 * ghost;

    /// <summary>Walks from a triangle to one that holds the point, or to a ghost whose edge has it outside.</summary>
    [MethodImpl(Lanes.Hot)]
    public int Locate(Vertex point, int from)
    {
        var triangle = IsGhost(from) ? _twins[HullEdge(from)] / 3 : from;
        while (!IsGhost(triangle))
        {
            var edge = 3 * triangle;
            var a = Points[_starts[edge]];
            var b = Points[_starts[edge + 1]];
            var c = Points[_starts[edge + 2]];
            var exit =
                Predicates.Side(a, b, point) < 0 ? edge
                : Predicates.Side(b, c, point) < 0 ? edge + 1
                : Predicates.Side(c, a, point) < 0 ? edge + 2
                : -1;
            if (exit < 0)
            {
                break;
            }

            triangle = _twins[exit] / 3;
        }

        return triangle;
    }

    /// <summary>Whether the triangle would have to go if the point were inserted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Conflicts(int triangle, Vertex point) =>
        IsGhost(triangle)
            ? GhostConflicts(HullEdge(triangle), point)
            : Predicates.InCircle(
                Points[_starts[3 * triangle]],
                Points[_starts[(3 * triangle) + 1]],
                Points[_starts[(3 * triangle) + 2]],
                point
            );

    private bool GhostConflicts(int edge, Vertex point)
    {
        var (a, b) = (Points[_starts[edge]], Points[_starts[Next(edge)]]);
        var side = Predicates.Side(a, b, point);
        return side > 0 || (side == 0 && (a - point).Dot(b - point) < 0);
    }

    private void Begin(int a, int b, int c)
    {
        (b, c) = Predicates.Side(Points[a], Points[b], Points[c]) > 0 ? (b, c) : (c, b);
        int[] starts = [a, b, c, b, a, Infinity, c, b, Infinity, a, c, Infinity];
        int[] twins = [3, 6, 9, 0, 11, 7, 1, 5, 10, 2, 8, 4];
        starts.CopyTo(_starts, 0);
        twins.CopyTo(_twins, 0);
        Count = 4;
    }

    /// <summary>Inserts sparse rounds first, for small cavities, and each along the curve, for short walks.</summary>
    [MethodImpl(Lanes.Hot)]
    private void InsertAll(CancellationToken cancellation)
    {
        var cavity = new Cavity(this);
        var rim = new List<(int From, int To, int Outer)>();
        var latest = 0;
        var rounds = new byte[Points.Length];
        for (var vertex = 0; vertex < rounds.Length; vertex++)
        {
            var draw = Seeded.Uniform(Seeded.DefaultSeed, vertex) + 1e-18;
            rounds[vertex] = (byte)Math.Min(8, (-1 - Math.ILogB(draw)) / 3);
        }

        for (var round = 8; round >= 0; round--)
        {
            for (var vertex = 0; vertex < Points.Length; vertex++)
            {
                if (rounds[vertex] == round)
                {
                    cancellation.ThrowIfCancellationRequested();
                    latest = Locate(Points[vertex], latest);

                    // Only a point that is a vertex already conflicts with no triangle.
                    if (Conflicts(latest, Points[vertex]))
                    {
                        cavity.Dig(Points[vertex], latest);
                        Fill(cavity, vertex, rim);
                    }
                }
            }
        }
    }

    /// <summary>Replaces the cavity's triangles by a fan from its rim to the vertex, which has two more.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Fill(Cavity cavity, int vertex, List<(int From, int To, int Outer)> rim)
    {
        rim.Clear();
        foreach (var edge in cavity.Rim)
        {
            rim.Add((_starts[edge], _starts[Next(edge)], _twins[edge]));
        }

        var slots = cavity.Triangles;
        slots.Add(Count++);
        slots.Add(Count++);
        var previous = 3 * slots[^1];
        for (var i = 0; i < rim.Count; i++)
        {
            var edge = 3 * slots[i];
            var (from, to, outer) = rim[i];
            _starts[edge] = from;
            _starts[edge + 1] = to;
            _starts[edge + 2] = vertex;
            _twins[edge] = outer;
            _twins[outer] = edge;
            _twins[edge + 2] = previous + 1;
            _twins[previous + 1] = edge + 2;
            previous = edge;
        }
    }
}
