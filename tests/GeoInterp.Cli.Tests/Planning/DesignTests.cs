namespace GeoInterp.Cli.Tests.Planning;

public class DesignTests : CommandTest
{
    private const string Spherical = "--model 'nugget(1) + spherical(psill=9, range=6)'";
    private const string Square = "--extent 0 0 10 10 --cell-size 0.5";

    /// <summary>A square with a hole.</summary>
    private const string Frame = "WKT,id\n\"POLYGON((0 0,10 0,10 10,0 10,0 0),(3 3,7 3,7 7,3 7,3 3))\",1\n";

    [TestCase(Spherical)]
    [TestCase(Spherical + " --method simple --mean 4")]
    [TestCase(Spherical + " --trend 1")]
    [TestCase(Spherical + " --drift {drift.tif}")]
    [TestCase(Spherical + " --max-neighbours 6")]
    [TestCase("--model 'error(2) + power(slope=1, exponent=1.3, azimuth=40, ratio=0.4)'")]
    [TestCase("--model 'nugget(1) + exponential(psill=9, range=600000)' --input-crs EPSG:4326", true)]
    public void ThePredictedVarianceIsThatOfAMapOfAllSites(string kriging, bool isOnGlobe = false)
    {
        Folder.Write("in.csv", Five);
        Run($"grid {{in.csv}} --value v --method idw {Square} -o {{drift.tif}}");
        var ran = Run(
            $"design {{in.csv}} {kriging} {Square} --sites 6 -o {{new.csv}} --variance {{v.tif}} --type float64 --json"
        );
        var sites = ReadCsv(Folder["new.csv"]);
        Folder.Write("all.csv", Five + string.Concat(sites["x"].Zip(sites["y"], (x, y) => $"{x},{y},4\n")));
        Grid($"{{all.csv}} --value v {kriging} {Square}");

        var map = Raster("grid_variance.tif");
        var weights = map.Select((_, cell) => isOnGlobe ? GroundOfCell(9.75 - (0.5 * (cell / 20))) : 1).ToArray();
        var mean = map.Zip(weights, (variance, weight) => variance * weight).Sum() / weights.Sum();
        Assert.That(Raster("v.tif"), Is.EqualTo(map).Within(1e-6).Percent);
        Assert.That(
            new[] { Column("new.csv", "mean_variance")[^1], ran.Number("after.mean_variance") },
            Is.All.EqualTo(mean).Within(1e-6).Percent
        );
        Assert.That(
            new[] { Column("new.csv", "max_variance")[^1], ran.Number("after.max_variance") },
            Is.All.EqualTo(map.Max()).Within(1e-6).Percent
        );
        Assert.That(ran.Number("before.mean_variance"), Is.GreaterThan(mean));

        static double GroundOfCell(double latitude) =>
            double.CosPi(latitude / 180) / Math.Pow(1 - (0.00669438 * Math.Pow(double.SinPi(latitude / 180), 2)), 2);
    }

    [Test]
    public void PlannedSitesCountLikeSamples()
    {
        Folder.Write("in.csv", Five);
        Folder.Write("planned.csv", "name,x,y\nA,1,9\nB,2,2\nC,9,1\n");
        var ran = Run(
            $"design {{in.csv}} {Spherical} {Square} --planned {{planned.csv}} -o {{out.csv}} --variance {{v.tif}} "
                + "--type float64"
        );
        Folder.Write("all.csv", Five + "1,9,0\n9,1,0\n");
        Grid($"{{all.csv}} --value v {Spherical} {Square}");
        Assert.That(Raster("v.tif"), Is.EqualTo(Raster("grid_variance.tif")).Within(1e-9));
        Assert.That(ReadCsv(Folder["out.csv"])["name"], Is.EqualTo(new[] { "A", "C" }));
        Assert.That(ran.Error, Does.Contain("1 at a place that has a site"));
    }

