using System.Runtime.InteropServices;
using GeoInterp.Algorithms;
using static GeoInterp.Gdal.Tests.SharedServer;

namespace GeoInterp.Gdal.Tests;

[Category("Server")]
internal sealed class PostgisSourceTests
{
    private const double Null = double.NaN;

    private static readonly double[] Heights = [0.30000000000000004, Null, 7.25];

    [OneTimeSetUp]
    public void CreateTables() =>
        Server.Execute(
            """
            CREATE TABLE wells (
                id serial PRIMARY KEY, height float8, serial numeric(12, 0), cost numeric, active boolean, name text,
                drilled date, geom geometry(Point, 25832));
            INSERT INTO wells VALUES
                (10, 0.30000000000000004, 123456789012, 1.5, true, 'Brønd', '2021-03-04', 'POINT(644000.5 6137000.25)'),
                (20, NULL, NULL, NULL, NULL, NULL, NULL, 'POINT(645000 6138000)'),
                (30, 7.25, 0, 2, false, 'lost', '1999-12-31', NULL);
            CREATE SCHEMA "Field Work";
            CREATE TABLE "Field Work"."Ann's ""best"" wells" AS SELECT height AS "Højde (m)", geom FROM wells;
            CREATE VIEW untyped AS SELECT height, ST_Translate(geom, 0, 0) AS geom FROM wells;
            CREATE MATERIALIZED VIEW stored AS SELECT height, geom FROM wells;
            CREATE VIEW degrees AS SELECT 1.0 AS v, 'POINT(11 55)'::geography AS place;
            CREATE VIEW two_shapes AS SELECT geom, ST_Translate(geom, 1, 1) AS moved FROM wells;
            CREATE VIEW two_systems AS
                SELECT geom::geometry FROM wells UNION ALL SELECT ST_Transform(geom, 4326) FROM wells;
            ALTER ROLE CURRENT_USER SET extra_float_digits = 0;
            ALTER ROLE CURRENT_USER SET DateStyle = German;
            """
        );

    [OneTimeTearDown]
    public void RestoreSettings() => Server.Execute("ALTER ROLE CURRENT_USER RESET ALL");

    [Test]
    public void ReadsEveryTypeWhateverTheServersSettings()
    {
        using var source = VectorSource.Open(Server.Url);
        var layer = source.PointLayer("wells");
        var points = layer.ReadPoints([0, 1, 2, 3, 4, 5], integersAsNumbers: false);
        Assert.That(
            (source.Name, layer.Crs?.Code, layer.IdColumn),
            Is.EqualTo((Server.UrlWithoutPassword, "EPSG:25832", "id"))
        );
        Assert.That(source.Files, Is.Empty);
        Assert.That(
            (points.X, points.Y),
            Is.EqualTo((new[] { 644000.5, 645000, Null }, new[] { 6137000.25, 6138000, Null }))
        );
        Assert.That(points.FeatureIds, Is.EqualTo(new[] { 10, 20, 30 }));
        Assert.That(points.Numbers(0), Is.EqualTo(Heights));
        Assert.That(points.Integers(1), Is.EqualTo(new long?[] { 123456789012, null, 0 }));
        Assert.That(points.Numbers(2), Is.EqualTo(new[] { 1.5, Null, 2 }));
        Assert.That(points.Integers(3), Is.EqualTo(new long?[] { 1, null, 0 }));
        Assert.That(points.Texts(4), Is.EqualTo(new[] { "Brønd", null, "lost" }));
        Assert.That(points.Texts(5), Is.EqualTo(new[] { "2021-03-04", null, "1999-12-31" }));
    }

    [TestCase("public.wells", null)]
    [TestCase("Field Work.Ann's \"best\" wells", null)]
    [TestCase("untyped", null)]
    [TestCase("stored", null)]
    [TestCase(null, "SELECT height, geom FROM wells ORDER BY id;")]
    [TestCase(null, "WITH w AS (SELECT * FROM wells) SELECT height, geom FROM w -- all")]
    public void ReadsTablesViewsAndQueries(string? name, string? sql)
    {
        using var source = VectorSource.Open(Server.Url);
        var layer = source.PointLayer(name, sql: sql);
        Assert.That(layer.Crs?.Code, Is.EqualTo("EPSG:25832"));
        Assert.That(layer.ReadPoints([0], true).Numbers(), Is.EqualTo(Heights));

        var filtered = source.PointLayer(name, $"\"{layer.Fields[0].Name}\" > 1 OR geom IS NULL", sql);
        Assert.That(filtered.ReadPoints([0], true).Numbers(), Is.EqualTo(new[] { 7.25 }));
    }

    [Test]
    public void GeographyIsLongitudeAndLatitude()
    {
        using var source = VectorSource.Open(Server.Url);
        var layer = source.PointLayer("degrees");
        var points = layer.ReadPoints([], true);
        Assert.That((points.X[0], points.Y[0], layer.Crs?.Code), Is.EqualTo((11.0, 55.0, "EPSG:4326")));
    }

