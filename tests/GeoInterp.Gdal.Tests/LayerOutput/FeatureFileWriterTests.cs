using System.Text.Json;
using NetTopologySuite.IO.Esri;

namespace GeoInterp.Gdal.Tests;

internal sealed class FeatureFileWriterTests
{
    private static readonly Crs Utm = Crs.Parse("EPSG:25832");

    [TestCase("out.gpkg")]
    [TestCase("out.shp")]
    [TestCase("out.geojson")]
    [TestCase("out.fgb")]
    public void KeepsOrderValuesAndNulls(string name)
    {
        using var folder = new ScratchFolder();
        var points = new PointFeatures(
            [650000.125, 644000, 647000.5],
            [6140000.25, 6137000, 6139000],
            [9, 9, 1],
            [
                new NumberColumn("estimate", [1234567890.1234567, double.NaN, -1.2345678901234567e-12]),
                new IntegerColumn("fid", [5_000_000_000, 0, null]),
                new TextColumn("geom", [null, "Łódź \"=1\"", "=1+1"]),
            ]
        )
        {
            Z = [1, 2, -3.5],
        };
        PointOutput.WritePoints(folder[name], points, Utm);

        using var source = VectorSource.Open(folder[name]);
        var read = source.PointLayer("out").ReadPoints([0, 1, 2], integersAsNumbers: false);
        Assert.That((read.X, read.Y, read.Z), Is.EqualTo((points.X, points.Y, points.Z)));
        Assert.That(
            (read.Numbers(0), read.Integers(1), read.Texts(2)),
            Is.EqualTo((points.Numbers(0), points.Integers(1), points.Texts(2)))
        );
        Assert.That(
            GdalTools.Run("ogrinfo", "-al", folder[name]),
            Does.Contain("ID[\"EPSG\",25832]]").And.Contain("Łódź")
        );
    }

    [TestCase("out.gpkg", "Date", "DateTime", "Integer(Boolean)")]
    [TestCase("out.geojson", "Date", "DateTime", "Integer(Boolean)")]
    [TestCase("out.fgb", "String", "DateTime", "Integer(Boolean)")]
    [TestCase("out.shp", "Date", "String", "Integer")]
    public void KeepsTheTypesOfALayersFields(string name, string date, string moment, string flag)
    {
        using var folder = new ScratchFolder();
        const string Table = "WKT,day,moment,flag,count\nPOINT (1 2),2021-03-04,2021-03-04T05:06:07.5Z,1,-12";
        using var source = VectorSource.Open(
            folder.WriteLayer("in.gpkg", Table, "WKT,Date,DateTime,Integer(Boolean),Integer")
        );
        PointOutput.WritePoints(folder[name], source.PointLayer(null).ReadPoints([0, 1, 2, 3], false), Utm);

        Assert.That(
            GdalTools.Run("ogrinfo", "-al", folder[name]),
            Does.Contain($"day ({date}) = 2021")
                .And.Contain($"moment ({moment}) = 2021")
                .And.Contain($"flag ({flag}")
                .And.Contain("count (Integer) = -12")
        );
        var read = SampleLayers.Read(folder[name], 0, 1);
        Assert.That((read.Texts(0)[0], read.Texts(1)[0]), Is.EqualTo(("2021-03-04", "2021-03-04T05:06:07.5Z")));
    }

    [Test]
    public void ShapefileSaysWhatItShortened()
    {
        using var folder = new ScratchFolder();
        var points = One(
            new NumberColumn("standard_error", [1.5]),
            new NumberColumn("standard_estimate", [2.5]),
            new NumberColumn("standard_e", [1e-60]),
            new TextColumn("grundvandæ", [new string('x', 300)])
        );
        var notes = PointOutput.WritePoints(folder["out.shp"], points, Utm);

        Assert.That(
            notes,
            Has.Count.EqualTo(3).And.Some.Contain("'grundvand' were cut").And.Some.Contain("'standard_e' was rounded")
        );
        Assert.That(
            notes[0],
            Does.Contain("'standard_error' became 'standard_1', 'standard_estimate' became 'standard_2'")
        );
        var attributes = Shapefile.ReadAllFeatures(folder["out.shp"]).Single().Attributes;
        Assert.That(attributes.GetNames(), Is.EqualTo(new[] { "standard_1", "standard_2", "standard_e", "grundvand" }));
        Assert.That(attributes.GetValues(), Is.EqualTo(new object[] { 1.5, 2.5, 0, new string('x', 254) }));
    }