    [Test]
    public void SitesAndTheirClosePairsStayInTheMask()
    {
        MakeLayer("mask.gpkg", Frame, "-a_srs", "EPSG:25832");
        var ran = Run(
            $"design {Spherical} --mask {{mask.gpkg}} --cell-size 0.25 --sites 20 --close-pairs 0.2 --pair-distance "
                + $"0.4 -o {{new.csv}} --json"
        );
        var (sites, gaps) = (
            Column("new.csv", "x").Zip(Column("new.csv", "y")).ToArray(),
            Column("new.csv", "pair_distance")
        );
        var nearest = sites[16..]
            .Select(close =>
                sites[..16].Min(site => double.Hypot(site.First - close.First, site.Second - close.Second))
            );
        Assert.That(
            sites.Select(site => Math.Max(Math.Abs(site.First - 5), Math.Abs(site.Second - 5))),
            Is.All.InRange(2, 5)
        );
        Assert.That(gaps[..16], Is.All.NaN);
        Assert.That(nearest.Concat(gaps[16..]).ToArray(), Has.Length.EqualTo(8).And.All.EqualTo(0.4).Within(1e-9));
        Assert.That(ran.Json.GetProperty("crs").GetString(), Is.EqualTo("EPSG:25832"));
    }

    [Test]
    public void CandidatesKeepTheirFields()
    {
        Folder.Write("in.csv", "x,y\n2,5\n");
        Folder.Write("roads.csv", "road,x,y\ntaken,2,5\nnear,2.2,5\nlost,,\nfar,7.5,5\noutside,30,5\n");
        Run(
            $"design {{in.csv}} {Spherical} {Square} --candidates {{roads.csv}} --sites 2 --close-pairs 0.5 -o "
                + $"{{new.csv}}"
        );
        Assert.That(ReadCsv(Folder["new.csv"])["road"], Is.EqualTo(new[] { "far", "near" }));
    }

    [Test]
    public void AGridOfSitesMeetsItsTargetAwayFromTheEdge([Values("square", "triangular")] string pattern)
    {
        var ran = Run(
            $"design {Spherical} --target-error 1.9 --pattern {pattern} --extent 0 0 20 20 --cell-size 0.2 -o "
                + $"{{new.csv}} --variance {{v.tif}} --json"
        );
        var (x, y) = (Column("new.csv", "x"), Column("new.csv", "y"));
        var inner = Raster("v.tif").Where((_, cell) => cell / 100 is >= 30 and < 70 && cell % 100 is >= 30 and < 70);
        var nearest = x.Select(
            (_, a) => Enumerable.Range(0, x.Length).Where(b => b != a).Min(b => double.Hypot(x[a] - x[b], y[a] - y[b]))
        );
        Assert.That(nearest, Is.All.EqualTo(ran.Number($"{pattern}_spacing")).Within(1e-9));
        Assert.That(Math.Sqrt(inner.Max()), Is.InRange(1.89, 1.9001));
    }

    [Test]
    public void BlocksThatReachBeyondADriftAreLeftOut()
    {
        Folder.Write("in.csv", Five);
        Run($"grid {{in.csv}} --value v --method idw {Square} -o {{drift.tif}}");
        var ran = Run(
            $"design {Spherical} {Square} --drift {{drift.tif}} --target-error 1.5 --block-size 2 --block 2 --variance "
                + $"{{v.tif}} --type float64 --json"
        );
        var map = Array.FindAll(Raster("v.tif"), double.IsFinite);
        Assert.That(new[] { ran.Number("cells"), map.Length }, Is.All.EqualTo(18 * 18));
        Assert.That(ran.Number("after.mean_variance"), Is.EqualTo(map.Average()).Within(1e-9));
    }

    [Test]
    public void SaysWhenAnySpacingWillDo() =>
        Assert.That(Run($"design {Spherical} --target-error 4").Output, Does.Contain("any spacing will do"));

    [Test]
    public void UnderATransformTheVarianceIsThatOfItsScale()
    {
        Folder.Write("in.csv", Five);
        var ran = Run($"design {{in.csv}} --value v --transform log {Spherical} {Square} --json");
        Assert.That(ran.Error, Does.Contain("on the scale of --transform log"));
        Assert.That(
            ran.Number("after.mean_variance"),
            Is.EqualTo(Run($"design {{in.csv}} {Spherical} {Square} --json").Number("after.mean_variance"))
        );
    }

