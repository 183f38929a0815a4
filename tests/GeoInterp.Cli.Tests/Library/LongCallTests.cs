using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Jobs;

namespace GeoInterp.Cli.Tests.Library;

public class LongCallTests : LibraryTest
{
    private static readonly string[] Stepwise =
    [
        "grid",
        "polygons",
        "leave-one-out",
        "folds",
        "refits",
        "simulate",
        "simulate a grid",
        "read points",
        "write",
    ];

    private static readonly string[] Others = ["variogram", "fit a variogram", "read polygons", "read a raster"];

    [Test]
    public void ACallReportsItsProgress([ValueSource(nameof(Stepwise))] string call)
    {
        var shares = new Shares();
        Call(call, shares, default);
        shares.AssertTheyRoseToOne(leastSteps: 2);
    }

    [Test]
    public void ACallCanBeCancelledMidway(
        [Values("grid", "folds", "refits", "simulate", "simulate a grid", "read points", "write")] string call
    )
    {
        using var source = new CancellationTokenSource();
        Assert.That(() => Call(call, new(source), source.Token), Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void ACallThatIsCancelledDoesNotStart(
        [ValueSource(nameof(Stepwise))] [ValueSource(nameof(Others))] string call
    ) => Assert.That(() => Call(call, new(), new(canceled: true)), Throws.InstanceOf<OperationCanceledException>());

    [Test]
    public void AnyOtherCallReportsItsEnd([ValueSource(nameof(Others))] string call)
    {
        var shares = new Shares();
        Call(call, shares, default);
        shares.AssertTheyRoseToOne(leastSteps: 1);
    }

    private void Call(string call, Shares shares, CancellationToken token)
    {
        var samples = Measured();
        var surface = Given.Fit(samples, cancellationToken: default);
        using var raster = RasterReader.Open(Folder["height.asc"]);
        var calls = new Dictionary<string, Action>
        {
            ["grid"] = () => surface.PredictGrid(samples.CoveringGrid(1.5), null, shares, token),
            ["polygons"] = () => surface.PredictPolygons(Shapes("parcels.geojson"), shares, token),
            ["leave-one-out"] = () => surface.CrossValidate(Folds.LeaveOneOut, shares, token),
            ["folds"] = () => surface.CrossValidate(Folds.Random(), shares, token),
            ["refits"] = () => Given.CrossValidate(samples, Folds.Random(), shares, token),
            ["simulate"] = () => Given.Simulate(samples, [500_500], [6_000_500], 500, 1, shares, token),
            ["simulate a grid"] = () => Given.SimulateGrid(samples, Targets, 500, 1, null, shares, token),
            ["variogram"] = () => SampleVariogram.Compute(samples, null, shares, token),
            ["fit a variogram"] = () =>
                SampleVariogram
                    .Compute(samples, null, null, default)
                    .Fit(VariogramModel.Parse("spherical"), shares, token),
            ["read points"] = () => VectorReader.ReadPoints(SampleFile, null, null, shares, token),
            ["read polygons"] = () => VectorReader.ReadPolygons(Folder["parcels.geojson"], null, null, shares, token),
            ["read a raster"] = () => raster.Read(1, shares, token),
            ["write"] = () =>
                RasterWriter.Write(
                    Folder["out.tif"],
                    [raster.Read(1, null, default), raster.Read(1, null, default)],
                    false,
                    shares,
                    token
                ),
        };
        calls[call]();
    }
}
