using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Jobs;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;

namespace GeoInterp.Cli.Tests.Library;

public class ReadAndWriteTests : LibraryTest
{
    private static Raster Ramp =>
        new(
            new(500_000, 6_001_000, 2, 2, 300, 260, Utm),
            [.. Enumerable.Range(0, 300 * 260).Select(cell => cell % 7 == 0 ? double.NaN : cell / 4.0)]
        );

    [Test]
    public void PointsComeWithTheirAttributesAndTheirCrs()
    {
        MakeLayer("wells.gpkg", "x,y,name,n,v\n1,2,a,3,0.5\n4,5,b,,\n", "-a_srs", Utm);
        var wells = VectorReader.ReadPoints(Folder["wells.gpkg"]);
        Assert.That(
            wells.Select(well => (well.Geometry.AsText(), well.Geometry.SRID)),
            Is.EqualTo([("POINT (1 2)", 25832), ("POINT (4 5)", 25832)])
        );
        Assert.That(wells[0].Attributes.GetValues(), Is.EqualTo(new object[] { "a", 3L, 0.5 }));
        Assert.That(wells[1].Attributes.GetValues(), Is.EqualTo(new object?[] { "b", null, null }));
        var samples = wells.ToSamples("v");
        Assert.That((samples.Count, samples.SkippedCount, samples.Crs), Is.EqualTo((1, 1, Utm)));
    }

    [Test]
    public void ACrsWithoutACodeStaysWithItsGeometries()
    {
        const string Own = "+proj=tmerc +lon_0=9.25 +ellps=GRS80";
        var surface = Given.Fit(VectorReader.ReadPoints(SampleFile, crs: Own).ToSamples("height"));
        var parcel = Shapes("parcels.geojson", Own)[0].Buffer(1);
        Assert.That(surface.PredictGrid(parcel.CoveringGrid(100)).Estimate.Grid.Crs, Does.Contain("9.25"));
        AssertRefused(() => Given.Fit(Measured()).PredictPolygons([parcel]), "where EPSG:25832");
    }

    [Test]
    [SetCulture("sv-SE")]
    public void AnyKindOfNumberIsAValue()
    {
        object?[] values = [1, 2L, 3f, 4m, "5.0", null, DBNull.Value, " ", double.NaN];
        var features = values.Select(
            (value, i) => new NetTopologySuite.Features.Feature(new Point(i, 0), new AttributesTable { { "v", value } })
        );
        var samples = features.ToSamples("v");
        var surface = new NearestNeighbour().Fit(samples);
        Assert.That(Enumerable.Range(0, 5).Select(x => surface.At(x, 0).Estimate), Is.EqualTo([1, 2, 3, 4, 5]));
        Assert.That(samples.SkippedCount, Is.EqualTo(4));
        Assert.That(surface.Warnings, Has.One.Contains("degrees are not distances"));
    }

    [Test]
    public void ARasterIsWrittenWithItsPlace([Values("tif", "gpkg", "asc", "nc")] string format)
    {
        var (raster, name) = (Ramp, $"ramp.{format}");
        RasterWriter.Write(Folder[name], raster);
        var info = GdalTools.Run("gdalinfo", Folder[name]);
        Assert.That(
            info,
            Does.Contain("UTM zone 32N").And.Contain("Origin = (500000.0").And.Contain("Size is 300, 260")
        );
        var cells = AllBands(name).Zip(raster.Values).Where(pair => !double.IsNaN(pair.Second));
        Assert.That(cells.All(pair => pair.First == pair.Second));

        using var reader = RasterReader.Open(Folder[name]);
        var read = reader.Read();
        Assert.That(read.Grid, Is.EqualTo(raster.Grid));
        Assert.That(read.Values.SequenceEqual(raster.Values));
        Assert.That(Directory.GetDirectories(Folder.Root), Is.Empty);
    }

    [Test]
    public void BandsKeepTheirOrder()
    {
        var grid = new GridDefinition(0, 1, 1, 1, 2, 1);
        RasterWriter.Write(Folder["two.tif"], [new(grid, [1, 2]), new(grid, [3, 4])]);
        Assert.That(AllBands("two.tif"), Is.EqualTo([1, 2, 3, 4]));
    }

    [TestCase("0 0 2 2", new[] { 3, 4, 1, 2 })]
    [TestCase("2 2 0 0", new[] { 2, 1, 4, 3 })]
    [TestCase("2 0 0 2", new[] { 4, 3, 2, 1 })]
    public void AFlippedRasterIsReadNorthUp(string corners, int[] expected)
    {
        var grid = new GridDefinition(0, 2, 1, 1, 2, 2);
        RasterWriter.Write(Folder["plain.tif"], new Raster(grid, [1, 2, 3, 4]));
        GdalTools.Run("gdal_translate", ["-a_ullr", .. corners.Split(' '), Folder["plain.tif"], Folder["flipped.vrt"]]);
        using var reader = RasterReader.Open(Folder["flipped.vrt"]);
        Assert.That(reader.Read().Grid, Is.EqualTo(grid));
        Assert.That(reader.Read().Values, Is.EqualTo(expected));
    }

    [Test]
    public void AFileIsReplacedOnlyWhenAskedAndThenLosesItsSidecars()
    {
        var path = Folder.Write("old.tif", "old");
        var overviews = Folder.Write("old.tif.ovr", "old");
        AssertRefused(() => RasterWriter.Write(path, Ramp), "overwrite: true");
        Assert.That(File.ReadAllText(path), Is.EqualTo("old"));
        RasterWriter.Write(path, Ramp, overwrite: true);
        Assert.That(AllBands("old.tif"), Has.Length.EqualTo(300 * 260));
        Assert.That(overviews, Does.Not.Exist);
    }

    [Test]
    public void AWriteThatFailsOrIsCancelledChangesNothing()
    {
        var path = Folder.Write("old.asc", "old");
        var before = Directory.GetFileSystemEntries(Folder.Root);
        using var source = new CancellationTokenSource();
        Assert.That(
            () => RasterWriter.Write(path, Ramp, overwrite: true, new Shares(source), source.Token),
            Throws.InstanceOf<OperationCanceledException>()
        );
        AssertRefused(() => RasterWriter.Write(path, [Ramp, Ramp], overwrite: true), "has one band");
        Assert.That(File.ReadAllText(path), Is.EqualTo("old"));
        Assert.That(Directory.GetFileSystemEntries(Folder.Root), Is.EquivalentTo(before));
    }
}
