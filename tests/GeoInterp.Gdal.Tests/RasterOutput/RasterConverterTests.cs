using System.Globalization;
using static GeoInterp.Gdal.Tests.SampleRasters;

namespace GeoInterp.Gdal.Tests;

internal sealed class RasterConverterTests
{
    private static readonly RasterLayout Square = Layout with { CellHeight = 10 };

    [TestCase("map.gpkg", CellType.Float32)]
    [TestCase("map.ASC", CellType.Float32)]
    [TestCase("map.nc", CellType.Float32)]
    [TestCase("map.nc", CellType.Float64)]
    [TestCase("map.tif", CellType.Float32)]
    [TestCase("map.tif", CellType.Float64)]
    public void KeepsCellsGridCrsAndMetadata(string name, CellType type)
    {
        using var folder = new ScratchFolder();
        string path = Convert(folder, name, Square, type);
        string[] sidecars = name == "map.ASC" ? ["map.ASC.aux.xml", "map.prj"] : [];
        Assert.That(folder.Files, Is.EquivalentTo(sidecars.Append(name)));
        Assert.That(GdalTools.ReadCells(path), Is.EqualTo(Expected(Square, type)));
        Assert.That(GeoTransformOf(path), Is.EqualTo(new[] { 644000.0, 10, 0, 6147000, 0, -10 }));
        Assert.That(CodeOf(path), Is.EqualTo("EPSG:25832"));
        Assert.That(
            GdalTools.Run("gdalinfo", path),
            Does.Contain("MODEL=nugget(1) + <a&b>").And.Contain("NoData Value=").And.Not.Contain("source.partial")
        );
    }

    [Test]
    public void AsciiGridKeepsEveryDigitOfFloat64()
    {
        using var folder = new ScratchFolder();
        var cells = File.ReadLines(Convert(folder, "map.asc", Square, CellType.Float64))
            .Skip(6)
            .SelectMany(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture));
        Assert.That(
            cells,
            Is.EqualTo(Expected(Square, CellType.Float64).Select(cell => double.IsNaN(cell) ? -9999 : cell))
        );
    }

    [TestCase("map.gpkg")]
    [TestCase("map.asc")]
    public void NodataNeverSwallowsAValue(string name)
    {
        using var folder = new ScratchFolder();
        static double Deep(int column, int row) =>
            row == 0 ? double.NaN
            : column > 255 ? 0
            : -9990 - column;
        string path = Convert(folder, name, Square, CellType.Float32, Deep);
        Assert.That(GdalTools.ReadCells(path), Is.EqualTo(Expected(Square, CellType.Float32, Deep)));
    }

    [Test]
    public void KeepsOtherGrids(
        [Values("map.gpkg", "map.asc", "map.nc", "map.tif")] string name,
        [Values("EPSG:4326", "EPSG:3035", "EPSG:2263", null)] string? crs
    )
    {
        using var folder = new ScratchFolder();
        var layout = new RasterLayout(5, 3, 179.99, 56, 1.0 / 120, 1.0 / 120, crs is null ? null : Crs.Parse(crs));
        string path = Convert(folder, name, layout, CellType.Float32);
        Assert.That(GdalTools.ReadCells(path), Is.EqualTo(Expected(layout, CellType.Float32)));
        Assert.That(GeoTransformOf(path), Is.EqualTo(new[] { 179.99, 1.0 / 120, 0, 56, 0, -1.0 / 120 }).Within(1e-9));
        Assert.That(RasterLayout.Read(path).Crs?.Code, Is.EqualTo(crs));
    }

    [Test]
    public void NetCdfIsCompressedOnRequest()
    {
        using var folder = new ScratchFolder();
        string path = Convert(folder, "map.nc", Square, CellType.Float64, (_, row) => row, "COMPRESS=DEFLATE");
        Assert.That(GdalTools.ReadCells(path), Is.EqualTo(Expected(Square, CellType.Float64, (_, row) => row)));
        Assert.That(new FileInfo(path).Length, Is.LessThan(Square.Width * Square.Height * sizeof(double) / 4));
    }

    [Test]
    public void CloudOptimisedFileHasOverviewsAndHonoursOptions()
    {
        using var folder = new ScratchFolder();
        string path = Convert(folder, "map.tif", Square, CellType.Float32, null, "BLOCKSIZE=128", "COMPRESS=ZSTD");
        Assert.That(
            GdalTools.Run("gdalinfo", path),
            Does.Contain("LAYOUT=COG")
                .And.Contain("Overviews: 150x135")
                .And.Contain("COMPRESSION=ZSTD")
                .And.Contain("Description = højde")
                .And.Contain("STATISTICS_MEAN")
        );
    }

    [TestCase("map.gpkg", CellType.Float64, null, "--type float32")]
    [TestCase("map.asc", CellType.Float32, null, "square cells")]
    [TestCase("map.png", CellType.Float32, null, ".tif, .gpkg, .asc or .nc")]
    [TestCase("map.nc", CellType.Float32, "TILED=YES", "TILED")]
    [TestCase("map.gpkg", CellType.Float32, "TILE_FORMAT=PNG", "TILE_FORMAT")]
    [TestCase("map.tif", CellType.Float32, "COMPRESS=JPEG", "COMPRESS=JPEG")]
    [TestCase("map.tif", CellType.Float32, "TARGET_SRS=EPSG:3857", "TARGET_SRS")]
    public void RefusesBeforeTheWork(string name, CellType type, string? option, string expected) =>
        Assert.That(
            Messages.OfRefusal(() =>
                RasterConverter.Check(FormatOf(name), Layout, type, option is null ? [] : [option])
            ),
            Does.Contain(expected)
        );

    [TestCase("map.gpkg")]
    [TestCase("map.asc")]
    [TestCase("map.nc")]
    [TestCase("map.tif")]
    public void MissingFolderIsAFailureOfTheEnvironment(string name)
    {
        using var folder = new ScratchFolder();
        Assert.That(
            Messages.OfFailure(() => Convert(folder, $"absent/{name}", Square, CellType.Float32)),
            Does.Contain(name)
        );
    }

    private static RasterFormat FormatOf(string name) =>
        RasterFormat.Of(name, cloudOptimised: Path.GetExtension(name) == ".tif");

    private static string Convert(
        ScratchFolder folder,
        string name,
        RasterLayout layout,
        CellType type,
        Func<int, int, double>? surface = null,
        params string[] options
    )
    {
        using var source = new ScratchFolder();
        RasterConverter.Check(FormatOf(name), layout, type, options);
        RasterConverter.Convert(
            Write(source["a&b source.partial"], layout, type, surface),
            folder[name],
            FormatOf(name),
            options
        );
        return folder[name];
    }
}
