using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs.Tests.Regions;

internal sealed class PolygonTargetsTests : RegionTest
{
    private const string TwoParts = "MULTIPOLYGON (((0 0,1 0,1 2,0 0)),((5 5,9 5,9 6,5 5)))";

    [Test]
    public void LeavesPointsAlone()
    {
        var path = Shapes("a.gpkg", "-nln fields -nlt POLYGON", ("a", Box(0, 0, 1, 1)), ("b", Box(0, 0, 2, 1)));
        Shapes("a.gpkg", "-nln farms -nlt POLYGON", ("c", Box(0, 0, 3, 1)));
        Assert.That(Refusal(() => Read(At(path))), Does.Contain("2 polygon layers").And.Contain("--at-layer"));

        Shapes("a.gpkg", "-nln wells -nlt POINT", ("d", "POINT (1 1)"));
        SourceRequest[] points =
        [
            At(path),
            At(path) with
            {
                Layer = "wells",
            },
            At(path) with
            {
                Sql = "SELECT * FROM wells",
            },
            At(Folder["rows.csv"]),
            At(Shapes("lines.gpkg", "-nlt LINESTRING", ("e", "LINESTRING (0 0,1 1)"))),
        ];
        Assert.That(points.Select(request => Read(request)), Is.All.Null);
        Assert.That(
            Read(At(path) with { Layer = "fields", Where = "name = 'b'" })!.Size(0),
            Is.EqualTo(2).Within(1e-12)
        );
        Assert.That(Read(At(path) with { Sql = "SELECT * FROM farms" })!.Size(0), Is.EqualTo(3).Within(1e-12));
        Assert.That(
            Refusal(() => Read(At(path) with { Layer = "farms", Where = "no = 1" })),
            Does.Contain("--at-where")
        );
        Assert.That(
            Refusal(() => Read(At(path) with { Layer = "farms", Where = "1 = 0" })),
            Does.Contain("no targets")
        );
    }

    [Test]
    public void JudgesAMixedLayerAfterItsCondition()
    {
        var path = Shapes("a.geojson", "", ("a", Box(0, 0, 1, 1)), ("b", "POINT (1 1)"));
        Assert.That(Read(At(path) with { Where = "name = 'b'" }), Is.Null);
        Assert.That(Read(At(path) with { Where = "name = 'a'" })!.Count, Is.EqualTo(1));
        Assert.That(Refusal(() => Read(At(path))), Does.Contain("not a polygon"));
    }

    [Test]
    public void ReprojectsFromTheDeclaredCrs()
    {
        var path = Shapes("a.gpkg", "", ("a", Box(4_321_000, 3_210_000, 4_421_000, 3_310_000)));
        Assert.That(Refusal(() => Read(At(path), "EPSG:4258")), Does.Contain("feature 1").And.Contain("--at-crs"));

        // The projection keeps areas, and that corner is its centre, at 10° east and 52° north.
        var targets = Read(At(path) with { DeclaredCrs = "EPSG:3035" }, "EPSG:4258")!;
        Assert.That(targets.Size(0), Is.EqualTo(1e10).Within(1e-4).Percent);
        Assert.That(targets.Box(0).MinX, Is.EqualTo(10).Within(1e-8));
        Assert.That(Context.Warnings.Single(), Does.Contain("far outside"));
    }

    [Test]
    public void AcceptsAPolygonThatSurroundsTheSamplesFromAfar()
    {
        var path = Shapes("a.gpkg", "", ("a", Box(-1e4, -1e4, 1e4, 1e4)));
        Assert.That(Read(At(path))!.Place, Does.Contain("a.gpkg"));
        Assert.That(Context.Warnings, Is.Empty);
        Assert.That(Refusal(() => Context.Outputs.Claim(path)), Does.Contain("a.gpkg"));
    }

    [TestCase("out.gpkg")]
    [TestCase("out.shp")]
    [TestCase("out.geojson")]
    public void WritesEveryRowInOrder(string name)
    {
        Write(ThreeRows(), new(Folder[name]));
        const string Query =
            "SELECT name || ' ' || ifnull(size, '-') || ' ' || ifnull(ST_Area(geometry), '-') AS line FROM out";
        var query = name == "out.gpkg" ? Query.Replace("geometry", "geom") : Query;
        var rows = GdalTools.Run(
            "ogr2ogr",
            "-f",
            "CSV",
            "/vsistdout/",
            Folder[name],
            "-dialect",
            "SQLite",
            "-sql",
            query
        );
        Assert.That(rows.Split('\n')[1..4], Is.EqualTo(new[] { "z 8.0 8.0", "none - -", "a 3.0 3.0" }));
    }

    [Test]
    public void WritesOnlyColumnsToCsvAndLosesNoRowToFlatGeobuf()
    {
        var targets = ThreeRows();
        Assert.That(targets.Cover(1, 10), Is.Null);
        Assert.That(Refusal(() => Write(targets, new(Folder["out.fgb"]))), Does.Contain("no location"));
        Write(targets, new(Folder["out.csv"]));
        Assert.That(File.ReadAllLines(Folder["out.csv"]), Is.EqualTo(new[] { "name,size", "z,8", "none,", "a,3" }));
    }

    [Test]
    [Category("Server")]
    public void KeepsTheKeyOfADatabase()
    {
        using var server = new PostgisServer();
        server.Execute(
            "CREATE TABLE fields (parcel int PRIMARY KEY, geom geometry(Geometry, 25832)); "
                + $"INSERT INTO fields VALUES (7, NULL), (40, 'SRID=25832;{TwoParts}')"
        );
        Write(Read(At(server.Url) with { Layer = "fields" }, "EPSG:25832")!, new(server.Url, "means"));
        Assert.That(
            server.Execute("SELECT parcel, size, ST_Area(geom) FROM means ORDER BY 1"),
            Is.EqualTo("7||\n40|3|3")
        );
    }

    private static SourceRequest At(string source) => new(source) { Role = Setting.At };

    private PolygonTargets? Read(SourceRequest request, string? crs = null) =>
        PolygonTargets.TryRead(request, Samples(crs), Context);

    private PolygonTargets ThreeRows() =>
        Read(At(Shapes("a.gpkg", "", ("z", Box(0, 0, 4, 2)), ("none", ""), ("a", TwoParts))))!;

    private static void Write(PolygonTargets targets, TableDestination destination)
    {
        using var context = NewContext();
        var sizes = TableOutput.Numbers("size", Enumerable.Range(0, targets.Count), i =>
            Math.Round(targets.Size(i), 9)
        );
        var output = new TableOutput(destination, located: true, context);
        output.Write(targets, [.. targets.Columns, sizes], Crs.Parse("EPSG:25832"));
        context.Outputs.Commit();
    }
}
