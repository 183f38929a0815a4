using System.Globalization;
using static GeoInterp.Gdal.Tests.SampleRasters;

namespace GeoInterp.Gdal.Tests;

internal sealed class GeoTiffWriterTests
{
    [TestCase(CellType.Float32)]
    [TestCase(CellType.Float64)]
    public void CellsAndStatisticsReadBack(CellType type)
    {
        using var folder = new ScratchFolder();
        string path = Write(folder["map.partial"], Layout, type);
        double[] expected = Expected(Layout, type);
        Assert.That(GdalTools.ReadCells(path), Is.EqualTo(expected));
        Assert.That(folder.Files, Is.EqualTo(new[] { "map.partial" }));

        double[] values = Array.FindAll(expected, double.IsFinite);
        double mean = (double)values.Average(value => (decimal)(value - 1000)) + 1000;
        double deviation = Math.Sqrt(values.Average(value => Math.Pow(value - mean, 2)));
        var statistics = Statistics(path);
        Assert.That((statistics["MINIMUM"], statistics["MAXIMUM"]), Is.EqualTo((values.Min(), values.Max())));
        Assert.That(statistics["MEAN"], Is.EqualTo(mean).Within(1e-10));
        Assert.That(statistics["STDDEV"], Is.EqualTo(deviation).Within(1e-10));
        Assert.That(statistics["VALID_PERCENT"], Is.EqualTo(100.0 * values.Length / expected.Length));
    }

    [Test]
    public void FileDescribesItself()
    {
        using var folder = new ScratchFolder();
        string path = Write(folder["map.tif"], Layout);
        Assert.That(GeoTransformOf(path), Is.EqualTo(new[] { 644000.0, 10, 0, 6147000, 0, -20 }));
        Assert.That(
            GdalTools.Run("gdalinfo", path),
            Does.Contain("ID[\"EPSG\",25832]]")
                .And.Contain("Block=256x256 Type=Float32")
                .And.Contain("NoData Value=nan")
                .And.Contain("Description = højde")
                .And.Contain("MODEL=nugget(1) + <a&b>")
                .And.Contain("COMPRESSION=DEFLATE")
                .And.Contain("PREDICTOR=3")
        );
    }

    [Test]
    public void StatisticsDoNotDependOnTheOrderOfTiles()
    {
        using var folder = new ScratchFolder();
        var layout = Layout with { Width = 700, Height = 600 };
        var results = new[] { Tiles(layout), Tiles(layout).Reverse() }
            .Select(
                (tiles, i) =>
                {
                    using var writer = Create(folder[$"{i}.tif"], layout, CellType.Float64);
                    foreach (var tile in tiles)
                    {
                        writer.WriteTile(tile.Column, tile.Row, Tile(tile, Surface));
                    }

                    writer.Complete();
                    return Statistics(folder[$"{i}.tif"]);
                }
            )
            .ToArray();
        Assert.That(results[0], Has.Count.EqualTo(5).And.EqualTo(results[1]));
    }

    [Test]
    public void UnwrittenTilesAreNodataAndCellsBeyondTheEdgeAreIgnored()
    {
        using var folder = new ScratchFolder();
        using var writer = Create(folder["map.tif"], Layout with { Crs = null });
        writer.WriteTile(1, 1, Tile((1, 1), (column, row) => column < 300 && row < 270 ? -9999 : 1e300));
        writer.Complete();
        Assert.That(
            GdalTools.ReadCells(folder["map.tif"]),
            Is.EqualTo(Expected(Layout, CellType.Float32, (x, y) => x > 255 && y > 255 ? -9999 : double.NaN))
        );
        Assert.That(Statistics(folder["map.tif"])["MAXIMUM"], Is.EqualTo(-9999));
        Assert.That(GdalTools.Run("gdalinfo", folder["map.tif"]), Does.Not.Contain("CRS["));
    }

    [TestCase(1000, 42)]
    [TestCase(33_000, 43)]
    public void BecomesBigTiffWhenItCouldPassFourGigabytes(int side, int magicNumber)
    {
        using var folder = new ScratchFolder();
        var layout = Layout with { Width = side, Height = side };
        using var writer = Create(folder["map.tif"], layout, options: "SPARSE_OK=YES");
        writer.Complete();
        Assert.That(File.ReadAllBytes(folder["map.tif"])[2], Is.EqualTo(magicNumber));
    }

    [TestCase("compress=zstd", "COMPRESSION=ZSTD")]
    [TestCase("COMPRESS=LERC", "COMPRESSION=LERC")]
    [TestCase("PREDICTOR=2", "PREDICTOR=2")]
    [TestCase("COMPRESS=NONE", "Block=256x256")]
    public void HonoursCreationOptions(string option, string expected)
    {
        using var folder = new ScratchFolder();
        string path = Write(folder["map.tif"], Layout, options: option);
        Assert.That(GdalTools.Run("gdalinfo", path), Does.Contain(expected));
        Assert.That(GdalTools.ReadCells(path), Is.EqualTo(Expected(Layout, CellType.Float32)));
    }

