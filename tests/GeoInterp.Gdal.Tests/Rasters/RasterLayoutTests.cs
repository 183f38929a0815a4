namespace GeoInterp.Gdal.Tests;

internal sealed class RasterLayoutTests
{
    [TestCase("100", "260", "140", "200")]
    [TestCase("100", "200", "140", "260")]
    [TestCase("140", "260", "100", "200")]
    public void GridIsNorthUpWhicheverCornerComesFirst(params string[] corners)
    {
        using var folder = new ScratchFolder();
        GdalTools.Run(
            "gdal_create",
            ["-outsize", "4", "3", "-a_srs", "EPSG:2263", "-a_ullr", .. corners, folder["a.tif"]]
        );
        var layout = RasterLayout.Read(folder["a.tif"]);
        Assert.That(layout with { Crs = null }, Is.EqualTo(new RasterLayout(4, 3, 100, 260, 10, 20, null)));
        Assert.That(layout.Crs?.Code, Is.EqualTo("EPSG:2263"));
    }

    [TestCase("<GeoTransform>0, 10, 0.5, 0, 0.5, -10</GeoTransform>", "rotated")]
    [TestCase("", "no georeferenced grid")]
    [TestCase("<", "Cannot read a grid")]
    public void RefusesWhatIsNotANorthUpGrid(string content, string expected)
    {
        using var folder = new ScratchFolder();
        string path = folder.Write(
            "a.vrt",
            $"<VRTDataset rasterXSize='4' rasterYSize='3'>{content}<VRTRasterBand band='1'/></VRTDataset>"
        );
        Assert.That(Messages.OfRefusal(() => RasterLayout.Read(path)), Does.Contain("a.vrt").And.Contain(expected));
    }
}
