namespace GeoInterp.Gdal.Tests;

[TestFixture("wells.shp")]
[TestFixture("wells.gpkg")]
[TestFixture("wells.geojson")]
[TestFixture("wells.sqlite")]
[TestFixture("wells.gdb")]
internal sealed class FilterTests(string name) : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [OneTimeSetUp]
    public void WriteWells() =>
        _folder.WriteWells(
            name,
            Path.GetExtension(name) switch
            {
                ".sqlite" => ["-dsco", "SPATIALITE=YES"],
                ".gdb" => ["-f", "OpenFileGDB"],
                _ => [],
            }
        );

    [TestCase("depth >= 0", new[] { 12.5, 0 })]
    [TestCase("\"NAME\" = 'lost' OR depth = 3; -- two", new[] { 12.5, 7.25 })]
    [TestCase("name = 'a;\"b\" --'", new double[0])]
    public void WhereSeesFieldsThatAreNotRead(string where, double[] expected)
    {
        using var source = VectorSource.Open(_folder[name]);
        var all = source.PointLayer(null);
        Assert.That(source.PointLayer(null, where).ReadPoints([0], true).Numbers(), Is.EqualTo(expected));
        Assert.That(all.ReadPoints([0], true).X, Has.Length.EqualTo(4));
    }

    [TestCase("hieght > 0", "hieght")]
    [TestCase("\"hieght\" > 0", "hieght")]
    [TestCase("height >", "height, depth, name, drilled")]
    [TestCase("depth = 3; DELETE FROM wells", "one statement")]
    [TestCase(" ", "empty")]
    public void BadConditionIsRefused(string where, string expected)
    {
        using var source = VectorSource.Open(_folder[name]);
        Assert.That(
            Messages.OfRefusal(() => source.PointLayer(null, where)),
            Does.StartWith("--where").And.Contain(expected)
        );
    }

    [Test]
    public void QueryComputesFieldsAndKeepsTheCrs()
    {
        using var source = VectorSource.Open(_folder[name]);
        var layer = source.PointLayer(
            null,
            "twice > 1",
            "select *, height * 2 AS twice\nFROM \"wells\" WHERE depth >= 0;"
        );
        var points = layer.ReadPoints([layer.Fields.Count - 1], true);
        Assert.That((points.Columns[0].Name, points.Numbers()), Is.EqualTo(("twice", new[] { 25.0 })));
        Assert.That(points.X, Is.EqualTo(new[] { 644000.5 }).Within(1e-8));
        Assert.That(layer.Crs?.Code, Is.EqualTo("EPSG:25832"));
    }

    [TestCase("SELECT * FROM springs", "springs")]
    [TestCase("SELECT * FROM wells WHERE \"hieght\" > 0", "hieght")]
    [TestCase("DELETE FROM wells", "only reads")]
    [TestCase("DROP TABLE wells", "only reads")]
    [TestCase("CREATE INDEX ON wells USING depth", "only reads")]
    [TestCase("SELECT * FROM wells; DELETE FROM wells", "one statement")]
    [TestCase("WITH a AS (SELECT 1) DELETE FROM wells", "failed")]
    public void BadQueryIsRefusedAndChangesNothing(string sql, string expected)
    {
        var before = Contents();
        using (var source = VectorSource.Open(_folder[name]))
        {
            Assert.That(
                Messages.OfRefusal(() => source.PointLayer(null, sql: sql)),
                Does.StartWith("--sql").And.Contain(expected)
            );
        }

        Assert.That(Contents(), Is.EqualTo(before));
    }

    [Test]
    public void LayerNameDoesNotApplyToAQuery()
    {
        using var source = VectorSource.Open(_folder[name]);
        Assert.That(
            Messages.OfRefusal(() => source.PointLayer("wells", sql: "SELECT * FROM wells")),
            Does.Contain("--layer")
        );
    }

    public void Dispose() => _folder.Dispose();

    private Dictionary<string, byte[]> Contents() =>
        Directory
            .GetFiles(_folder.Root, "*", SearchOption.AllDirectories)
            .ToDictionary(path => path, File.ReadAllBytes);
}
