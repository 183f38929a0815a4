namespace GeoInterp.Gdal.Tests;

internal sealed class RasterSourceTests : CoverageTest
{
    private const string Points = """
        {"type":"Feature","properties":{},"geometry":{"type":"Point","coordinates":[1,2]}}
        """;

    [TestCase("a.tif", "", false)]
    [TestCase("a.tif", "-co TILED=YES -co COMPRESS=DEFLATE", true)]
    [TestCase("a.img", "-of ENVI", false)]
    [TestCase("a.img", "-of ENVI", true)]
    [TestCase("a.nc", "", false)]
    [TestCase("a.nc", "-co FORMAT=NC2", true)]
    [TestCase("a.nc", "-co FORMAT=NC4", false)]
    [TestCase("a.gpkg", "-ot Float32", false)]
    [TestCase("a.map", "-of PCRaster -ot Float32 -mo PCRASTER_VALUESCALE=VS_SCALAR", false)]
    [TestCase("a.jpg", "-ot Byte", false)]
    [TestCase("a.asc", "", false)]
    public void RefusesACutOffFile(string name, string options, bool throughView)
    {
        string file = Raster(name, 200, 200, (column, row) => 50 + (column * row % 97), "-a_srs EPSG:25832 " + options);
        string path = throughView ? Translate(file, "view.vrt", "") : file;
        double[] x = Spread(500, 0, 200, 1),
            y = Spread(500, 0, 200, 2);
        Assert.That(Read(path, x, y), Is.All.Positive);

        byte[] whole = File.ReadAllBytes(file);
        File.WriteAllBytes(file, whole[..(whole.Length * 9 / 10)]);
        Assert.That(Messages.OfRefusal(() => Read(path, x, y)), Does.Contain(path));
    }

    [Test]
    public void RefusesAViewWhoseSourceIsGone()
    {
        string view = Translate(Raster("a.tif", 2, 2, (_, _) => 1), "view.vrt", "");
        File.Delete(Folder["a.tif"]);
        using var field = RasterCoverage.Open(view, null, Resampling.Nearest);
        Assert.That(Messages.OfRefusal(() => field.Read([1], [1], new double[1])), Does.Contain("a.tif"));
        Assert.That(Messages.OfRefusal(() => field.Read([1], [1], new double[1])), Does.Contain("view.vrt"));
    }

    [Test]
    public void TellsRastersFromPoints()
    {
        string points = Folder.Write("points.geojson", Points);
        string both = Raster("both.gpkg", 2, 2, (_, _) => 1, "-ot Float32");
        GdalTools.Run("ogr2ogr", "-update", both, points);
        GdalTools.Run("ogr2ogr", Folder["points.gpkg"], points);
        string[] rasters =
        [
            Raster("a.tif", 2, 2, (_, _) => 1),
            Raster("a.gpkg", 2, 2, (_, _) => 1, "-ot Float32"),
            Raster("a.nc", 2, 2, (_, _) => 1),
            Raster("two.nc", 2, 2, (_, _) => 1, "-b 1 -b 1"),
            Raster("a.txt", 2, 2, (_, _) => 1, "-of AAIGrid"),
            Raster("raw.img", 2, 2, (_, _) => 1, "-of ENVI"),
            Translate(Folder["a.tif"], "a.vrt", ""),
        ];
        string[] others =
        [
            points,
            both,
            Folder["points.gpkg"],
            Folder["missing.tif"],
            Folder.Root,
            Folder.Write("grid.xyz", "0 0 1\n1 0 2\n0 1 3\n1 1 4\n"),
            Folder.Write("grid.csv", "x,y,z\n0,0,1\n1,0,2\n0,1,3\n1,1,4\n"),
            Folder.Write("raw.csv", "name,east,north\nfirst,0,0\nsecond,1,0\n"),
            Folder.Write("empty.tif", ""),
            "PG:dbname=survey",
            "",
        ];
        Assert.That(rasters.Concat(others).Where(RasterCoverage.IsRaster), Is.EqualTo(rasters));
    }

    [TestCase("-a_srs EPSG:4326", true, null)]
    [TestCase("", false, null)]
    [TestCase("", true, "Only one")]
    [TestCase("-a_srs EPSG:4326", false, "Only one")]
    [TestCase("-b 1 -b 1", false, "2 bands, and the first is used")]
    [TestCase("-b 1 -b 1 -colorinterp_2 alpha", false, null)]
    public void WarnsOfWhatItAssumes(string options, bool workHasCrs, string? warning)
    {
        string path = Raster("a.tif", 2, 2, (_, _) => 1, options);
        using var field = RasterCoverage.Open(path, workHasCrs ? Crs.Wgs84 : null, Resampling.Bilinear);
        Assert.That(field.Warnings, warning is null ? Is.Empty : Has.One.Contains(warning));
        Assert.That(field.Files, Does.Contain(path));
    }
}
