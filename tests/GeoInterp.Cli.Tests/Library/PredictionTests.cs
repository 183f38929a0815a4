using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Jobs;
using NetTopologySuite.Geometries;

namespace GeoInterp.Cli.Tests.Library;

public class PredictionTests : LibraryTest
{
    [Test]
    public void ADriftRasterMatchesGstat()
    {
        using var height = RasterReader.Open(Folder["height.asc"]);
        var surface = (Given with { Drifts = ["height"] }).Fit(Measured().With("height", height));
        AssertGridIsGstats("drift-raster", surface);
        Assert.That(surface.Warnings, Has.One.Contains("Only one of the samples and the raster"));
    }

    [Test]
    public void DriftFunctionsMatchGstatsTrend()
    {
        var samples = Measured().With("east", (x, _) => x - 500_000).With("north", (_, y) => y - 6_000_000);
        AssertGridIsGstats("universal-1", (Given with { Drifts = ["east", "north"] }).Fit(samples));
    }

    [Test]
    public void ACovariableMatchesGstat()
    {
        var samples = Measured().With("copper", Measured("copper", "others.csv"));
        var surface = (Global with { Model = Joint, Covariables = ["copper"] }).Fit(samples);
        AssertGridIsGstats("co-ordinary-other-all-all", surface);
        var means = surface.PredictPolygons(Shapes("squares.geojson"));
        Assert.That(means.Estimates, Is.EqualTo(Gstat("squares-co", "estimate")).Within(0.02));
    }

    [Test]
    public void ARasterAsACovariableIsCollocated()
    {
        using var height = RasterReader.Open(Folder["height.asc"]);
        var samples = Measured().With("height", Measured("height")).With("height", height);
        AssertGridIsGstats("collocated", (Global with { Model = Joint, Covariables = ["height"] }).Fit(samples));
    }

    [Test]
    public void ABoxCoxPowerOfZeroIsGstatsLognormalKriging()
    {
        var model = VariogramModel.Parse("nugget(0.0625) + spherical(psill=0.5625, range=350)");
        var kriging = Given with { Model = model, Transform = Transform.BoxCox, Lambda = 0 };
        AssertGridIsGstats("lognormal", kriging.Fit(Measured("gold")));
    }

    [Test]
    public void DeclusteringIsThatOfTheCommandLine()
    {
        var kriging = new Kriging
        {
            Transform = Transform.NormalScore,
            Decluster = 200,
            Window = Given.Window,
        };
        var surface = kriging.Fit(Measured("gold"));
        var expected = Predict($"{Survey} --value gold --transform normal-score --decluster 200 --max-neighbours 16");
        Assert.That(surface.PredictGrid(Targets).Estimate.Values, Is.EqualTo(expected).Within(Tolerance));
        Assert.That(((Kriging)surface.Interpolator).Decluster, Is.EqualTo(200));
    }

    [Test]
    public void PolygonsComeNearGstatsFineLatticeAndEqualTheCommandLines()
    {
        var means = Global.Fit(Measured()).PredictPolygons([.. Shapes("parcels.geojson"), Polygon.Empty]);
        var variances = Gstat("parcels", "variance");
        Assert.That(means.Variances.SkipLast(1), Is.EqualTo(variances).Within(1).Percent);
        Assert.That(
            means.Estimates.SkipLast(1),
            Is.EqualTo(Gstat("parcels", "estimate")).Within(Math.Sqrt(variances.Min()) / 100)
        );
        var expected = Predict($"{Zinc} {ZincModel} --max-neighbours all", "{parcels.geojson}");
        Assert.That(means.Estimates, Is.EqualTo(expected.Append(double.NaN)).Within(Tolerance));
    }

    [Test]
    public void AMultipolygonAsTheListGivesAMeanForEachPart()
    {
        var parts = Shapes("squares.geojson").Cast<Polygon>().ToArray();
        var surface = Given.Fit(Measured());
        Assert.That(
            surface.PredictPolygons(new MultiPolygon(parts)).Estimates,
            Is.EqualTo(surface.PredictPolygons(parts).Estimates)
        );
    }

