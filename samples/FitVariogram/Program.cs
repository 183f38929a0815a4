// Fits a variogram in two ways, and compares the models by cross-validation.
using GeoInterp.Algorithms;
using GeoInterp.Gdal;

var samples = VectorReader.ReadPoints("data/slagelse-sample/heights.gpkg").ToSamples("height");
var terms = VariogramModel.Parse("nugget + gaussian");

var variogram = SampleVariogram.Compute(samples, new() { LagSize = 400, Lags = 10 });
var (byLags, _) = variogram.Fit(terms);
foreach (var lag in variogram.Lags)
{
    Console.WriteLine(
        $"{lag.Distance, 5:F0} m {lag.Pairs, 5} pairs {lag.Gamma, 6:F1}, model {byLags.Gamma(lag.Distance):F1}"
    );
}

Report("least squares", new Kriging { Model = byLags }.Fit(samples));
Report("likelihood", new Kriging { Model = terms }.Fit(samples));

static void Report(string fit, Surface surface)
{
    var model = ((Kriging)surface.Interpolator).Model;
    var scores = surface.CrossValidate(Folds.Blocks(1000));
    Console.WriteLine($"By {fit}: {model}");
    Console.WriteLine($"  sill {model.Sill:F0}, RMSE by {fit} {scores.RootMeanSquaredError:F4}");
}
