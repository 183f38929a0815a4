using System.Globalization;
using GeoInterp.Algorithms;
using NetTopologySuite.Geometries;

namespace GeoInterp.Jobs.Tests.Regions;

internal sealed class PolygonZonesTests : RegionTest
{
    private const string Degrees = "-a_srs EPSG:4326";

    [TestCase(1, 0.7)]
    [TestCase(2, 6)]
    [TestCase(3, double.PositiveInfinity)]
    public void AgreesWithBruteForce(int seed, double reach)
    {
        var random = new Random(seed);
        var polygons = Enumerable
            .Range(0, 12)
            .Select(i => (X: 644000 + (20 * (i % 4)), Y: 6147000 + (20 * (i / 4))))
            .Select(at => new Polygon(Blob(random, at.X, at.Y, 10, 60), [Blob(random, at.X, at.Y, 4, 9)]))
            .ToArray();
        var zones = Read(Shapes("a.gpkg", "", polygons.Select((polygon, i) => ($"{i % 5}", polygon.AsText()))));
        Point[] places =
        [
            .. Enumerable
                .Range(0, 3001)
                .Select(i => new Point(643980 + (i / 30.0), 6146980 + (80 * random.NextDouble()))),
            .. Enumerable.Range(0, 1000).Select(i => new Point(643980 + (i / 10.0), 6147001)),
            .. polygons.SelectMany(polygon => polygon.Coordinates).Select(corner => new Point(corner)),
        ];
        var (x, y) = (Array.ConvertAll(places, place => place.X), Array.ConvertAll(places, place => place.Y));

        Assert.That(
            Locate(zones, x, y),
            Is.EqualTo(places.Select(place => Array.FindIndex(polygons, polygon => polygon.Intersects(place)) % 5))
        );
        for (var zone = 0; zone < 5; zone++)
        {
            var shape = new MultiPolygon([.. polygons.Where((_, i) => i % 5 == zone)]);
            var distances = Measure(zones, zone, x, y, reach);
            Assert.That(
                distances,
                Is.EqualTo(places.Select(place => Math.Min(reach, shape.Distance(place)))).Within(1e-8)
            );
            Assert.That(
                x.Zip(y, (east, north) => Measure(zones, zone, [east], [north], reach)?[0] ?? reach),
                Is.EqualTo(distances),
                "alone as in a batch"
            );
        }

        Assert.That(Context.Warnings, Is.Empty);
    }

    [Test]
    public void GivesABoundaryToTheFirstNameAndSkipsTheUnnamed()
    {
        var path = Shapes(
            "a.gpkg",
            "",
            ("sand", Box(0, 0, 0.3, 1)),
            ("", Box(0, 1, 1, 2)),
            ("clay", Box(0.3, 0, 1, 1)),
            ("sand", Box(1, 0, 2, 1))
        );
        var zones = Read(path);
        Assert.That(zones.Names, Is.EqualTo(new[] { "clay", "sand" }));
        Assert.That(
            Locate(zones, [0.1, 0.7 - 0.4, 1, 2, 0.5, 0.5, double.NaN], [0.5, 0.5, 0, 1, 1, 1.5, 0]),
            Is.EqualTo(new[] { 1, 0, 0, 1, 0, -1, -1 })
        );
        Assert.That(
            AsOptions.Of(Context.Warnings.Single()),
            Does.Contain("--strata-field 'name' is empty for 1 feature")
        );
        Assert.That(Read(path, field: null).Names, Is.EqualTo(new[] { "1", "2", "3", "4" }));
        Assert.That(Read(path, field: "fid").Names, Is.EqualTo(new[] { "1", "2", "3", "4" }));
    }

    [Test]
    public void WritesNothingForAZoneOutOfReach()
    {
        double[] distances = [-1, -1];
        var zones = Read(Shapes("a.gpkg", "", ("a", Box(0, 0, 1, 1))));
        Assert.That(zones.Measure(0, [5, 2.9], [0, 2.9], 2, distances), Is.False);
        Assert.That(distances, Is.All.EqualTo(-1));
    }

    [TestCase(4, 4, 6, 6, 1)]
    [TestCase(-50, 4, 60, 6, 1)]
    [TestCase(0, 0, 10, 10, 9)]
    [TestCase(-1, -1, 11, 11, 9)]
    public void GivesAnOverlapToTheFirstZone(double left, double bottom, double right, double top, double toSecond)
    {
        var zones = Read(Shapes("a.gpkg", "", ("b", Box(0, 0, 10, 10)), ("a", Box(left, bottom, right, top))));
        Assert.That(Context.Warnings.Single(), Does.Contain("'a' and 'b'").And.Contain("the first wins"));
        Assert.That(Locate(zones, [5], [5]), Is.EqualTo(new[] { 0 }));
        Assert.That(Measure(zones, 1, [5], [5], 9)?[0] ?? 9, Is.EqualTo(toSecond));
    }