    [TestCase("COLOUR=RED")]
    [TestCase("COMPRESS")]
    [TestCase("COMPRESS=TIGHT")]
    [TestCase("COMPRESS=JPEG")]
    [TestCase("COMPRESS=WEBP")]
    [TestCase("ZLEVEL=high")]
    [TestCase("ZLEVEL=99")]
    [TestCase("PREDICTOR=7")]
    [TestCase("BLOCKXSIZE=512")]
    [TestCase("TILED=NO")]
    [TestCase("TFW=YES")]
    [TestCase("PROFILE=BASELINE")]
    public void RefusesABadOptionBeforeCreatingTheFile(string option)
    {
        using var folder = new ScratchFolder();
        Assert.That(
            Messages.OfRefusal(() => Create(folder["map.tif"], Layout, options: option)),
            Does.Contain("--co").And.Contain(option).And.Not.Contain("vsimem")
        );
        Assert.That(folder.Files, Is.Empty);
    }

    [TestCase(1e39, CellType.Float32, "--type float64")]
    [TestCase(double.NegativeInfinity, CellType.Float64, "infinite")]
    public void RefusesAValueThatTheTypeCannotHold(double value, CellType type, string expected)
    {
        using var folder = new ScratchFolder();
        using var writer = Create(folder["map.tif"], Layout, type);
        double[] cells = Tile((0, 0), (_, _) => value);
        Assert.That(Messages.OfRefusal(() => writer.WriteTile(0, 0, cells)), Does.Contain(expected));
    }

    [TestCase("EPSG:4326")]
    [TestCase("OGC:CRS84")]
    [TestCase("EPSG:4979")]
    [TestCase("EPSG:3035")]
    [TestCase("EPSG:2263")]
    [TestCase("EPSG:25832+5799")]
    [TestCase("ESRI:54009")]
    [TestCase("ESRI:102003")]
    [TestCase("+proj=tmerc +lon_0=10.5 +x_0=123 +ellps=GRS80 +units=ft")]
    [TestCase("+proj=utm +zone=32 +ellps=intl +towgs84=-87,-98,-121")]
    [TestCase("+proj=longlat +R=6371000")]
    public void KeepsTheCrsInsideTheFile(string definition)
    {
        using var folder = new ScratchFolder();
        var crs = Crs.Parse(definition);
        string path = Write(folder["map.tif"], new RasterLayout(2, 2, 10, 50, 1, 1, crs));
        Assert.That(Crs.Parse(GdalTools.Run("gdalsrsinfo", "-o", "wkt2", path)).IsSame(crs), Is.True);
        Assert.That(folder.Files, Has.Length.EqualTo(1));
    }

    [Test]
    public void RefusesACrsThatTheFileWouldLose()
    {
        using var folder = new ScratchFolder();
        var rotatedPole = Crs.Parse("+proj=ob_tran +o_proj=longlat +o_lat_p=40 +lon_0=10 +datum=WGS84");
        Assert.That(
            Messages.OfRefusal(() => Create(folder["map.tif"], Layout with { Crs = rotatedPole })),
            Does.Contain("--crs")
        );
    }

    [Test]
    public void MissingFolderIsAFailureOfTheEnvironment()
    {
        using var folder = new ScratchFolder();
        Assert.That(Messages.OfFailure(() => Create(folder["absent/map.tif"], Layout)), Does.Contain("absent/map.tif"));
    }

    [TestCase(0.0)]
    [TestCase(0.5)]
    [TestCase(1.0)]
    public void FullDiskIsReportedWheneverItFills(double share)
    {
        using var folder = new ScratchFolder();
        long size = new FileInfo(Write(folder["map.tif"], Layout)).Length;

        // GDAL's memory files accept a size limit.
        string limited = $"/vsimem/full{share}.tif||maxlength={Math.Max(0, (long)(size * share) - 1)}";
        string message = Messages.OfFailure(() =>
        {
            using var writer = Create(limited, Layout);
            foreach (var tile in Tiles(Layout))
            {
                writer.WriteTile(tile.Column, tile.Row, Tile(tile, Surface));
            }

            writer.Complete();
        });
        Assert.That(message, Does.Contain("free space"));
    }

    private static Dictionary<string, double> Statistics(string path) =>
        GdalTools
            .Info(path)
            .GetProperty("bands")[0]
            .GetProperty("metadata")
            .GetProperty("")
            .EnumerateObject()
            .ToDictionary(
                item => item.Name.Replace("STATISTICS_", ""),
                item => double.Parse(item.Value.GetString()!, CultureInfo.InvariantCulture)
            );
}
