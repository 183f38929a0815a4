using System.IO.Compression;
using System.Text;

namespace GeoInterp.Gdal.Tests;

internal sealed class ShapefileSourceTests
{
    private static readonly double[] Heights = [12.5, double.NaN, 7.25, 0];

    [TestCase("WELLS.SHP", "WELLS.SHX", "WELLS.DBF", "WELLS.PRJ")]
    [TestCase("wells.shp", "wells.SHX", "wells.DBF", "wells.prj")]
    [TestCase("wells.Shp", "wells.Shx", "wells.Dbf", "wells.Prj")]
    [TestCase("Wells.shp", "wells.shx", "WELLS.dbf", "wells.prj")]
    public void PartsAreFoundInAnyLetterCase(params string[] names)
    {
        using var original = new ScratchFolder();
        using var folder = new ScratchFolder();
        original.WriteWells("wells.shp");
        Array.ForEach(names, name => File.Copy(original[name.ToLowerInvariant()], folder[name]));
        ZipFile.CreateFromDirectory(folder.Root, original["wells.ZIP"]);

        foreach (string path in new[] { folder[names[0]], folder[names[2]], folder.Root, original["wells.ZIP"] })
        {
            using var source = VectorSource.Open(path);
            var layer = source.PointLayer("wells");
            Assert.That(layer.Crs?.Code, Is.EqualTo("EPSG:25832"));
            Assert.That(layer.ReadPoints([0], true).Numbers(), Is.EqualTo(Heights));
        }

        using var shapefile = VectorSource.Open(folder[names[0]]);
        Assert.That(shapefile.Files, Is.EquivalentTo(names.Select(name => folder[name])));
    }

    [TestCase("wells.shp")]
    [TestCase("wells.gpkg")]
    [TestCase("wells.geojson")]
    [TestCase("wells.gdb", "-f", "OpenFileGDB")]
    public void LayerIsFoundDeepInAZipAmongOtherFiles(string name, params string[] options)
    {
        using var content = new ScratchFolder();
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(content["Målinger 2021/export"]);
        Directory.CreateDirectory(content["__MACOSX"]);
        content.WriteWells($"Målinger 2021/export/{name}", options);
        content.WriteLayer("roads.shp", "WKT,v\n\"LINESTRING (0 0,1 1)\",1", "WKT,Real");
        content.Write("__MACOSX/._wells.shp", "resource fork");
        content.Write("readme.txt", "notes");
        ZipFile.CreateFromDirectory(content.Root, folder["survey.zip"]);

        Assert.That(SampleLayers.Read(folder["survey.zip"], 0).Numbers(), Is.EqualTo(Heights));
        using var source = VectorSource.Open(folder["survey.zip"]);
        Assert.That(source.Files, Is.EqualTo(new[] { folder["survey.zip"] }));
        Assert.That(
            source.PointLayer(null, sql: "SELECT * FROM wells WHERE depth = 3").Summarise().Count,
            Is.EqualTo(1)
        );
    }

    [Test]
    public void NamesakesInAZipAreToldApartByTheirPath()
    {
        using var content = new ScratchFolder();
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(content["old"]);
        content.WriteWells("old/wells.shp", "-limit", "1");
        content.WriteWells("wells.shp");
        ZipFile.CreateFromDirectory(content.Root, folder["survey.zip"]);

        using var source = VectorSource.Open(folder["survey.zip"]);
        Assert.That(
            Messages.OfRefusal(() => source.PointLayer(null)),
            Does.Contain("old/wells.shp:wells, wells.shp:wells")
        );
        Assert.That(source.PointLayer("old/wells.shp:wells").ReadPoints([], true).X, Has.Length.EqualTo(1));
        Assert.That(
            Messages.OfRefusal(() => source.PointLayer(null, sql: "SELECT * FROM wells")),
            Does.Contain("several")
        );
    }

