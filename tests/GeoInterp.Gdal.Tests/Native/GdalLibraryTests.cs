namespace GeoInterp.Gdal.Tests;

internal sealed class GdalLibraryTests
{
    [Test]
    public void VersionIsThatOfTheInstalledTools()
    {
        GdalLibrary.Preload();
        Assert.That(GdalTools.Run("gdalinfo", "--version"), Does.StartWith($"GDAL {GdalLibrary.Version}"));
    }

    [Test]
    public void MissingLibrarySaysWhatToInstall() =>
        Assert.That(
            Messages.OfFailure(() => GdalLocator.Load(null, ["libgdal.so.0"])),
            Does.Contain("apt-get install").And.Contain("GEOINTERP_GDAL")
        );

    [TestCase("absent.so", "does not exist")]
    [TestCase("text.so", "holds no GDAL")]
    [TestCase("", "holds no GDAL")]
    public void WrongSettingFailsAlthoughGdalIsInstalled(string name, string cause)
    {
        using var folder = new ScratchFolder();
        folder.Write("text.so", "not a library");
        Assert.That(
            Messages.OfFailure(() => GdalLocator.Load(folder[name], GdalLocator.UsualPlaces())),
            Does.Contain("GEOINTERP_GDAL").And.Contain(folder[name]).And.Contain(cause)
        );
    }

    [Test]
    public void ALibraryThatTheSystemRefusesComesWithItsReason([Values] bool isConfigured)
    {
        using var folder = new ScratchFolder();
        folder.Write("libgdal.so", "not a library");
        string path = folder["libgdal.so"];
        Assert.That(
            Messages.OfFailure(() => GdalLocator.Load(isConfigured ? path : null, ["libgdal.so.0", path])),
            Does.Contain($"The system says: {path}: file too short.")
        );
    }

    [TestCase("/lib/libstdc++.so.6: version `CXXABI_1.3.15' not found (required by /conda/lib/libgdal.so.38)")]
    [TestCase("/lib/libssl.so.3: version `OPENSSL_3.2.0' not found (required by /conda/lib/./libcurl.so.4)")]
    public void TooOldALibraryOfTheSystemHasARemedy(string refusal) =>
        Assert.That(
            GdalLocator.Remedy("/conda/lib/libgdal.so", refusal),
            Does.Contain("LD_LIBRARY_PATH set to '/conda/lib'")
        );

    [Test]
    public void SettingMayNameTheLibraryOrItsFolder()
    {
        nint usual = GdalLocator.Load(null, GdalLocator.UsualPlaces());
        using var process = System.Diagnostics.Process.GetCurrentProcess();
        string path = process
            .Modules.Cast<System.Diagnostics.ProcessModule>()
            .First(module => module.ModuleName.StartsWith("libgdal.", StringComparison.Ordinal))
            .FileName;
        Assert.That(GdalLocator.Load(path, []), Is.EqualTo(usual));
        Assert.That(GdalLocator.Load(Path.GetDirectoryName(path), []), Is.EqualTo(usual));
    }

    [Test]
    public void ScopeKeepsItsErrorsAndOptionsToItself()
    {
        using var outer = GdalScope.Enter().With("GEOINTERP_TEST", "outer");
        using (var inner = GdalScope.Enter().With("GEOINTERP_TEST", "inner"))
        {
            using var dataset = GdalApi.GDALOpenEx("absent.tif", OpenModes.ReportErrors, null, null, 0);
            Assert.That(inner.Error, Does.Contain("absent.tif"));
        }

        Assert.That(outer.Error, Is.Null);
        Assert.That(NativeText.Read(CplApi.CPLGetThreadLocalConfigOption("GEOINTERP_TEST", null)), Is.EqualTo("outer"));
    }
}
