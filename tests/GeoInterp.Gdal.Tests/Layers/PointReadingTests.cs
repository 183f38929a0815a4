using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri;

namespace GeoInterp.Gdal.Tests;

internal sealed class PointReadingTests
{
    private const double Null = double.NaN;

    [TestCase("wells.shp")]
    [TestCase("wells.gpkg")]
    [TestCase("wells.geojson")]
    [TestCase("wells.gdb", "-f", "OpenFileGDB")]
    [TestCase("wells.sqlite", "-dsco", "SPATIALITE=YES")]
    public void EveryFormatGivesTheSameColumns(string name, params string[] options)
    {
        using var folder = new ScratchFolder();
        using var source = VectorSource.Open(folder.WriteWells(name, options));
        var layer = source.PointLayer(null);
        Assert.That((layer.Name, layer.Crs?.Code), Is.EqualTo(("wells", "EPSG:25832")));
        Assert.That(
            layer.Fields.Select(field => (field.Name, field.IsNumeric)),
            Is.EqualTo(new[] { ("height", true), ("depth", true), ("name", false), ("drilled", false) })
        );

        var numbers = layer.ReadPoints([1, 0], integersAsNumbers: true);
        Assert.That(numbers.X, Is.EqualTo(new[] { 644000.5, 645000, Null, 646000 }).Within(1e-8));
        Assert.That(numbers.Y, Is.EqualTo(new[] { 6137000.25, 6138000, Null, 6139000 }).Within(1e-8));
        Assert.That(numbers.Z, Is.Null);
        Assert.That(numbers.Numbers(0), Is.EqualTo(new[] { 3, Null, -4, 0 }));
        Assert.That(numbers.Numbers(1), Is.EqualTo(new[] { 12.5, Null, 7.25, 0 }));

        var mixed = layer.ReadPoints([2, 1, 3], integersAsNumbers: false);
        Assert.That((mixed.X, mixed.Y, mixed.FeatureIds), Is.EqualTo((numbers.X, numbers.Y, numbers.FeatureIds)));
        Assert.That(mixed.Texts(0), Is.EqualTo(new[] { "Brønd Æ", null, "lost", "zero" }));
        Assert.That(mixed.Integers(1), Is.EqualTo(new long?[] { 3, null, -4, 0 }));
        Assert.That(mixed.Texts(2)[0], Does.StartWith("2021-03-04"));
        Assert.That(mixed.Texts(2)[1], Is.Null);
    }

    [Test]
    public void ReadsAShapefileFromAnotherWriter()
    {
        using var folder = new ScratchFolder();
        double?[] heights = [1.25, null, -3e5];
        Shapefile.WriteAllFeatures(
            heights.Select(
                (height, i) =>
                    new Feature(
                        new Point(10 + i, 20 - i),
                        new AttributesTable { { "HEIGHT", height }, { "NAME", $"Å{i}" } }
                    )
            ),
            folder["other.shp"]
        );

        var points = SampleLayers.Read(folder["other.shp"], 0, 1);
        Assert.That((points.X, points.Y), Is.EqualTo((new[] { 10.0, 11, 12 }, new[] { 20.0, 19, 18 })));
        Assert.That(points.Numbers(0), Is.EqualTo(new[] { 1.25, Null, -3e5 }));
        Assert.That(points.Texts(1), Is.EqualTo(new[] { "Å0", "Å1", "Å2" }));
    }

    [TestCase("plain.shp")]
    [TestCase("plain.gpkg")]
    public void LayerSavedWithoutACrsHasNone(string name)
    {
        using var folder = new ScratchFolder();
        string path = folder.WriteLayer(name, SampleLayers.Wells, SampleLayers.WellTypes, "-nlt", "POINT");
        using var source = VectorSource.Open(path);
        Assert.That(source.PointLayer(null).Crs, Is.Null);
    }

    [Test]
    public void ShapefileWithAnEditedProjectionHasNoCode()
    {
        using var folder = new ScratchFolder();
        string path = folder.WriteWells("wells.shp");
        folder.Write("wells.prj", File.ReadAllText(folder["wells.prj"]).Replace("500000", "400000"));
        using var source = VectorSource.Open(path);
        Assert.That(source.PointLayer(null).Crs, Is.Not.Null.And.Property(nameof(Crs.Code)).Null);
    }

