using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Cli.Tests.Library;

/// <summary>The library must give the maps of the command line, whose own tests hold them against gstat.</summary>
public class RasterJobTests : CommandTest
{
    private static readonly Kriging Given = new()
    {
        Model = VariogramModel.Parse("nugget(18) + gaussian(psill=346, range=1890)"),
    };

    [Test]
    public void TheDefaultsAreThoseOfGrid()
    {
        var shares = new Shares();
        var result = new RasterJob(SampleFile, "height").Write(Folder["job.tif"], shares);

        var ran = Run($"grid {Sample} -o {{grid.tif}} --json");
        Assert.That(Raster("job.tif"), Is.EqualTo(Raster("grid.tif")));
        Assert.That(Raster("job_variance.tif"), Is.EqualTo(Raster("grid_variance.tif")));
        Assert.That(result.Outputs, Is.EqualTo(new[] { Folder["job.tif"], Folder["job_variance.tif"] }));
        Assert.That($"{((Kriging)result.Surface.Interpolator).Model}", Is.EqualTo($"{ran.Json.GetProperty("model")}"));
        shares.AssertTheyRoseToOne(leastSteps: 10);
    }

    [Test]
    [SetCulture("sv-SE")]
    public void EachPropertyIsItsOptionInAnyCulture([Values("tif", "nc", "asc", "gpkg")] string format)
    {
        var table = Folder.Write(
            "points.csv",
            "a,b,v,kind\n-3.1,50,-1.5,1\n-3,50.1,2,1\n-2.9,50,3,1\n-3,49.9,4,1\n-3,50,-99,1\n-3,50.05,70,2\n"
        );
        var result = new RasterJob(table, "v")
        {
            Where = "kind < 1.5",
            X = "a",
            Y = "b",
            Missing = [-99],
            InputCrs = "EPSG:4326",
            Crs = "EPSG:32630",
            Method = Given,
            Block = 2,
            CellSize = 1250.5,
            Extent = (490000.5, 5520000, 510000, 5550000.25),
            Mask = "convex-hull",
        }.Write(Folder[$"job.{format}"]);

        Run(
            $"grid {{points.csv}} --value v --where 'kind < 1.5' --x a --y b --missing -99 --input-crs EPSG:4326 "
                + $"--crs EPSG:32630 {Model} --block 2 --cell-size 1250.5 --extent 490000.5 5520000 510000 5550000.25 "
                + "--mask convex-hull -o {grid.tif}"
        );
        var (ours, theirs) = (GdalTools.Info(result.Outputs[0]), GdalTools.Info(Folder["grid.tif"]));
        Assert.That(Raster($"job.{format}"), Is.EqualTo(Raster("grid.tif")).And.Some.NaN.And.Some.Positive);
        Assert.That($"{ours.GetProperty("geoTransform")}", Is.EqualTo($"{theirs.GetProperty("geoTransform")}"));
    }

    [Test]
    public void AMethodWithNoVarianceWritesOneRasterAndWarningsAreHeard()
    {
        Run($"grid {Sample} --method nearest --cell-size 2000 -o {{like.tif}}");
        MakeLayer("points.gpkg", Five, "-nln", "first");
        MakeLayer("points.gpkg", "x,y,v\n645000,6140000,7\n", "-update", "-nln", "second");
        var result = new RasterJob(Folder["points.gpkg"], "v")
        {
            Layer = "second",
            Method = new NearestNeighbour(),
            Like = Folder["like.tif"],
        }.Write(Folder["job.tif"]);

        Assert.That(result.Outputs, Is.EqualTo(new[] { Folder["job.tif"] }));
        Assert.That(Raster("job.tif"), Has.Length.EqualTo(Raster("like.tif").Length).And.All.EqualTo(7));
        Assert.That(result.Warnings, Has.Some.Contains("CRS"));
    }

    [Test]
    public void ACancelledOrRefusedCallKeepsTheOldFile()
    {
        var old = Folder.Write("map.tif", "old");
        using var source = new CancellationTokenSource();
        var job = new RasterJob(SampleFile, "height") { Method = Given, Overwrite = true };

        Assert.Throws<OperationCanceledException>(() => job.Write(old, new Shares(source), source.Token));
        Assert.That(() => new RasterJob(SampleFile, "height").Write(old), Throws.TypeOf<InputException>());
        Assert.That((File.ReadAllText(old), Folder.Files.Length), Is.EqualTo(("old", 1)));
    }

    [Test]
    public void SettingsThatWouldBeIgnoredAreRefused()
    {
        var blocks = Given with
        {
            Block = new() { Width = 5, Height = 5 },
        };
        Assert.That(Refusal(new(SampleFile, "height") { Method = blocks }), Does.Contain("Kriging.Block"));
        var flat = new RasterJob(SampleFile, "height") { Method = new TrendSurface(), Block = 2 };
        Assert.That(Refusal(flat), Does.Contain("kriging only"));

        string Refusal(RasterJob job) => Assert.Throws<InputException>(() => job.Write(Folder["map.tif"]))!.Message;
    }
}