    [Test]
    public void ListsEveryLayer()
    {
        using var source = VectorSource.Open(Server.Url);
        var layers = source.Layers.Select(layer => layer.Summarise()).ToDictionary(layer => layer.Name);
        Assert.That((layers["wells"].Count, layers["untyped"].GeometryType), Is.EqualTo((3L, "point")));
        Assert.That(layers["wells"].Extent, Is.EqualTo(new BoundingBox(644000.5, 6137000.25, 645000, 6138000)));
    }

    [TestCase(null, null, null, "--layer")]
    [TestCase("springs", null, null, "wells (point)")]
    [TestCase("two_shapes", null, null, "several geometry columns")]
    [TestCase("two_systems", null, null, "4326, 25832")]
    [TestCase("wells", "hieght > 0", null, "--where")]
    [TestCase(null, null, "SELECT * FROM two_systems", "4326, 25832")]
    [TestCase(null, null, "SELECT * FROM springs", "springs")]
    [TestCase(null, null, "SELECT height FROM wells", "no geometry")]
    [TestCase(null, null, "SELECT 1.0 / (id - 30) AS v, geom FROM wells", "division by zero")]
    [TestCase(null, null, "SELECT nextval('wells_id_seq'), geom FROM wells", "read-only")]
    [TestCase(null, null, "WITH gone AS (DELETE FROM wells RETURNING *) SELECT * FROM gone", "--sql")]
    public void RefusesWithoutShowingThePassword(string? name, string? where, string? sql, string expected)
    {
        using var source = VectorSource.Open(Server.Url);
        Assert.That(
            Messages.OfRefusal(() => source.PointLayer(name, where, sql).ReadPoints([], true)),
            Does.Contain(expected).And.Not.Contain("Zq7secret").And.Not.Contain("Xk9hidden")
        );
        Assert.That(Server.Execute("SELECT count(*) FROM wells"), Is.EqualTo("3"));
    }

    [Test]
    public void ConnectionLostHalfwayIsNotAShortTable()
    {
        // The query ends its own session on the test's server, well after the first page of rows.
        const string Query =
            "SELECT i, CASE WHEN i = 25000 THEN pg_terminate_backend(pg_backend_pid()) END IS NULL AS alive, "
            + "ST_Point(i, i) AS geom FROM generate_series(1, 30000) AS i";
        using var source = VectorSource.Open(Server.Url);
        Assert.That(
            Messages.OfFailure(() => source.PointLayer(null, "alive", Query).ReadPoints([0], true)),
            Does.Contain("lost")
        );
    }

    [Test]
    public void WrongPasswordIsNotShown() =>
        Assert.That(
            Messages.OfFailure(() => VectorSource.Open(Server.Url.Replace("Zq7", "Wrong"))),
            Does.Contain("authentication failed").And.Not.Contain("secret").And.Not.Contain("hidden")
        );

    [Test]
    public void ConnectsWithKeywordsOrAnUnescapedUri()
    {
        string keywords =
            $"PG:host={PostgisServer.Host} port={Server.Port} dbname={PostgisServer.Database} "
            + $"user={PostgisServer.User} password='{PostgisServer.Password.Replace("'", "\\'")}'";
        Assert.That(SampleLayers.Read(keywords + " schemas='Field Work'", 0).Numbers(), Is.EqualTo(Heights));
        Assert.That(
            SampleLayers.Read(Uri.UnescapeDataString(Server.Url) + "?tables=wells", 0).Numbers(),
            Is.EqualTo(Heights)
        );
    }

    [Test]
    [Platform(Exclude = "Win")]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void ConnectsWithTheEnvironmentAndAPasswordFile()
    {
        using var folder = new ScratchFolder();
        File.SetUnixFileMode(folder.Write("pgpass", $"*:*:*:*:{PostgisServer.Password}\n"), UnixFileMode.UserRead);
        Dictionary<string, string> variables = new()
        {
            ["PGHOST"] = PostgisServer.Host,
            ["PGPORT"] = $"{Server.Port}",
            ["PGUSER"] = PostgisServer.User,
            ["PGDATABASE"] = PostgisServer.Database,
            ["PGPASSFILE"] = folder["pgpass"],
        };
        try
        {
            Assert.That(variables.Select(pair => setenv(Text(pair.Key), Text(pair.Value), 1)), Is.All.Zero);
            using var source = VectorSource.Open("PG:");
            Assert.That(source.PointLayer("wells").ReadPoints([0], true).Numbers(), Is.EqualTo(Heights));
        }
        finally
        {
            Assert.That(variables.Keys.Select(name => unsetenv(Text(name))), Is.All.Zero);
        }
    }

    private static byte[] Text(string text) => System.Text.Encoding.UTF8.GetBytes(text + '\0');

    // .NET changes only its own copy of the environment, which libpq does not see.
    [DllImport("libc")]
    private static extern int setenv(byte[] name, byte[] value, int overwrite);

    [DllImport("libc")]
    private static extern int unsetenv(byte[] name);
}
