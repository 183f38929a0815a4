using System.Numerics;

namespace GeoInterp.Algorithms.Tests.Delaunay;

public class TriangulationTests
{
    [Test]
    public void IsDelaunayAndCoversTheHull(
        [Values("random", "lattice", "tilted lattice", "circle", "line and one")] string layout
    )
    {
        var random = new Random(2);
        var points = Enumerable
            .Range(0, 144)
            .Select(i =>
                layout switch
                {
                    "lattice" => new Vertex(650_000 + (0.1 * (i % 12)), 6_140_000 + (0.1 * (i / 12))),
                    "tilted lattice" => new((0.6 * (i % 12)) + (0.8 * (i / 12)), (0.8 * (i % 12)) - (0.6 * (i / 12))),
                    "circle" => new(Math.Cos(i), Math.Sin(i)),
                    "line and one" => new(i, i == 70 ? 1e-3 : 0),
                    _ => new(random.NextDouble(), random.NextDouble()),
                }
            )
            .ToArray();
        var mesh = Triangulation.TryOf(points)!;
        var exact = mesh
            .Points.Select(point =>
                (X: new BigInteger(Math.ScaleB(point.X, 120)), Y: new BigInteger(Math.ScaleB(point.Y, 120)))
            )
            .ToArray();
        BigInteger Side(int a, int b, int p) =>
            ((exact[b].X - exact[a].X) * (exact[p].Y - exact[a].Y))
            - ((exact[b].Y - exact[a].Y) * (exact[p].X - exact[a].X));
        BigInteger Lift(int p) => (exact[p].X * exact[p].X) + (exact[p].Y * exact[p].Y);

        // Euler's count holds only if every point is a vertex.
        Assert.That(mesh.Count, Is.EqualTo((2 * points.Length) - 2));
        var all = Enumerable.Range(0, points.Length).ToArray();
        for (var triangle = 0; triangle < mesh.Count; triangle++)
        {
            var edge = mesh.IsGhost(triangle) ? mesh.HullEdge(triangle) : 3 * triangle;
            var (a, b, c) = (
                mesh.Start(edge),
                mesh.Start(Triangulation.Next(edge)),
                mesh.Start(Triangulation.Previous(edge))
            );
            Assert.That(mesh.Start(mesh.Twin(edge)), Is.EqualTo(b));
            Assert.That(c < 0 || Side(a, b, c) > 0);
            Assert.That(
                all.Where(p =>
                    c < 0
                        ? Side(a, b, p) > 0
                        : (Lift(a) * Side(b, c, p)) + (Lift(b) * Side(c, a, p)) + (Lift(c) * Side(a, b, p))
                            > Lift(p) * Side(a, b, c)
                ),
                Is.Empty
            );
        }
    }

    [Test]
    public void SibsonsWeightsAreTheAreasTakenFromVoronoiCells()
    {
        var samples = Synthetic.Noise(60);
        var sites = samples.X.Zip(samples.Y, (x, y) => new Vertex(x, y)).ToArray();
        var surface = new Triangulated { Natural = true }.Fit(samples);
        foreach (var target in Enumerable.Range(0, 25).Select(i => new Vertex(25 + (2 * i), 30 + (i * 17 % 40))))
        {
            Vertex[] plane = [new(-1e4, -1e4), new(1e4, -1e4), new(1e4, 1e4), new(-1e4, 1e4)];
            var cell = sites.Aggregate(plane, (polygon, site) => Nearer(polygon, target, site));
            var areas = sites
                .Select(own =>
                    Area(
                        sites.Where(site => site != own).Aggregate(cell, (polygon, site) => Nearer(polygon, own, site))
                    )
                )
                .ToArray();
            Assert.That(
                surface.At(target.X, target.Y).Estimate,
                Is.EqualTo(areas.Zip(samples.Values, (a, z) => a * z).Sum() / areas.Sum()).Within(1e-8)
            );
        }
    }

    [Test]
    public void ALatticeReproducesAPlaneOnItsEdgesAndHullToo([Values] bool natural, [Values(0, 0.3)] double turn)
    {
        var (sin, cos) = Math.SinCos(turn);
        (double[] X, double[] Y) Lay(int side, double step) =>
            (
                [
                    .. Enumerable
                        .Range(0, side * side)
                        .Select(i => 650_000 + (step * ((i % side * cos) + (i / side * sin)))),
                ],
                [
                    .. Enumerable
                        .Range(0, side * side)
                        .Select(i => 6_140_000 + (step * ((i / side * cos) - (i % side * sin)))),
                ]
            );
        static double[] Plane((double[] X, double[] Y) at) =>
            [.. at.X.Zip(at.Y, (x, y) => (2 * (x - 650_000)) - (3 * (y - 6_140_000)))];
        var (nodes, cells) = (Lay(11, 0.4), Lay(41, 0.1));
        var surface = new Triangulated { Natural = natural }.Fit(Samples.From(nodes.X, nodes.Y, Plane(nodes)));
        Assert.That(surface.Predict(cells.X, cells.Y, Workers.All).Estimates, Is.EqualTo(Plane(cells)).Within(1e-6));
    }

    [Test]
    public void OutsideTheHullIsEmptyOrTheNearest()
    {
        var corners = Samples.From([0, 10, 0, 10], [0, 0, 10, 10], [1, 2, 3, 10]);
        Assert.That(new Triangulated().Fit(corners).At(11, 0).Estimate, Is.NaN);
        Assert.That(
            new Triangulated { NearestOutside = true }
                .Fit(corners)
                .At(11, 0)
                .Estimate,
            Is.EqualTo(2)
        );
    }

    [TestCase(2, "three samples")]
    [TestCase(9, "collinear")]
    public void RefusesSamplesThatMakeNoTriangle(int count, string cause)
    {
        double[] x = [.. Enumerable.Range(0, count).Select(i => 0.1 * i)];
        Assert.That(
            () => new Triangulated().Fit(Samples.From(x, [.. x.Select(value => value / 3)], x)),
            Throws.TypeOf<InputException>().With.Message.Contain(cause)
        );
    }

    private static double Area(Vertex[] polygon) =>
        polygon.Select((point, i) => point.Cross(polygon[(i + 1) % polygon.Length])).Sum() / 2;

    /// <summary>The part of a convex polygon that is nearer to one point than to another.</summary>
    private static Vertex[] Nearer(Vertex[] polygon, Vertex own, Vertex other) =>
        [
            .. polygon.SelectMany(
                (a, i) =>
                {
                    var b = polygon[(i + 1) % polygon.Length];
                    double Lead(Vertex p) =>
                        (p - new Vertex((own.X + other.X) / 2, (own.Y + other.Y) / 2)).Dot(own - other);
                    var part = Lead(a) / (Lead(a) - Lead(b));
                    Vertex[] crossing =
                        Lead(a) >= 0 == Lead(b) >= 0
                            ? []
                            : [new(double.Lerp(a.X, b.X, part), double.Lerp(a.Y, b.Y, part))];
                    return Lead(a) >= 0 ? crossing.Prepend(a) : crossing;
                }
            ),
        ];
}