    [TestCase("out.gpkg")]
    [TestCase("gpkg results.gpkg")]
    [TestCase("out.shp")]
    public void KeepsARowWithNoLocationAndHasNoCrsIfGivenNone(string name)
    {
        using var folder = new ScratchFolder();
        PointOutput.WritePoints(folder[name], One(new NumberColumn("v", [3])) with { X = [double.NaN] }, null);
        using var source = VectorSource.Open(folder[name]);
        var layer = source.PointLayer(null);
        var read = layer.ReadPoints([0], true);
        Assert.That((read.X[0], read.Numbers()[0], layer.Crs), Is.EqualTo((double.NaN, 3.0, (Crs?)null)));
    }

    [TestCase(3, 1)]
    [TestCase(100_001, 0)]
    public void OnlyALargeGeoPackageGoesWithoutASpatialIndex(int count, int indexed)
    {
        using var folder = new ScratchFolder();
        double[] numbers = [.. Enumerable.Range(0, count).Select(number => (double)number)];
        PointOutput.WritePoints(folder["a.gpkg"], new PointFeatures(numbers, numbers, new long[count], []), Utm);
        Assert.That(
            GdalTools.Run("ogrinfo", folder["a.gpkg"], "-sql", "SELECT HasSpatialIndex('a', 'geom')"),
            Does.Contain($"(Integer) = {indexed}")
        );
    }

    [Test]
    public void GeoJsonInDegreesHasLongitudeFirstAndNeedsNoNote()
    {
        using var folder = new ScratchFolder();
        Assert.That(PointOutput.WritePoints(folder["a.geojson"], One(), Crs.Wgs84), Is.Empty);
        using var json = JsonDocument.Parse(File.ReadAllText(folder["a.geojson"]));
        var coordinates = json
            .RootElement.GetProperty("features")[0]
            .GetProperty("geometry")
            .GetProperty("coordinates");
        Assert.That(coordinates.Deserialize<double[]>(), Is.EqualTo(new[] { 11.0, 55 }));
        Assert.That(PointOutput.WritePoints(folder["b.geojson"], One(), null).Single(), Does.Contain("no CRS"));
    }

    [Test]
    public void RefusesWhatTheFormatWouldLose()
    {
        using var folder = new ScratchFolder();
        string Refusal(string name, PointFeatures points, Crs? crs = null) =>
            Messages.OfRefusal(() => PointOutput.WritePoints(folder[name], points, crs));

        Assert.That(Refusal("a.kml", One()), Does.Contain(".gpkg, .shp, .geojson or .fgb"));
        Assert.That(Refusal("a.fgb", One() with { X = [double.NaN] }), Does.Contain("no location"));
        Assert.That(Refusal("a.fgb", new([], [], [], [])), Does.Contain("no rows"));
        Assert.That(Refusal("a.geojson", One(), Crs.Parse("+proj=tmerc +lon_0=10.5")), Does.Contain("no EPSG code"));
        Assert.That(
            Refusal("a.gpkg", One(new NumberColumn("v", [1]), new NumberColumn("V", [2]))),
            Does.Contain("two fields")
        );
        Assert.That(folder.Files, Is.Empty);
    }

    [Test]
    public void EmptyLayerIsWrittenButNotIntoAMissingFolder([Values("a.gpkg", "a.shp", "a.geojson")] string name)
    {
        using var folder = new ScratchFolder();
        var none = new PointFeatures([], [], [], [new NumberColumn("v", [])]);
        PointOutput.WritePoints(folder[name], none, Utm);
        Assert.That(SampleLayers.Read(folder[name]).X, Is.Empty);
        Assert.That(
            Messages.OfFailure(() => PointOutput.WritePoints(folder[$"absent/{name}"], none, Utm)),
            Does.Contain(name)
        );
    }

    private static PointFeatures One(params FieldColumn[] columns) => new([11], [55], [1], columns);
}