    [TestCase(0)]
    [TestCase(1000)]
    public void LargeGeoPackageKeepsEveryRowInPlace(int deleteEvery)
    {
        using var folder = new ScratchFolder();
        int[] ids = [.. Enumerable.Range(1, 140_000)];
        var rows = ids.Select(id => $"POINT ({id} {-id}),text,{(id % 7 == 0 ? "" : $"{id}.5")},{id + 5_000_000_000}");
        string table = "WKT,note,v,big\n" + string.Join('\n', rows);
        string path = folder.WriteLayer(
            "many.gpkg",
            table,
            "WKT,String,Real,Integer64",
            "-nlt",
            "POINT",
            "-lco",
            "SPATIAL_INDEX=NO"
        );
        if (deleteEvery > 0)
        {
            SampleLayers.Execute(path, $"DELETE FROM many WHERE fid % {deleteEvery} = 0");
            ids = Array.FindAll(ids, id => id % deleteEvery != 0);
        }

        var points = SampleLayers.Read(path, 2, 1);
        Assert.That(points.FeatureIds, Is.EqualTo(Array.ConvertAll(ids, id => (long)id)));
        Assert.That(points.X, Is.EqualTo(Array.ConvertAll(ids, id => (double)id)));
        Assert.That(points.Y, Is.EqualTo(Array.ConvertAll(ids, id => (double)-id)));
        Assert.That(points.Numbers(0), Is.EqualTo(Array.ConvertAll(ids, id => id + 5e9)));
        Assert.That(points.Numbers(1), Is.EqualTo(Array.ConvertAll(ids, id => id % 7 == 0 ? Null : id + 0.5)));

        using var source = VectorSource.Open(path);
        var filtered = source.PointLayer(null, where: "v > 99").ReadPoints([2], true);
        Assert.That(filtered.Numbers(), Is.EqualTo(ids.Where(id => id >= 99 && id % 7 != 0).Select(id => id + 5e9)));
    }

    [TestCase(2)]
    [TestCase(9)]
    public void StaleFeatureCountChangesNothing(int count)
    {
        using var folder = new ScratchFolder();
        string path = folder.WriteWells("wells.gpkg");
        SampleLayers.Execute(path, $"UPDATE gpkg_ogr_contents SET feature_count = {count}");
        Assert.That(SampleLayers.Read(path, 0).Numbers(), Is.EqualTo(new[] { 12.5, Null, 7.25, 0 }));
    }

    [TestCase("multi.gpkg")]
    [TestCase("multi.shp")]
    [TestCase("multi.geojson")]
    public void MultipointRepeatsItsFields(string name)
    {
        using var folder = new ScratchFolder();
        const string Table = "WKT,v\n\"MULTIPOINT Z ((1 2 3),(4 5 6))\",0.5\nMULTIPOINT Z ((7 8 9)),1.5";
        var points = SampleLayers.Read(folder.WriteLayer(name, Table, "WKT,Real"), 0);
        Assert.That((points.X, points.Y), Is.EqualTo((new[] { 1.0, 4, 7 }, new[] { 2.0, 5, 8 })));
        Assert.That(points.Z, Is.EqualTo(new[] { 3.0, 6, 9 }));
        Assert.That(points.Numbers(), Is.EqualTo(new[] { 0.5, 0.5, 1.5 }));
        Assert.That(points.FeatureIds.Select(id => id - points.FeatureIds[0]), Is.EqualTo(new[] { 0, 0, 1 }));
    }

    [TestCase(0)]
    [TestCase(1)]
    public void EmptyPointsAndMissingHeightsAreNotZero(int field)
    {
        using var folder = new ScratchFolder();
        const string Table =
            "WKT,v,t\nPOINT EMPTY,1,a\nPOINT (1 2),2,b\nPOINT Z (3 4 5),3,c\nPOINT M (6 7 8),4,d\n"
            + "POINT ZM (9 10 11 12),5,e";
        var points = SampleLayers.Read(folder.WriteLayer("mixed.gpkg", Table, "WKT,Real,String"), field);
        Assert.That(points.X, Is.EqualTo(new[] { Null, 1, 3, 6, 9 }));
        Assert.That(points.Y, Is.EqualTo(new[] { Null, 2, 4, 7, 10 }));
        Assert.That(points.Z, Is.EqualTo(new[] { Null, Null, 5, Null, 11 }));
    }

    [Test]
    public void TimesAreIsoTextWithTheirZone()
    {
        using var folder = new ScratchFolder();
        const string Table =
            "WKT,at,clock\nPOINT (1 2),2021-03-04T05:06:07.25-03:30,23:59:01\n"
            + "POINT (1 2),2021-03-04T05:06:07Z,\nPOINT (1 2),2021-03-04T05:06:07,";
        var points = SampleLayers.Read(folder.WriteLayer("times.geojson", Table, "WKT,DateTime,Time"), 0, 1);
        Assert.That(
            points.Texts(0),
            Is.EqualTo(new[] { "2021-03-04T05:06:07.25-03:30", "2021-03-04T05:06:07Z", "2021-03-04T05:06:07" })
        );
        Assert.That(points.Texts(1), Is.EqualTo(new[] { "23:59:01", null, null }));
    }

    [Test]
    public void OtherGeometryIsRefusedByName()
    {
        using var folder = new ScratchFolder();
        string path = folder.WriteLayer("mixed.gpkg", "WKT,v\nPOINT (1 2),1\n\"LINESTRING (0 0,1 1)\",2", "WKT,Real");
        Assert.That(
            Messages.OfRefusal(() => SampleLayers.Read(path, 0)),
            Does.Contain("Feature 2 of layer 'mixed'").And.Contain("linestring")
        );
    }
}
