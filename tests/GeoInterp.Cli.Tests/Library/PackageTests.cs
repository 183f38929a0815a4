using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using GeoInterp.Jobs;

namespace GeoInterp.Cli.Tests.Library;

/// <summary>Packs and installs the product, and follows the manual with it.</summary>
[Category("Package")]
public partial class PackageTests : CommandTest
{
    private static readonly string Feed = Repository.File("artifacts/package/release");
    private static readonly ScratchFolder Tool = new();

    [OneTimeSetUp]
    public static void PackAndInstall()
    {
        Shell(Repository.Root, $"rm -rf '{Feed}' && dotnet pack --disable-build-servers -v q -p:RunAnalyzers=false");
        Shell(Tool.Root, $"dotnet tool install GeoInterp.Cli --tool-path . --source '{Feed}'");
    }

    [OneTimeTearDown]
    public static void Uninstall() => Tool.Dispose();

    [SetUp]
    public void CopySamples() =>
        Shell(Folder.Root, $"cp -r '{Repository.File("data")}' . && cp data/slagelse-sample/heights.gpkg .");

    [Test]
    public void TheToolIsCompiledAheadOfTime()
    {
        var assembly = Directory.GetFiles(Tool.Root, "GeoInterp.Algorithms.dll", SearchOption.AllDirectories).Single();
        using var image = new PEReader(File.OpenRead(assembly));
        Assert.That(image.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size, Is.Positive);
    }

    [Test]
    public void TheReadmesMapIsGstats()
    {
        var commands = Blocks("README.md", "sh").Where(block => block.Contains("geointerp grid"));
        Shell(Folder.Root, string.Concat(commands).Replace("tools/geointerp", "geointerp"));

        var gstat = ReadCsv(Repository.File("tests/GeoInterp.Cli.Tests/Fixtures/classic.csv"));
        Assert.That(Raster("height.tif"), Is.EqualTo(Numbers(gstat["estimate"])).Within(1e-4));
        Assert.That(Raster("height_variance.tif"), Is.EqualTo(Numbers(gstat["variance"])).Within(1e-4));
    }

    [TestCase("docs/tutorial.md")]
    [TestCase("docs/coming-from.md")]
    public void ThePagesCommandsRunAndPrintWhatItShows(string page)
    {
        var printed = Shell(Folder.Root, string.Concat(Blocks(page, "sh")));
        Assert.That(printed, Does.Contain("Wrote"));
        var shown = Blocks(page, "text").SelectMany(block => block.Split('\n'));
        Assert.That(shown.Where(line => !printed.Contains(line.TrimEnd('…'))), Is.Empty, printed);
    }

