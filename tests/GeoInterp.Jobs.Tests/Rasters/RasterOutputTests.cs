using System.Globalization;
using System.Text.Json;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs.Tests.Output;

internal sealed class RasterOutputTests : JobTest
{
    private const int Size = GeoTiffWriter.TileSize;

    private static readonly RasterLayout Layout = new(600, 270, 644000, 6147000, 10, 10, Crs.Parse("EPSG:25832"));
    private static readonly string[] Names = ["clay", "løss & <silt>", "sand", "peat"];

    [TestCase("a.tif", CellType.Float32, false, null)]
    [TestCase("a.tif", CellType.Float64, false, "INTERLEAVE=PIXEL")]
    [TestCase("a.tif", CellType.Float32, true, null)]
    [TestCase("a.nc", CellType.Float64, false, null)]
    [TestCase("a.nc", CellType.Float32, false, "COMPRESS=DEFLATE")]
    public void CarriesEveryBand(string name, CellType type, bool cloudOptimised, string? option)
    {
        static double Cell(int band, int column, int row) =>
            (column + row) % 7 == band ? double.NaN : (1000 * band) + column - (row / 4.0);
        Write(
            name,
            new() { CloudOptimised = cloudOptimised, CreationOptions = option is null ? [] : [option] },
            type,
            Names,
            Cell
        );

        Assert.That(Folder.Files, Is.EqualTo(new[] { name }));
        for (var band = 0; band < Names.Length; band++)
        {
            var isVariable = name == "a.nc";
            var (path, number) = isVariable
                ? ($"NETCDF:\"{Folder[name]}\":Band{band + 1}", 1)
                : (Folder[name], band + 1);
            double[] expected = [.. Enumerable.Range(0, 600 * 270).Select(i => Cell(band, i % 600, i / 600))];
            GdalTools.Run("gdal_translate", "-q", "-b", $"{number}", path, Folder["band.tif"]);
            Assert.That(GdalTools.ReadCells(Folder["band.tif"]), Is.EqualTo(expected));

            var info = GdalTools.Info(path).GetProperty("bands")[number - 1];
            var items = ItemsOf(info);
            Assert.That(
                isVariable ? items["long_name"] : info.GetProperty("description").GetString(),
                Is.EqualTo(Names[band])
            );

            // GDAL writes no statistics to NetCDF.
            if (!isVariable)
            {
                Assert.That(
                    double.Parse(items["STATISTICS_MEAN"], CultureInfo.InvariantCulture),
                    Is.EqualTo(expected.Where(double.IsFinite).Average()).Within(1e-4)
                );
            }
        }
    }

    [TestCase("a.asc")]
    [TestCase("a.gpkg")]
    public void RefusesSeveralBandsBeforeTheWork(string name)
    {
        using var output = new RasterOutput(Folder[name], RasterFormat.Of(name, false), new());
        Assert.That(
            Refusal(() => output.Check(Layout, CellType.Float32, 2)),
            Does.Contain("one band").And.Contain(".tif")
        );
    }

    [TestCase("a.tif", false)]
    [TestCase("a.tif", true)]
    [TestCase("a.nc", false)]
    [TestCase("a.gpkg", false)]
    public void KeepsCategoryNamesInsideTheFile(string name, bool cloudOptimised)
    {
        Write(
            name,
            new() { CloudOptimised = cloudOptimised },
            CellType.Float32,
            ["soil"],
            (_, column, _) => column % 2 == 0 ? 1 : 4,
            Names
        );

        Assert.That(Folder.Files, Is.EqualTo(new[] { name }));
        var info = GdalTools.Info(Folder[name]);
        var items = ItemsOf(name == "a.gpkg" ? info : info.GetProperty("bands")[0]);
        Assert.That(Enumerable.Range(1, 4).Select(value => items[$"CATEGORY_{value}"]), Is.EqualTo(Names));
        if (cloudOptimised)
        {
            GdalTools.Run("gdal_translate", "-q", "-oo", "OVERVIEW_LEVEL=0", Folder[name], Folder["overview.tif"]);
            Assert.That(GdalTools.ReadCells(Folder["overview.tif"]).Distinct(), Is.SubsetOf(new[] { 1.0, 4 }));
        }
    }

    private static Dictionary<string, string> ItemsOf(JsonElement owner) =>
        owner.GetProperty("metadata").GetProperty("").Deserialize<Dictionary<string, string>>()!;

    private void Write(
        string name,
        RasterStorage storage,
        CellType type,
        string[] bands,
        Func<int, int, int, double> cell,
        string[]? categories = null
    )
    {
        using var context = NewContext();
        var format = RasterFormat.Of(name, storage.CloudOptimised);
        using var output = new RasterOutput(context.Outputs.Claim(Folder[name]), format, storage);
        output.Check(Layout, type, bands.Length);
        output.Open(Layout, type, bands, new Dictionary<string, string>());
        if (categories is not null)
        {
            output.NameCategories(categories);
        }

        Parallel.For(0, 6, tile =>
        {
            var (row, column) = Math.DivRem(tile, 3);
            double[] Cells(int band) =>
                [
                    .. Enumerable
                        .Range(0, Size * Size)
                        .Select(i => cell(band, (column * Size) + (i % Size), (row * Size) + (i / Size))),
                ];
            output.WriteTile(column, row, [.. Enumerable.Range(0, bands.Length).Select(Cells)]);
        });
        output.Complete();
        context.Outputs.Commit();
    }
}
