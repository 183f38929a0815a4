using GeoInterp.Algorithms;

namespace GeoInterp.Gdal.Tests;

internal sealed class RasterCoverageTests : CoverageTest
{
    private const double None = double.NaN;

    [TestCase(Resampling.Bilinear, "bilinear", "EPSG:25832", "500100 6200100 502900 6202600")]
    [TestCase(Resampling.Nearest, "near", "EPSG:25832", "499900 6199900 503100 6202800")]
    [TestCase(Resampling.Bilinear, "bilinear", "EPSG:4326", "9.002 55.947 9.045 55.967")]
    public void AgreesWithGdalwarp(Resampling resampling, string method, string crs, string extent)
    {
        const int Side = 401;
        string path = Raster("a.tif", 300, 270, Rough, "-a_srs EPSG:25832 -a_ullr 500000 6202700 503000 6200000");
        string options =
            $"-q -et 0 -r {method} -t_srs {crs} -te {extent} -ts {Side} {Side} -dstnodata nan "
            + "-wo XSCALE=1 -wo YSCALE=1";
        GdalTools.Run("gdalwarp", [.. options.Split(' '), path, Folder["warped.tif"]]);
        var grid = RasterLayout.Read(Folder["warped.tif"]);
        double[] x =
        [
            .. Enumerable.Range(0, Side * Side).Select(i => grid.Left + (((i % Side) + 0.5) * grid.CellWidth)),
        ];
        double[] y =
        [
            .. Enumerable.Range(0, Side * Side).Select(i => grid.Top - (((i / Side) + 0.5) * grid.CellHeight)),
        ];
        Assert.That(
            Read(path, x, y, resampling, Crs.Parse(crs)),
            Is.EqualTo(GdalTools.ReadCells(Folder["warped.tif"])).Within(1e-6)
        );
    }

    [TestCase(100, 2, 0, 900, 0, -3)]
    [TestCase(100, 2, 0, 900, 0, 3)]
    [TestCase(100, -2, 0, 900, 0, -3)]
    [TestCase(644000.1, 0.08, 0.06, 6147000.7, 0.06, -0.08)]
    public void FollowsAnyGeotransform(double left, double a, double b, double top, double c, double d)
    {
        string view = Translate(Raster("a.tif", 140, 135, (column, row) => column + (0.1 * row)), "a.vrt", "");
        string affine = string.Join(',', new[] { left, a, b, top, c, d }.Select(Text.Exact));
        File.WriteAllLines(
            view,
            File.ReadAllLines(view)
                .Select(line => line.Contains("<GeoTransform>") ? $"<GeoTransform>{affine}</GeoTransform>" : line)
        );
        double[] At(double[] columns, double[] rows) =>
            Read(
                view,
                [.. columns.Zip(rows, (i, j) => left + (a * (i + 0.5)) + (b * (j + 0.5)))],
                [.. columns.Zip(rows, (i, j) => top + (c * (i + 0.5)) + (d * (j + 0.5)))]
            );
        double[] columns = Spread(2000, 0, 139, 1),
            rows = Spread(2000, 0, 134, 2);
        Assert.That(At(columns, rows), Is.EqualTo(columns.Zip(rows, (i, j) => i + (0.1 * j))).Within(1e-6));

        (columns, rows) = (Array.ConvertAll(columns, Math.Round), Array.ConvertAll(rows, Math.Round));
        Assert.That(At(columns, rows), Is.EqualTo(columns.Zip(rows, (i, j) => i + (0.1 * j))), "centres are exact");
        Assert.That(
            At([-0.5, 139.5, -0.501, 0, None], [-0.5, 134.5, 0, 134.501, 0]),
            Is.EqualTo(new[] { 0, 152.4, None, None, None }).Within(1e-9)
        );
    }

    [Test]
    public void WeighsOnlyTheCornersThatHaveAValue()
    {
        double[] cells = [1, 2, 4, -9];
        string path = Raster("a.tif", 2, 2, (column, row) => cells[(2 * row) + column], "-a_nodata -9");
        Assert.That(
            Read(path, [0.75, 1.1], [1.25, 0.9]),
            Is.EqualTo(new[] { ((9 * 1) + (3 * 2) + (3 * 4)) / 15.0, None }).Within(1e-14)
        );
    }

    [Test]
    public void KeepsAConstantExactBesideHoles()
    {
        string path = Raster("a.tif", 9, 9, (column, row) => column == row ? 0 : 0.1, "-a_nodata 0");
        Assert.That(
            Read(path, Spread(999, 0, 9, 1), Spread(999, 0, 9, 2)).Distinct(),
            Is.EquivalentTo(new[] { 0.1, None })
        );
    }

