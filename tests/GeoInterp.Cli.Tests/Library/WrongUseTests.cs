using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Jobs;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;

namespace GeoInterp.Cli.Tests.Library;

public class WrongUseTests : LibraryTest
{
    private static readonly Kriging Drifting = Given with { Drifts = ["ground"] };

    [Test]
    public void ANameThatTheSamplesLackIsRefusedByEveryCall()
    {
        var samples = Measured().With("Ground", (x, _) => x);
        const string Words = "names 'ground', and the samples have only 'Ground'";
        AssertRefused(() => Drifting.Fit(samples), Words);
        AssertRefused(() => Drifting.CrossValidate(samples, Folds.Random()), Words);
        AssertRefused(() => Drifting.SimulateGrid(samples, Targets, 1, 1), Words);
        AssertRefused(() => SampleVariogram.Compute(samples, new() { Kriging = Drifting }), Words);
        AssertRefused(() => new Kriging { Covariables = ["ground"] }.Fit(samples), Words);
        AssertRefused(
            () => new RasterJob(SampleFile, "height") { Method = Drifting }.Write(Folder["a.tif"]),
            "PredictGrid"
        );
    }

    [Test]
    public void ADriftMustBeKnownAtTheSamplesAndTheTargets()
    {
        AssertRefused(() => Drifting.Fit(Measured().With("ground", Measured("height"))), "a raster or a function");
        AssertRefused(() => Drifting.Fit(Measured().With("ground", (_, _) => double.NaN)), "no value at any sample");

        using var height = RasterReader.Open(Folder["height.asc"]);
        var surface = Drifting.Fit(Measured().With("ground", height));
        AssertRefused(() => surface.PredictGrid(new(501_200, 6_001_000, 10, 10, 2, 2)), "4 where a drift");
        height.Dispose();
        Assert.That(
            () => surface.At(500_500, 6_000_500),
            Throws.TypeOf<ObjectDisposedException>().With.Message.Contains("Keep it open")
        );
    }

    [Test]
    public void CrssMustMatch()
    {
        var surface = Given.Fit(Measured());
        var degrees = Shapes("parcels.geojson", "EPSG:4326");
        AssertRefused(() => surface.PredictPolygons(degrees), "Some polygons are in EPSG:4326");
        AssertRefused(() => surface.PredictGrid(Targets, degrees[0]), "mask are in EPSG:4326");
        AssertRefused(() => surface.PredictGrid(degrees[0].CoveringGrid(0.001)), "The grid is in EPSG:4326");
        AssertRefused(() => Measured().With("v", Samples.From([1], [1], [1])), "the same CRS");
        AssertRefused(() => VectorReader.ReadPoints(SampleFile).ToSamples("height", "EPSG:25833"), "where EPSG:25833");
        AssertRefused(() => new[] { new Point(500_000, 6_000_000) }.ToSamples([1], "EPSG:4326"), "not a longitude");

        degrees[0].SRID = 0;
        AssertRefused(() => surface.PredictPolygons([degrees[0]]), "as in another CRS");
        AssertRefused(() => surface.PredictGrid(Targets, degrees[0]), "the mask's CRS");
        var onGlobe = Given.Fit(VectorReader.ReadPoints(SampleFile, crs: "EPSG:4326").ToSamples("height"));
        AssertRefused(() => onGlobe.PredictGrid(new(644_000, 6_147_000, 100, 100, 2, 2)), "not in the longitude");
    }

    [Test]
    public void DegreesAreNotTakenForMetresInSilence()
    {
        var samples = VectorReader.ReadPoints(SampleFile, crs: "EPSG:4326").ToSamples("height");
        AssertRefused(() => samples.CoveringGrid(25), "in the degrees of");
        AssertRefused(() => Given.Fit(samples).At(644_000, 6_147_000), "not a longitude");
        AssertRefused(() => Given.Fit(samples).Predict([644_000], [6_147_000], new double[1]), "not a longitude");
        AssertRefused(() => Given.Simulate(samples, [644_000], [6_147_000], 1, 1), "not a longitude");
        Assert.That(Given.Simulate(Measured(), [9], [54], 1, 1).Warnings, Has.One.Contains("far outside"));

        var tiny = Given with { Model = VariogramModel.Parse("spherical(psill=1, range=0.01)") };
        Assert.That(tiny.Fit(samples).Warnings, Has.One.Contains("distances are in metres"));
        Assert.That(Given.Fit(samples).Warnings, Is.Empty);
        var onWebMap = VectorReader.ReadPoints(SampleFile, crs: "EPSG:3857").ToSamples("height");
        Assert.That(Given.Fit(onWebMap).Warnings, Has.One.Contains("not true metres"));
    }

