using System.Text;

namespace GeoInterp.Gdal.Tests;

internal sealed class DamagedFileTests
{
    [TestCase("wells.shp", "wells.shp", 4)]
    [TestCase("wells.shp", "wells.shp", 28)]
    [TestCase("wells.shp", "wells.shx", 8)]
    [TestCase("wells.shp", "wells.shx", 100)]
    [TestCase("wells.shp", "wells.dbf", 2)]
    [TestCase("wells.shp", "wells.dbf", 300)]
    [TestCase("wells.gpkg", "wells.gpkg", 10)]
    [TestCase("wells.gpkg", "wells.gpkg", 8192)]
    [TestCase("wells.sqlite", "wells.sqlite", 10)]
    [TestCase("wells.geojson", "wells.geojson", 5)]
    [TestCase("wells.geojson", "wells.geojson", 200)]
    public void CutOffFileIsRefusedEvenIfNoFieldIsRead(string name, string part, int bytes)
    {
        using var folder = new ScratchFolder();
        string path = folder.WriteWells(name);
        SampleLayers.CutOff(folder[part], bytes);
        Assert.That(Messages.OfRefusal(() => SampleLayers.Read(path)), Does.Contain(part).And.Contain("again"));
    }

    [Test]
    public void FlatGeobufIsRefusedWhereverItIsCut()
    {
        using var folder = new ScratchFolder();
        string path = folder.WriteLayer("two.fgb", "WKT,v\nPOINT (1 2),3\nPOINT (4 5),6", "WKT,Real", "-nlt", "POINT");
        Assert.That(SampleLayers.Read(path, 0).Numbers(), Is.EquivalentTo(new[] { 3.0, 6 }));
        while (new FileInfo(path).Length > 0)
        {
            SampleLayers.CutOff(path, 1);
            Assert.That(Messages.OfRefusal(() => SampleLayers.Read(path, 0)), Does.Contain("two.fgb"));
        }
    }

    [TestCase("gdbtable", 20)]
    [TestCase("gdbtablx", 5125)]
    public void CutOffFileGeodatabaseIsRefused(string extension, int bytes)
    {
        using var folder = new ScratchFolder();
        string path = folder.WriteWells("wells.gdb", "-f", "OpenFileGDB");
        SampleLayers.CutOff(Directory.GetFiles(path, $"*.{extension}").Max(StringComparer.Ordinal)!, bytes);
        Assert.That(Messages.OfRefusal(() => SampleLayers.Read(path, 0)), Does.Contain("wells.gdb"));
    }

    [TestCase("wells.shx")]
    [TestCase("wells.dbf")]
    public void MissingPartIsNamed(string part)
    {
        using var folder = new ScratchFolder();
        string path = folder.WriteWells("wells.shp");
        File.Delete(folder[part]);
        Assert.That(Messages.OfRefusal(() => SampleLayers.Read(path)), Does.Contain(part));
    }

    [Test]
    public void TableOfAnotherShapefileIsRefused()
    {
        using var folder = new ScratchFolder();
        string path = folder.WriteWells("wells.shp");
        folder.WriteWells("fewer.shp", "-limit", "3");
        File.Copy(folder["fewer.dbf"], folder["wells.dbf"], overwrite: true);
        Assert.That(Messages.OfRefusal(() => SampleLayers.Read(path, 0)), Does.Contain("4 shapes but 3 rows"));
    }

    [TestCase("12,5")]
    [TestCase("n/a ")]
    public void TextInAShapefilesNumericFieldIsNotANumber(string text)
    {
        using var folder = new ScratchFolder();
        string path = folder.WriteWells("wells.shp");
        string table = File.ReadAllText(folder["wells.dbf"], Encoding.Latin1);
        File.WriteAllText(folder["wells.dbf"], table.Replace("12.5", text), Encoding.Latin1);
        Assert.That(Messages.OfRefusal(() => SampleLayers.Read(path, 0)), Does.Contain(text).And.Contain("height"));
    }

    [TestCase(0, "height", "'n/a'")]
    [TestCase(0, "height", "''")]
    [TestCase(1, "depth", "'n/a'")]
    [TestCase(1, "depth", "2.5")]
    public void WrongTypeInAGeoPackagesNumericFieldIsNotANumber(int index, string field, string value)
    {
        using var folder = new ScratchFolder();
        string path = folder.WriteWells("wells.gpkg");
        SampleLayers.Execute(path, $"UPDATE wells SET {field} = {value} WHERE fid = 2");
        Assert.That(Messages.OfRefusal(() => SampleLayers.Read(path, index)), Does.Contain(field).And.Contain(value));
    }

    [TestCase("substr(WKT, 1, 20)")]
    [TestCase("substr(WKT, 1, 5)")]
    [TestCase("x'00112233445566778899'")]
    public void DamagedGeometryInAGeoPackageIsNotSkipped(string damage)
    {
        using var folder = new ScratchFolder();
        string path = folder.WriteWells("wells.gpkg", "-lco", "SPATIAL_INDEX=NO");
        SampleLayers.Execute(path, $"UPDATE wells SET WKT = {damage} WHERE fid = 2");
        Assert.That(Messages.OfRefusal(() => SampleLayers.Read(path, 0)), Does.Contain("layer 'wells'"));
    }
}