    [Test]
    public void ASavedJobGivesTheSameSitesAndReport()
    {
        Folder.Write("planned.csv", Five);
        Run(
            $"design {Spherical} {Square} --planned {{planned.csv}} --sites 3 -o {{new.csv}} --report {{page.html}} "
                + $"--save-job {{job.toml}} --threads 1"
        );
        var first = File.ReadAllText(Folder["new.csv"]);
        File.Delete(Folder["new.csv"]);
        Run("run {job.toml} --threads 3");
        Assert.That(File.ReadAllText(Folder["new.csv"]), Is.EqualTo(first));
        Assert.That(File.ReadAllText(Folder["job.toml"]), Does.Contain("planned = \"planned.csv\""));
        Assert.That(
            File.ReadAllText(Folder["page.html"]),
            Does.Contain("plot-variance-planned")
                .And.Contain("plot-variance-after")
                .And.Contain("plot-variance-by-site")
                .And.Not.Contain("class=\"omissions\"")
        );
    }

    [TestCase("{in.csv} -o {new.csv}", "--model must give every parameter")]
    [TestCase("{in.csv} --model 'nugget(0)' -o {new.csv}", "no variance")]
    [TestCase("{in.csv} --model 'linear(slope=1)' --mean 0 -o {new.csv}", "needs a model with a sill")]
    public void RefusesAModelThatCannotServe(string options, string message)
    {
        Folder.Write("in.csv", Five);
        Refuses($"design {options}", message);
    }

    [TestCase("-o {new.csv}", "give the area")]
    [TestCase(Square, "There are no sites")]
    [TestCase("{in.csv} --sites 3", "--output")]
    [TestCase("{in.csv} --sites 0 -o {new.csv}", "from 1 to 10000")]
    [TestCase("{in.csv} --sites 500 " + Square + " -o {new.csv}", "smaller --cell-size")]
    [TestCase(Square + " --sites 6 --candidates {in.csv} -o {new.csv}", "only 5 candidates")]
    [TestCase("{in.csv} --candidates {in.csv} -o {new.csv}", "No point of")]
    [TestCase(Square + " --sites 2 --trend 1 -o {new.csv}", "3 terms")]
    [TestCase("{in.csv} --trend 2 --variance {v.tif}", "cannot fix the 6 terms")]
    [TestCase("{in.csv} --criterion median -o {new.csv}", "mean or max")]
    [TestCase("{in.csv} --close-pairs 10 -o {new.csv}", "from 0 to 0.5")]
    [TestCase("{in.csv} --close-pairs 0.01 -o {new.csv}", "makes no pair")]
    [TestCase("{in.csv} --close-pairs 0.2 --pair-distance 99 -o {new.csv}", "Lower --pair-distance")]
    [TestCase("{in.csv} --pair-distance 1 -o {new.csv}", "--close-pairs")]
    [TestCase("{in.csv} --transform log -o {new.csv}", "--value")]
    [TestCase("{in.csv} --drift v -o {new.csv}", "raster")]
    [TestCase("{in.csv} --method idw -o {new.csv}", "ordinary, simple or universal")]
    [TestCase("--extent 0 0 10 10 --cell-size 0.001 -o {new.csv}", "--cell-size 0.01.")]
    [TestCase("--target-error 0.9", "The nugget alone leaves a standard error of 1 ")]
    [TestCase("--target-error 0", "above 0")]
    [TestCase("--target-error 4 " + Square + " -o {new.csv}", "Any spacing meets")]
    [TestCase("--target-error 1.2 --extent 0 0 1000 1000 -o {new.csv}", "Give --target-error 1.")]
    [TestCase("--target-error 2 --sites 4", "--sites does not apply")]
    [TestCase("--target-error 2 --pattern square", "--pattern does not apply")]
    [TestCase("--target-error 2 --max-neighbours 8", "The window applies")]
    public void RefusesWhatCannotBeDesigned(string options, string message)
    {
        Folder.Write("in.csv", Five);
        Refuses($"design {options} {Spherical}", message);
    }
}
