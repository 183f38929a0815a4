namespace GeoInterp.Gdal.Tests;

internal sealed class SqliteSourceTests
{
    [Test]
    public void QueryWhoseFirstValueIsWholeDoesNotCutTheOthers()
    {
        using var folder = new ScratchFolder();
        using var source = VectorSource.Open(folder.WriteWells("wells.gpkg", "-lco", "GEOMETRY_NAME=geom"));
        double[] Read(string value) =>
            source
                .PointLayer(null, sql: $"SELECT geom, {value} AS v FROM wells WHERE fid IN (2, 3)")
                .ReadPoints([0], true)
                .Numbers();

        Assert.That(Messages.OfRefusal(() => Read("coalesce(height, 0)")), Does.Contain("7.25").And.Contain("CAST"));
        Assert.That(Read("CAST(coalesce(height, 0) AS REAL)"), Is.EqualTo(new[] { 0, 7.25 }));
    }

    [Test]
    public void QueryWithoutTheGeometryIsRefused()
    {
        using var folder = new ScratchFolder();
        using var source = VectorSource.Open(folder.WriteWells("wells.gpkg"));
        Assert.That(
            Messages.OfRefusal(() => source.PointLayer(null, sql: "SELECT height FROM wells")),
            Does.Contain("no geometry")
        );
    }

    [Test]
    public void ConditionLeavesOutAValueOfTheWrongType()
    {
        using var folder = new ScratchFolder();
        string path = folder.WriteWells("wells.gpkg");
        SampleLayers.Execute(path, "UPDATE wells SET height = 'n/a' WHERE fid = 2");
        using var source = VectorSource.Open(path);
        var layer = source.PointLayer(null, where: "height <> 'n/a'");
        Assert.That(layer.ReadPoints([0], true).Numbers(), Is.EqualTo(new[] { 12.5, 7.25, 0 }));
    }

    [Test]
    public void SinglePrecisionAndBooleanFieldsAreNumbers()
    {
        using var folder = new ScratchFolder();
        const string Table = "WKT,f,b,s\nPOINT (1 2),0.25,1,-7\nPOINT (1 2),,,\nPOINT (1 2),2,0,9";
        string path = folder.WriteLayer("a.gpkg", Table, "WKT,Real(Float32),Integer(Boolean),Integer(Int16)");
        var points = SampleLayers.Read(path, 0, 1, 2);
        Assert.That(points.Numbers(0), Is.EqualTo(new[] { 0.25, double.NaN, 2 }));
        Assert.That(points.Numbers(1), Is.EqualTo(new[] { 1, double.NaN, 0 }));
        Assert.That(points.Numbers(2), Is.EqualTo(new[] { -7, double.NaN, 9 }));
    }
}
