using GeoInterp.Algorithms;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoInterp.Jobs.Tests.Regions;

internal sealed class PolygonCoverTests : RegionTest
{
    private static readonly TestCaseData[] Awkward =
    [
        Case("hole", new WKTReader().Read("POLYGON ((0 0,9 0,9 9,0 9,0 0),(1 1,8 1,8 6,1 6,1 1))")),
        Case(
            "diagonal",
            new WKTReader().Read("POLYGON ((644000 6147000,645000 6147700,645000 6147700.01,644000 6147000))")
        ),
        Case("bent", new WKTReader().Read("LINESTRING (0 0,100 30,90 150,20 60)").Buffer(0.01)),
        Case("ring", new Point(5, 5).Buffer(100, 64).Difference(new Point(5, 5).Buffer(99.99, 64))),
        Case("ragged", new Polygon(Blob(new(1), 0, 0, 10, 500))),
        Case(
            "islands",
            new MultiPolygon([
                .. Enumerable
                    .Range(0, 200)
                    .Select(i => new Polygon(Blob(new(i), 9 * (i % 20), 9 * (i / 20), i == 0 ? 4 : 0.1, 7))),
            ])
        ),
    ];

    [TestCaseSource(nameof(Awkward))]
    public void IntegratesAQuadraticFromInside(Geometry shape)
    {
        var targets = Targets(shape.AsText());
        Assert.That(targets.Size(0), Is.EqualTo(shape.Area).Within(1e-4).Percent);
        foreach (var points in new[] { 1, 7, 200 })
        {
            var area = targets.Cover(0, points)!;
            Assert.That(area.X.Zip(area.Y, (x, y) => shape.Contains(new Point(x, y))), Has.Exactly(points).True);
            Assert.That(area.Shares, Is.All.Positive);
            Assert.That(area.Shares.Sum(), Is.EqualTo(1).Within(1e-12));
        }

        var (cover, centre, spread) = (targets.Cover(0, 200)!, shape.Centroid, MeanSquaredRadius(shape));
        var drift = double.Hypot(Mean(cover, (x, _) => x - centre.X), Mean(cover, (_, y) => y - centre.Y));
        Assert.That(drift, Is.LessThan(2e-3 * Math.Sqrt(spread)));
        Assert.That(
            Mean(cover, (x, y) => Math.Pow(centre.Distance(new Point(x, y)), 2)),
            Is.EqualTo(spread).Within(2).Percent
        );
    }

    [Test]
    public void LaysARegularLatticeOnASquare()
    {
        var area = Targets(Box(0, 0, 4, 4)).Cover(0, 16)!;
        Assert.That(
            area.X.Zip(area.Y, (x, y) => (Math.Round(x, 9), Math.Round(y, 9))),
            Is.EquivalentTo(Enumerable.Range(0, 16).Select(i => ((i % 4) + 0.5, (i / 4) + 0.5)))
        );
        Assert.That(area.Shares, Is.All.EqualTo(1.0 / 16).Within(1e-12));
    }

    [Test]
    public void WeighsByGroundArea()
    {
        // The surface of the WGS 84 ellipsoid is 510,065,621.724 km².
        Assert.That(Targets(Box(0, 0, 90, 90), "EPSG:4326").Size(0), Is.EqualTo(510_065_621.724e6 / 8).Within(1e3));

        // On a sphere, the sine of the latitude is uniform over the ground.
        var area = Targets(Box(0, 30, 60, 90), "+proj=longlat +R=6371000").Cover(0, 256)!;
        Assert.That(Mean(area, (_, y) => double.SinPi(y / 180)), Is.EqualTo(0.75).Within(3e-4));
    }

    [Test]
    public void JoinsPartsAtTheAntimeridian()
    {
        var split = Targets(
            "MULTIPOLYGON (((179 0,180 0,180 1,179 1,179 0)),((-180 0,-177 0,-177 1,-180 1,-180 0)))",
            "EPSG:4326"
        );
        Assert.That(split.Box(0), Is.EqualTo(new BoundingBox(179, 0, 183, 1)));
        Assert.That(Mean(split.Cover(0, 10)!, (x, _) => x), Is.EqualTo(181).Within(1e-9));
    }

    [TestCase("POLYGON ((0 0,2 2,2 0,0 2,0 0))", 2)]
    [TestCase("MULTIPOLYGON (((0 0,2 0,2 1,0 1,0 0)),((1 0,3 0,3 1,1 1,1 0)))", 3)]
    [TestCase("GEOMETRYCOLLECTION (POLYGON ((0 0,2 0,2 1,0 0)))", 1)]
    [TestCase("POLYGON ((0 0,1 1,2 2,0 0))", 0)]
    public void RepairsWhatIsInvalid(string shape, double size)
    {
        var targets = Targets(shape);
        Assert.That(targets.Size(0), Is.EqualTo(size).Within(1e-12));
        Assert.That(targets.Cover(0, 9)?.X.Length, Is.EqualTo(size > 0 ? 9 : null));
    }

    private static TestCaseData Case(string name, Geometry shape) => new TestCaseData(shape).SetArgDisplayNames(name);

    private static double Mean(Area area, Func<double, double, double> value) =>
        area.Shares.Select((share, i) => share * value(area.X[i], area.Y[i])).Sum();

    /// <summary>The polar moment about the centroid, as a sum over the triangles from there to each edge.</summary>
    private static double MeanSquaredRadius(Geometry shape)
    {
        var (centre, rings) = (shape.Centroid, shape.Normalized().Boundary);
        var moment = Enumerable
            .Range(0, rings.NumGeometries)
            .Select(i => rings.GetGeometryN(i).Coordinates.Select(at => (X: at.X - centre.X, Y: at.Y - centre.Y)))
            .SelectMany(ring =>
                ring.Zip(ring.Skip(1), (a, b) =>
                    ((a.X * b.Y) - (b.X * a.Y))
                    * ((a.X * (a.X + b.X)) + (b.X * b.X) + (a.Y * (a.Y + b.Y)) + (b.Y * b.Y))
                )
            )
            .Sum();
        return Math.Abs(moment) / 12 / shape.Area;
    }

    private PolygonTargets Targets(string shape, string? crs = null) =>
        PolygonTargets.TryRead(new(Shapes("a.gpkg", "-overwrite", ("a", shape))), Samples(crs), Context)!;
}
