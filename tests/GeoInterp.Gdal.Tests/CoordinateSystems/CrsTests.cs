namespace GeoInterp.Gdal.Tests;

internal sealed class CrsTests
{
    [Test]
    public void ProjectedCrsHasItsRegisteredProperties()
    {
        var crs = Crs.Parse("epsg:25832");
        Assert.That((crs.Name, crs.Code), Is.EqualTo(("ETRS89 / UTM zone 32N", "EPSG:25832")));
        Assert.That((crs.IsGeographic, crs.UnitName, crs.MetresPerUnit), Is.EqualTo((false, "metre", 1.0)));
        Assert.That((crs.SemiMajorAxis, crs.InverseFlattening), Is.EqualTo((6378137.0, 298.257222101)));
    }

    [Test]
    public void FeetAreNamedAndMeasured()
    {
        var crs = Crs.Parse("2263");
        Assert.That(crs.UnitName, Is.EqualTo("US survey foot"));
        Assert.That(crs.MetresPerUnit, Is.EqualTo(1200.0 / 3937).Within(1e-14));
    }

    [Test]
    public void GradsAreToldFromDegrees()
    {
        var wgs84 = Crs.Wgs84;
        Assert.That((wgs84.IsGeographic, wgs84.UnitName, wgs84.DegreesPerUnit), Is.EqualTo((true, "degree", 1.0)));
        Assert.That(Crs.Parse("EPSG:4807").DegreesPerUnit, Is.EqualTo(0.9).Within(1e-12));
    }

    [TestCase("EPSG:25832")]
    [TestCase("EPSG:4326")]
    [TestCase("EPSG:3035")]
    [TestCase("EPSG:2263")]
    [TestCase("EPSG:28992")]
    [TestCase("EPSG:31467")]
    [TestCase("EPSG:3857")]
    public void EsriDefinitionInAFileGetsItsCode(string code)
    {
        using var folder = new ScratchFolder();
        Assert.That(Crs.Parse(folder.Write("a.prj", Definition(code, "wkt_esri"))).Code, Is.EqualTo(code));
    }

    [TestCase("wkt_esri")]
    [TestCase("wkt1")]
    [TestCase("wkt2")]
    public void EditedDefinitionLosesItsCode(string format)
    {
        var edited = Crs.Parse(Definition("EPSG:25832", format).Replace("500000", "400000"));
        Assert.That(edited.Code, Is.Null);
        Assert.That(edited.IsSame(Crs.Parse("EPSG:25832")), Is.False);
    }

    [TestCase("EPSG:4326", "OGC:CRS84", true)]
    [TestCase("EPSG:4326", "EPSG:4979", true)]
    [TestCase("EPSG:25832", "EPSG:25832+5799", true)]
    [TestCase("EPSG:25832", "EPSG:3044", true)]
    [TestCase("EPSG:32632", "+proj=utm +zone=32 +datum=WGS84", true)]
    [TestCase("EPSG:25832", "EPSG:25833", false)]
    [TestCase("EPSG:25832", "EPSG:23032", false)]
    [TestCase("EPSG:28355", "EPSG:7855", false)]
    [TestCase("EPSG:5513", "EPSG:5514", false)]
    [TestCase("EPSG:4326", "EPSG:3857", false)]
    public void ComparesByMeaning(string first, string second, bool same)
    {
        Assert.That(Crs.Parse(first).IsSame(Crs.Parse(second)), Is.EqualTo(same));
        Assert.That(Crs.Parse(second).IsSame(Crs.Parse(first)), Is.EqualTo(same));
    }

    [TestCase("EPSG:3857", true)]
    [TestCase("EPSG:900913", true)]
    [TestCase("ESRI:102100", true)]
    [TestCase("EPSG:3785", true)]
    [TestCase("+proj=webmerc +datum=WGS84", true)]
    [TestCase("EPSG:3395", false)]
    [TestCase("EPSG:4326", false)]
    public void KnowsWebMercator(string definition, bool expected) =>
        Assert.That(Crs.Parse(definition).IsWebMercator, Is.EqualTo(expected));

    [TestCase("", "neither a definition nor an existing file")]
    [TestCase("utm", "neither a definition nor an existing file")]
    [TestCase("absent.prj", "neither a definition nor an existing file")]
    [TestCase("EPSG:999999", "not valid")]
    [TestCase("PROJCS[\"cut off\",", "not valid")]
    [TestCase("+proj=nonesuch", "not valid")]
    [TestCase("EPSG:4978", "no map coordinates")]
    [TestCase("EPSG:5799", "no map coordinates")]
    public void RefusesWithTheCauseAndAnExample(string text, string cause) =>
        Assert.That(Messages.OfRefusal(() => Crs.Parse(text)), Does.Contain(cause).And.Contain("EPSG:25832"));

    [Test]
    public void NeverFetchesAUrl()
    {
        using var server = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        server.Start();
        string url = $"http://{server.LocalEndpoint}/a.prj";
        foreach (string text in new[] { url, "ESRI::" + url, "/vsicurl/" + url })
        {
            Assert.That(Messages.OfRefusal(() => Crs.Parse(text)), Does.Contain("neither a definition"));
        }

        Assert.That(server.Pending(), Is.False);
    }

    [Test]
    public void OutlivesItsThreadAndIsSharedByOthers()
    {
        Crs? made = null;
        var maker = new Thread(() => made = Crs.Parse("EPSG:32632"));
        maker.Start();
        maker.Join();
        var other = Crs.Parse("EPSG:32632+5773");
        Assert.That(Enumerable.Range(0, 64).AsParallel().Count(_ => made!.IsSame(other)), Is.EqualTo(64));
    }

    private static string Definition(string code, string format) =>
        GdalTools.Run("gdalsrsinfo", "--single-line", "-o", format, code);
}