    [TestCase("-ot Int16 -a_scale 0.5 -a_offset 10 -a_nodata 3", 10, None, 110)]
    [TestCase("-ot UInt32", 0, 3, 200)]
    [TestCase("-ot Int64 -a_nodata 200", 0, 3, None)]
    [TestCase("-ot Byte -mask 1", None, 3, 200)]
    [TestCase("-ot Byte -mask 1 -a_nodata 3", None, None, 200)]
    [TestCase("-ot Byte -b 1 -b 1 -colorinterp_2 alpha", None, 3, 200)]
    [TestCase("-ot Float32 -b 1 -b 1 -colorinterp_2 alpha", None, 3, 200)]
    public void DecodesWhatIsStored(string options, double first, double second, double third)
    {
        double[] cells = [0, 3, 200];
        string path = Raster("a.tif", 3, 1, (column, _) => cells[column], options);
        Assert.That(Read(path, [0.5, 1.5, 2.5], [0.5, 0.5, 0.5]), Is.EqualTo(new[] { first, second, third }));
    }

    [Test]
    public void ReadsSignedBytes()
    {
        File.WriteAllBytes(Folder["a.bil"], [5, 200, 128]);
        Folder.Write(
            "a.hdr",
            "NROWS 1\nNCOLS 3\nNBITS 8\nPIXELTYPE SIGNEDINT\nNODATA -128\nULXMAP 0\nULYMAP 0\nXDIM 1\nYDIM 1\n"
        );
        Assert.That(Read(Folder["a.bil"], [0, 1, 2], [0, 0, 0]), Is.EqualTo(new[] { 5, -56, None }));
    }

    [TestCase(0, 360)]
    [TestCase(-180, 360)]
    [TestCase(-180.5, 361)]
    public void JoinsTheSeamOfAGlobalRaster(double west, int width)
    {
        static double Wave(double longitude) => double.SinPi((longitude + 40) / 180);
        string corners = $"{Text.Exact(west)} 1 {Text.Exact(west + width)} -1";
        string path = Raster(
            "a.tif",
            width,
            2,
            (column, _) => Wave(west + column + 0.5),
            $"-a_srs EPSG:4326 -a_ullr {corners}"
        );
        double[] x = [.. Enumerable.Range(-3600, 7201).Select(i => i / 10.0)];
        Assert.That(Read(path, x, new double[x.Length], crs: Crs.Wgs84), Is.EqualTo(x.Select(Wave)).Within(4e-5));
    }

    [Test]
    public void FindsARegionalRasterUnderEitherLongitude()
    {
        string path = Raster("a.tif", 2, 1, (column, _) => column, "-a_ullr 170 1 190 -1");
        Assert.That(
            Read(path, [-175, 185, -170, -169, 175], new double[5], crs: Crs.Wgs84),
            Is.EqualTo(new[] { 1, 1, 1, None, 0 })
        );
    }

    [Test]
    public void GivesTheSameValuesInAnyBatchAndOnAnyThread()
    {
        string path = Raster("a.tif", 300, 270, Rough, "-a_srs EPSG:25832 -a_ullr 500000 6202700 503000 6200000");
        double[] x = Spread(5000, 8.99, 9.05, 1),
            y = Spread(5000, 55.94, 55.97, 2),
            values = new double[5000];
        using var field = RasterCoverage.Open(path, Crs.Wgs84, Resampling.Bilinear);
        Parallel.For(0, 1000, i => field.Read(x.AsSpan(5 * i, 5), y.AsSpan(5 * i, 5), values.AsSpan(5 * i, 5)));
        Assert.That(values, Is.EqualTo(Read(path, x, y, crs: Crs.Wgs84)).And.Some.GreaterThan(0));
    }

    [Test]
    public void ReadsMoreTilesThanItKeepsFromAHugeRaster()
    {
        string path = Translate(
            Raster("a.tif", 4, 4, (column, row) => (10 * column) + row),
            "a.vrt",
            "-outsize 400000 400000"
        );

        // GDAL's enlargement blurs the joins of the sixteen blocks.
        static bool IsClear(double place) => Math.Abs(place - Math.Round(place)) > 0.01;
        double[] x = [.. Spread(3000, 0, 4, 1).Where(IsClear).Take(2500).Order()],
            y = [.. Spread(3000, 0, 4, 2).Where(IsClear).Take(2500)];
        using var field = RasterCoverage.Open(path, null, Resampling.Nearest);
        double[][] passes = [.. Enumerable.Range(0, 3).Select(_ => new double[x.Length])];
        Parallel.ForEach(passes, values => field.Read(x, y, values));
        Assert.That(passes, Is.All.EqualTo(x.Zip(y, (east, north) => (10 * (int)east) + (int)(4 - north))));
    }

    private static double Rough(int column, int row) => Math.Round(Math.Sin((column * 12.9) + (row * row * 7.3)), 3);
}