    /// <summary>A comment after a line that prints is what it prints.</summary>
    [Test]
    public void TheManualsCodeRunsAgainstThePackages()
    {
        string[] pages = ["README.md", "src/README.md", "docs/library.md"];
        var code = string.Concat(pages.SelectMany(page => Blocks(page, "csharp")).Select(block => $"{{\n{block}}}\n"));
        var usings = Using().Matches(code).Select(match => match.Value).Distinct();
        Folder.Write("Program.cs", string.Concat(usings) + Using().Replace(code, ""));
        Folder.Write(
            "Example.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="GeoInterp.Jobs" Version="{JobContext.Version}" /></ItemGroup>
            </Project>
            """
        );

        Restore("Example.csproj");
        var printed = Shell(Folder.Root, "LC_ALL=C dotnet run --no-restore --disable-build-servers");
        var promised = Printing().Matches(code).Select(match => match.Groups[1].Value);
        Assert.That(promised, Is.Not.Empty.And.SubsetOf(printed.Split('\n')));
    }

    [Test]
    public void TheSamplesRunAgainstThePackagesAndAgreeWithTheCommandLine()
    {
        const string Soil = "{data/valley-sample/soil.gpkg}";
        const string Parcels = "{data/valley-sample/parcels.geojson}";
        Shell(Folder.Root, $"cp -r '{Repository.File("samples")}' . && rm -rf samples/artifacts");
        Restore("samples/Samples.slnx");
        Shell(Folder.Root, "dotnet build samples/Samples.slnx --no-restore --disable-build-servers -v q");

        var fitted = RunSample("FitVariogram");
        var byLags = Run($"variogram {Sample} --lag-size 400 --lags 10 --model 'nugget + gaussian' --fit wls --json");
        var byLikelihood = Run($"variogram {Sample} --model 'nugget + gaussian' --json");
        Assert.That(fitted, Does.Contain($"By least squares: {byLags.Json.GetProperty("model")}\n"));
        Assert.That(fitted, Does.Contain($"By likelihood: {byLikelihood.Json.GetProperty("model")}\n"));

        RunSample("DriftMap");
        var head = Grid(
            $"{Soil} --value head --drift {{data/valley-sample/elevation.tif}} --mask {Parcels} --cell-size 20"
        );
        Assert.That(Raster("head.tif"), Is.EqualTo(head).Within(1e-9));
        Assert.That(Raster("head_variance.tif"), Is.EqualTo(Raster("grid_variance.tif")).Within(1e-9));

        Folder.Write("means.csv", RunSample("ParcelMeans"));
        var scan = $"conductivity={Folder["data/valley-sample/scan.gpkg"]}";
        Run(
            $"predict {Soil} --value clay --crs EPSG:4326 --covariable '{scan}' --max-neighbours 16 --at {Parcels} -o "
                + "{out.csv}"
        );
        Assert.That(Column("means.csv", "estimate"), Is.EqualTo(Column("out.csv", "estimate")).Within(1e-4));
        Assert.That(Column("means.csv", "variance"), Is.EqualTo(Column("out.csv", "variance")).Within(1e-4));

        Assert.That(RunSample("Exceedance"), Does.Match(@"\d+ to \d+ ha exceed 150"));
        Run(
            $"simulate {Soil} --value zinc --transform normal-score --cell-size 100 --realisations 100 --seed 1 "
                + "--summaries --threshold 150 -o {zinc.tif}"
        );
        Assert.That(Raster("zinc_above.tif"), Is.EqualTo(Raster("zinc_probability.tif")).Within(1e-6));

        string RunSample(string name) =>
            Shell(Folder.Root, $"LC_ALL=C dotnet samples/artifacts/bin/{name}/debug/{name}.dll");
    }

    [Test]
    public void ALibraryHasItsDocumentationAndSymbols([Values("Algorithms", "Gdal", "Tables", "Jobs")] string name)
    {
        var (file, stem) = ($"lib/net10.0/GeoInterp.{name}", $"{Feed}/GeoInterp.{name}.{JobContext.Version}");
        using ZipArchive package = ZipFile.OpenRead($"{stem}.nupkg"),
            symbols = ZipFile.OpenRead($"{stem}.snupkg");
        Assert.That(
            package.Entries.Concat(symbols.Entries).Select(entry => entry.FullName),
            Is.SupersetOf(new[] { $"{file}.dll", $"{file}.xml", $"{file}.pdb", "README.md" })
        );

        using var manifest = new StreamReader(package.GetEntry($"GeoInterp.{name}.nuspec")!.Open());
        var own = manifest.ReadToEnd().Split('\n').Where(line => line.Contains("<dependency id=\"GeoInterp."));
        Assert.That(own, Has.All.Contains($"\"[{JobContext.Version}]\""));
    }

    /// <summary>Restores to a folder of its own, as the user's would keep an older build of this version.</summary>
    private void Restore(string project) =>
        Shell(
            Folder.Root,
            $"""
            cached=$(dotnet nuget locals global-packages --list | cut -d' ' -f2-)
            dotnet restore {project} --packages .packages --source '{Feed}' --source "$cached" -p:NuGetAudit=false
            """
        );

    private static IEnumerable<string> Blocks(string page, string language) =>
        Regex
            .Matches(File.ReadAllText(Repository.File(page)), $"```{language}\n(.*?)```", RegexOptions.Singleline)
            .Select(match => match.Groups[1].Value);

    private static string Shell(string folder, string script) =>
        GdalTools.Run("bash", "-ec", $"cd '{folder}'; PATH='{Tool.Root}':$PATH\n{script}");

    [GeneratedRegex(@"^using [\w.]+;\n", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex(@"Console\.WriteLine.*; +// (.*)")]
    private static partial Regex Printing();
}