    [Test]
    public void CutOffZipOrMemberIsRefused()
    {
        using var content = new ScratchFolder();
        using var folder = new ScratchFolder();
        content.WriteWells("wells.shp");
        ZipFile.CreateFromDirectory(content.Root, folder["cut.zip"]);
        SampleLayers.CutOff(folder["cut.zip"], 30);
        SampleLayers.CutOff(content["wells.dbf"], 30);
        ZipFile.CreateFromDirectory(content.Root, folder["whole.zip"]);

        Assert.That(
            Messages.OfRefusal(() => SampleLayers.Read(folder["cut.zip"])),
            Does.Contain("cut.zip").And.Contain("cut off")
        );
        Assert.That(Messages.OfRefusal(() => SampleLayers.Read(folder["whole.zip"])), Does.Contain("wells.dbf"));
    }

    [Test]
    public void CompressedMemberWithAWrongChecksumIsRefused()
    {
        using var content = new ScratchFolder();
        using var folder = new ScratchFolder();
        content.WriteWells("wells.shp");
        ZipFile.CreateFromDirectory(content.Root, folder["a.zip"]);
        byte[] checksum;
        using (var archive = ZipFile.OpenRead(folder["a.zip"]))
        {
            checksum = BitConverter.GetBytes(archive.GetEntry("wells.dbf")!.Crc32);
        }

        string bytes = File.ReadAllText(folder["a.zip"], Encoding.Latin1);
        File.WriteAllText(folder["a.zip"], bytes.Replace(Encoding.Latin1.GetString(checksum), "1234"), Encoding.Latin1);
        Assert.That(Messages.OfRefusal(() => SampleLayers.Read(folder["a.zip"])), Does.Contain("damaged wells.dbf"));
    }

    [TestCase("UTF-8", null, 0, "Brønd")]
    [TestCase("UTF-8", null, 0x57, "Łódź")]
    [TestCase("CP1252", null, 0, "Brønd €")]
    [TestCase("CP1252", null, 0x57, "Brønd €")]
    [TestCase("CP866", null, 0x65, "Омск")]
    [TestCase("CP1251", "1251", 0, "Омск")]
    [TestCase("CP1251", "ANSI 1251\r\n", 0, "Омск")]
    [TestCase("ISO-8859-2", "88592", 0, "Łódź")]
    [TestCase("UTF-8", "\uFEFFutf-8\n", 0, "Łódź")]
    [TestCase("UTF-8", "65001", 0, "Łódź")]
    [TestCase("UTF-8", "", 0, "Łódź")]
    public void TextIsDecodedWithOrWithoutACodePage(string encoding, string? declared, byte language, string text)
    {
        using var folder = new ScratchFolder();
        string field = text.Split(' ')[0];
        string table =
            $"WKT,{field}\n{string.Concat(Enumerable.Repeat("POINT (0 0),plain\n", 1000))}POINT (1 2),{text}";
        string path = folder.WriteLayer("a.shp", table, "WKT,String", "-lco", $"ENCODING={encoding}");
        File.Delete(folder["a.cpg"]);
        if (declared is not null)
        {
            folder.Write("a.cpg", declared);
        }

        byte[] bytes = File.ReadAllBytes(folder["a.dbf"]);
        bytes[29] = language;
        File.WriteAllBytes(folder["a.dbf"], bytes);

        using var source = VectorSource.Open(path);
        var layer = source.PointLayer(null, where: $"\"{field}\" = '{text}'");
        Assert.That(layer.Fields.Single().Name, Is.EqualTo(field));
        Assert.That(layer.ReadPoints([0], true).Texts(), Is.EqualTo(new[] { text }));
    }

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    public void ProjectionFileMayComeFromAnEditor(string encoding)
    {
        using var folder = new ScratchFolder();
        string path = folder.WriteWells("wells.shp");
        File.WriteAllText(
            folder["wells.prj"],
            $"\r\n{File.ReadAllText(folder["wells.prj"])}\r\n",
            Encoding.GetEncoding(encoding)
        );
        using var source = VectorSource.Open(path);
        Assert.That(source.PointLayer(null).Crs?.Code, Is.EqualTo("EPSG:25832"));
    }

    [Test]
    public void CutOffProjectionFileIsNotTakenForNoCrs()
    {
        using var folder = new ScratchFolder();
        string path = folder.WriteWells("wells.shp");
        SampleLayers.CutOff(folder["wells.prj"], 100);
        using var source = VectorSource.Open(path);
        Assert.That(
            Messages.OfRefusal(() => _ = source.PointLayer(null).Crs),
            Does.Contain(".prj").And.Contain("--input-crs")
        );
    }
}
