namespace GeoInterp.Gdal.Tests;

internal sealed class PolygonReadingTests
{
    [TestCase("mask.shp")]
    [TestCase("mask.gpkg")]
    [TestCase("mask.geojson")]
    public void KeepsPartsHolesAndFields(string name)
    {
        using var folder = new ScratchFolder();
        const string Table = """
            WKT,zone
            "MULTIPOLYGON (((0 0,10 0,10 10,0 10,0 0),(1 1,3 1,3 4,1 4,1 1)),((20 0,22 0,22 1,20 0)))",7
            ,8
            "POLYGON ((30 0,35 0,35 5,30 5,30 0))",9
            """;
        using var source = VectorSource.Open(folder.WriteLayer(name, Table, "WKT,Integer"));
        var polygons = source.PolygonLayer(null).ReadPolygons(Crs.Wgs84, [0]);
        Assert.That(polygons.Shapes.Select(parts => parts.Count), Is.EqualTo(new[] { 2, 0, 1 }));
        Assert.That(polygons.Parts.Select(part => Area(part.Shell)), Is.EqualTo(new[] { 100, 1, 25 }));
        Assert.That(polygons.Parts.Select(part => part.Holes.Sum(Area)), Is.EqualTo(new[] { 6, 0, 0 }));
        Assert.That(((IntegerColumn)polygons.Columns[0]).Values, Is.EqualTo(new[] { 7, 8, 9 }));
    }

    [Test]
    public void CircleBecomesChordsOfAboutOneDegree()
    {
        var ring = Read("MULTISURFACE (CURVEPOLYGON (CIRCULARSTRING (-100 0,100 0,-100 0)))", "EPSG:25832", null).Shell;
        Assert.That(ring.X.Zip(ring.Y, double.Hypot), Is.All.EqualTo(100).Within(1e-5));
        Assert.That(ring.X, Has.Length.GreaterThan(360));
        Assert.That(Area(ring), Is.EqualTo(Math.PI * 100 * 100).Within(0.01).Percent);
    }

    [Test]
    public void ReprojectedEdgesFollowTheGround()
    {
        // An equal-area projection keeps the area between two parallels and two meridians; the corners alone lose 2%.
        const double Radius = 6_371_000;
        const string Polygon = "POLYGON ((0 40,20 40,20 60,0 60,0 40))";
        var ring = Read(Polygon, "+proj=longlat +R=6371000", "+proj=laea +lat_0=90 +R=6371000").Shell;
        double expected =
            Radius * Radius * double.DegreesToRadians(20) * (double.SinPi(60.0 / 180) - double.SinPi(40.0 / 180));
        Assert.That(Area(ring), Is.EqualTo(expected).Within(1e-5).Percent);
        Assert.That((ring.X[^1], ring.Y[^1]), Is.EqualTo((ring.X[0], ring.Y[0])));
    }

    [Test]
    public void PolygonAcrossTheAntimeridianStaysInOnePiece()
    {
        const string Polygon = "POLYGON ((-9000 0,9000 0,9000 9000,-9000 9000,-9000 0),(10 10,90 10,90 90,10 10))";
        var part = Read(Polygon, "+proj=merc +lon_0=180 +datum=WGS84", "EPSG:4326");
        Assert.That(part.Shell.X.Concat(part.Holes[0].X), Is.All.InRange(179.9, 180.1));
    }

    [TestCase("POLYGON ((-9000 -9000,9000 -9000,9000 9000,-9000 9000,-9000 -9000))", "EPSG:3031", "EPSG:4326", "pole")]
    [TestCase("POLYGON ((6e5 6e6,7e5 6e6,7e5 7e6,6e5 6e6))", "EPSG:4326", "EPSG:25832", "CRS")]
    [TestCase("LINESTRING (0 0,1 1)", "EPSG:4326", "EPSG:4326", "linestring")]
    public void RefusesWhatHasNoOutline(string wkt, string from, string to, string expected) =>
        Assert.That(Messages.OfRefusal(() => Read(wkt, from, to)), Does.Contain("layer 'mask'").And.Contain(expected));

    private static PolygonPart Read(string wkt, string from, string? to)
    {
        using var folder = new ScratchFolder();
        using var source = VectorSource.Open(
            folder.WriteLayer("mask.gpkg", $"WKT,v\n\"{wkt}\",1", "WKT,Real", "-a_srs", from)
        );
        return source.PolygonLayer(null).ReadPolygons(to is null ? null : Crs.Parse(to)).Parts.Single();
    }

    private static double Area(PolygonRing ring) =>
        Math.Abs(
            Enumerable.Range(1, ring.X.Length - 1).Sum(i => (ring.X[i - 1] * ring.Y[i]) - (ring.X[i] * ring.Y[i - 1]))
                / 2
        );
}