    [Test]
    public void ASkewedCovariableBesideATransformGetsAWarning()
    {
        var kriging = Given with { Model = Joint, Covariables = ["gold"] };
        var samples = Measured().With("gold", Measured("gold"));
        Assert.That(kriging.Fit(samples).Warnings, Has.None.Contains("Give its logarithm"));
        Assert.That(
            (kriging with { Transform = Transform.Log }).Fit(samples).Warnings,
            Has.One.Contains("Give its logarithm")
        );
    }

    [Test]
    public void InputThatIsEmptyOrOfTheWrongKindIsRefused()
    {
        var surface = Given.Fit(Measured());
        var heights = VectorReader.ReadPoints(SampleFile);
        AssertRefused(() => Array.Empty<IFeature>().ToSamples("v"), "no features");
        AssertRefused(() => heights.ToSamples("Height"), "They have: site, height");
        AssertRefused(() => heights.ToSamples("site"), "not a number");
        AssertRefused(() => Shapes("parcels.geojson")[..1].ToSamples([1]), "Take its centroid");
        AssertRefused(() => new[] { new Point(1, 1) }.ToSamples([1, 2]), "one value for each");
        AssertRefused(() => new[] { new Point(1, 1) }.ToSamples([double.NaN]), "No point has");
        AssertRefused(() => surface.PredictPolygons([]), "no polygons");
        AssertRefused(() => surface.PredictPolygons([new Point(1, 1)]), "has no area");
        AssertRefused(() => surface.PredictPolygons([Polygon.Empty]), "without an area");
        AssertRefused(() => surface.PredictGrid(Targets, Polygon.Empty), "no cell");
        AssertRefused(() => Given.Simulate(Measured(), [], [], 1, 1), "one place or more");
        AssertRefused(() => RasterWriter.Write(Folder["a.tif"], []), "from 1 to");
        AssertRefused(() => _ = new Raster(Targets, [1]), "8 x 8 cells");
        AssertRefused(() => RasterReader.Open(Folder["none.tif"]), "none.tif");
    }

    [Test]
    public void NumbersOutOfRangeAreRefused()
    {
        AssertRefused(() => _ = new GridDefinition(double.NaN, 0, 1, 1, 1, 1), "finite corner");
        AssertRefused(() => Measured().CoveringGrid(double.NaN), "cell size");
        AssertRefused(() => Folds.Blocks(double.NaN), "above 0");
        AssertRefused(() => Given.Fit(Measured()).CrossValidate(Folds.Random(91)), "at most the 90 samples");
        AssertRefused(() => SampleVariogram.Compute(Measured(), new() { Azimuth = double.NaN }), "finite");
        AssertRefused(() => SampleVariogram.Compute(Measured(), new() { Cutoff = 0.001 }), "raise Cutoff");
        AssertRefused(() => Given.Model.Gamma(-1), "0 or more");
        AssertRefused(() => (Given with { Decluster = double.NaN }).Fit(Measured()), "Decluster");
        AssertRefused(() => Given.SimulateGrid(Measured(), Targets, 0, 1), "Realisations");
        AssertRefused(
            () => (Given with { NonNegativeWeights = true }).SimulateGrid(Measured(), Targets, 1, 1),
            "free weights"
        );
    }

    [Test]
    public void ANullOrARepeatedNameIsAnArgumentException()
    {
        Action[] calls =
        [
            () => _ = new Kriging { Drifts = null! },
            () => _ = new Kriging { Drifts = ["a", "a"] },
            () => _ = new Kriging { Covariables = [""] },
            () => _ = new Kriging { Model = null! },
            () => _ = new InverseDistance { Window = null! },
            () => VariogramModel.Parse(null!),
            () => Measured().With("a", (Samples)null!),
            () => Given.Fit(Measured()).PredictPolygons(null!),
            () => Given.Simulate(null!, [1], [1], 1, 1),
        ];
        foreach (var call in calls)
        {
            Assert.That(() => call(), Throws.InstanceOf<ArgumentException>());
        }
    }
}