    [Test]
    public void AMaskedGridOfSeveralTilesIsThatOfTheCommandLine()
    {
        var mask = new GeometryCollection(Shapes("parcels.geojson"));
        var map = Given.Fit(Measured()).PredictGrid(mask.CoveringGrid(2), mask);
        var expected = Grid($"{Zinc} {ZincModel} --max-neighbours 16 --mask {{parcels.geojson}} --cell-size 2");
        using var written = RasterReader.Open(Folder["grid.tif"]);
        Assert.That(map.Estimate.Grid, Is.EqualTo(written.ReadGrid()));
        Assert.That(map.Estimate.Grid.Columns, Is.GreaterThan(256));
        Assert.That(map.Estimate.Values.SequenceEqual(expected));
        Assert.That(expected, Has.Some.NaN);
    }

    [Test]
    public void LongitudeAndLatitudeGiveTheCommandLinesMap()
    {
        var samples = VectorReader.ReadPoints(SampleFile, crs: "EPSG:4326").ToSamples("height");
        var kriging = Given with { Model = VariogramModel.Parse("nugget(18) + gaussian(psill=346, range=1890)") };
        var map = kriging.Fit(samples).PredictGrid(samples.CoveringGrid(0.01));
        var expected = Grid($"{Sample} {Model} --max-neighbours 16 --crs EPSG:4326 --cell-size 0.01");
        Assert.That(map.Estimate.Values, Is.EqualTo(expected).Within(Tolerance));
        Assert.That(map.Estimate.Grid.Crs, Is.EqualTo("EPSG:4326"));
    }

    [Test]
    public void ADegreeOfTheEquatorIsInMetresAlsoAcrossTheAntimeridian()
    {
        Point[] points = [new(179.5, 0) { SRID = 4326 }, new(-179.5, 0) { SRID = 4326 }];
        var samples = points.ToSamples([1, 3]);
        var lag = SampleVariogram.Compute(samples, new() { Cutoff = 200_000 }).Lags.Single();
        Assert.That(lag.Distance, Is.EqualTo(111_319.5).Within(2));
        Assert.That(lag.Gamma, Is.EqualTo(2));
        var map = new InverseDistance().Fit(samples).PredictGrid(new(179.5, 0.5, 1, 1, 1, 1));
        Assert.That(map.Estimate.Values, Is.EqualTo([2]).Within(1e-9));
    }

    [Test]
    public void ARasterJobsSurfaceKnowsItsCrs()
    {
        var job = new RasterJob(SampleFile, "height") { Method = new InverseDistance(), CellSize = 1000 };
        var surface = job.Write(Folder["job.tif"]).Surface;
        using var written = RasterReader.Open(Folder["job.tif"]);
        Assert.That(
            surface.PredictGrid(written.ReadGrid()).Estimate.Values,
            Is.EqualTo(written.Read().Values).Within(1e-4)
        );
        AssertRefused(() => surface.PredictGrid(new(644_000, 6_147_000, 100, 100, 5, 5, "EPSG:25833")), "EPSG:25833");
    }

    [Test]
    public void SamplesAndCellsWithoutADriftAreLeftOutWithAWarning()
    {
        var samples = Measured().With("west", (x, y) => x < 500_500 ? y - 6_000_000 : double.NaN);
        var map = (Given with { Drifts = ["west"] }).Fit(samples).PredictGrid(Targets);
        Assert.That(
            map.Warnings,
            Has.One.Contains("of 90 samples where 'west' has no value").And.One.Contains("32 cells")
        );
        Assert.That(map.Estimate.Values.Count(double.IsNaN), Is.EqualTo(32));
    }

    private static void AssertGridIsGstats(string name, Surface surface)
    {
        var map = surface.PredictGrid(Targets);
        AssertIsGstats(name, map.Estimate.Values, map.Variance.Values);
        var (x, y) = Targets.CentreOf(1, 2);
        Assert.That(surface.At(x, y).Estimate, Is.EqualTo(Gstat(name, "estimate")[17]).Within(Tolerance));
    }
}