    [Test]
    public void ToleratesSliversAndRepairsRings()
    {
        var zones = Read(
            Shapes(
                "a.gpkg",
                "",
                ("a", Box(-10, 0, 0.001, 10)),
                ("b", "POLYGON ((0 0,10 10,10 0,0 10,0 0))"),
                ("c", "POLYGON ((20 0,21 1,20 0))"),
                ("d", "")
            )
        );
        Assert.That(Locate(zones, [0.0005, 1, 9, 5, 20.5], [5, 5, 5, 1, 0.5]), Is.EqualTo(new[] { 0, 1, 1, -1, -1 }));
        Assert.That(Measure(zones, 1, [0.0005], [5], 1), Is.EqualTo(new[] { 0 }));
        Assert.That(Measure(zones, 2, [20.5], [0.5], 1), Is.Null);
        Assert.That(Context.Warnings.Single(), Does.StartWith("Left out 1 feature").And.Contain("is feature 4."));
    }

    [TestCase("179,60,1\n-179,61,2\n")]
    [TestCase("179,60,1\n-100,61,2\n0,0,3\n90,0,4\n")]
    public void MeasuresMetresAcrossTheAntimeridian(string samples)
    {
        var path = Shapes("a.gpkg", Degrees, ("a", Box(177, 60, 180, 62)), ("b", Box(-180, 60, -178, 62)));
        var zones = PolygonZones.Read(path, null, "name", Samples("EPSG:4326", samples), Context);
        Assert.That(
            Locate(zones, [179, -179, 181, -180, 180, 0], [61, 61, 61, 61, 61, 61]),
            Is.EqualTo(new[] { 0, 1, 1, 0, 0, -1 })
        );
        Assert.That(
            Measure(zones, 0, [178.123, -179.5, 178.5, -181, 170], [59, 62.4, 59.99999, 61, 61], 150_000),
            Is.EqualTo(
                    new[]
                    {
                        Geodesic(178.123, 59, 178.123, 60),
                        Geodesic(-179.5, 62.4, 180, 62),
                        Geodesic(178.5, 59.99999, 178.5, 60),
                        0,
                        150_000,
                    }
                )
                .Within(0.05)
        );
    }

    [Test]
    public void ReprojectsAndProtectsItsSource()
    {
        var path = Shapes("a.gpkg", Degrees, ("west", Box(8, 55, 9, 56)), ("east", Box(9, 55, 10, 56)));
        var zones = PolygonZones.Read(path, null, "name", Samples("EPSG:25832"), Context);

        // The projection's central meridian, 9° east, is at x = 500,000.
        Assert.That(Locate(zones, [499_999, 500_001], [6_150_000, 6_150_000]), Is.EqualTo(new[] { 1, 0 }));
        Assert.That(Measure(zones, 0, [499_700], [6_150_000], 1000), Is.EqualTo(new[] { 300 }).Within(1e-3));
        Assert.That(Refusal(() => Context.Outputs.Claim(path)), Does.Contain("a.gpkg"));
    }

    [Test]
    public void NamesItsOptionsInRefusals()
    {
        var path = Shapes("a.gpkg", "-nln first", ("", Box(0, 0, 1, 1)));
        Assert.That(Refusal(() => Read(path, "kind")), Does.Contain("--strata-field").And.Contain("are: name"));
        Assert.That(Refusal(() => Read(path)), Does.Contain("--strata has no polygon"));
        Assert.That(Refusal(() => Read(Folder["missing.shp"])), Does.Contain("--strata: "));
        Shapes("a.gpkg", "-nln second", ("a", Box(0, 0, 1, 1)));
        Assert.That(Refusal(() => Read(path)), Does.Contain("--strata-layer"));
    }

    private static int[] Locate(PolygonZones zones, double[] x, double[] y)
    {
        var found = new int[x.Length];
        zones.Locate(x, y, found);
        return found;
    }

    private static double[]? Measure(PolygonZones zones, int zone, double[] x, double[] y, double reach)
    {
        var distances = new double[x.Length];
        return zones.Measure(zone, x, y, reach, distances) ? distances : null;
    }

    /// <summary>PROJ's azimuthal equidistant projection keeps geodesic distances from its centre.</summary>
    private double Geodesic(double x, double y, double toX, double toY)
    {
        var centred = $"+proj=aeqd +datum=WGS84 +lon_0={Text.Exact(x)} +lat_0={Text.Exact(y)}";
        var point = Folder.Write("point.csv", $"WKT,id\n{new Point(toX, toY).AsText()},1\n");
        var rows = GdalTools.Run(
            "ogr2ogr",
            "-f",
            "CSV",
            "-s_srs",
            "EPSG:4326",
            "-t_srs",
            centred,
            "-lco",
            "GEOMETRY=AS_XY",
            "/vsistdout/",
            point
        );
        var offsets = rows.Split('\n')[1]
            .Split(',')[..2]
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture));
        return offsets.Aggregate(double.Hypot);
    }

    private PolygonZones Read(string path, string? field = "name") =>
        PolygonZones.Read(path, null, field, Samples(), Context);
}
