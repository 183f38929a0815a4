using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Cli.Tests.Library;

/// <summary>Models, variograms, cross-validation and simulation.</summary>
public class ModelTests : LibraryTest
{
    [Test]
    public void AModelShowsItsParameters()
    {
        var model = VariogramModel.Parse("nugget(2.5) + spherical(psill=7.5, range=10, azimuth=90, ratio=0.5)");
        Assert.That((model.Nugget, model.Sill, model.Range), Is.EqualTo((2.5, 10.0, 10.0)));

        // Halfway to its range, a spherical term is 1.5 / 2 - 0.5 / 8 of its sill.
        double[] gamma = [model.Gamma(0), model.Gamma(5, azimuth: 90), model.Gamma(2.5), model.Gamma(5)];
        Assert.That(gamma, Is.EqualTo([0, 7.65625, 7.65625, 10]).Within(1e-12));
        Assert.That(Joint.Gamma(175), Is.EqualTo(1 + (9 * 0.6875)).Within(1e-12));
    }

    [TestCase("auto")]
    [TestCase("error(1) + auto")]
    [TestCase("nugget + spherical + gaussian(psill=1, range=5)")]
    public void WhatIsLeftToBeFittedIsNotANumber(string text)
    {
        var model = VariogramModel.Parse(text);
        Assert.That(new[] { model.Nugget, model.Sill, model.Range }, Has.All.NaN);
        AssertRefused(() => model.Gamma(1), "Fit it");
    }

    [Test]
    public void KrigingsCopyTheirListsAndCompareThemByValue()
    {
        string[] names = ["a", "b"];
        var first = new Kriging { Drifts = names, Covariables = ["c"] };
        names[0] = "changed";
        var second = new Kriging
        {
            Drifts = ["a", "b"],
            Covariables = new List<string> { "c" },
        };
        Assert.That(first, Is.EqualTo(second).And.Not.EqualTo(second with { Drifts = ["b", "a"] }));
        Assert.That(first, Is.Not.EqualTo(second with { Covariables = [] }));
        Assert.That(first.GetHashCode(), Is.EqualTo(second.GetHashCode()));
        Assert.That(first.ToString(), Does.Contain("Drifts = [a, b], Covariables = [c]"));
    }

    [Test]
    public void AVariogramIsTheMeanOverItsPairs()
    {
        var x = Column("samples.csv", "x");
        var y = Column("samples.csv", "y");
        var zinc = Column("samples.csv", "zinc");
        var expected = (
            from i in Enumerable.Range(0, x.Length)
            from j in Enumerable.Range(0, i)
            let distance = double.Hypot(x[i] - x[j], y[i] - y[j])
            where distance <= 400
            group (Distance: distance, Gamma: Math.Pow(zinc[i] - zinc[j], 2) / 2) by Math.Ceiling(
                distance / 50
            ) into lag
            orderby lag.Key
            select new[] { lag.Average(pair => pair.Distance), lag.Count(), lag.Average(pair => pair.Gamma) }
        );
        var lags = SampleVariogram.Compute(Measured(), new() { LagSize = 50, Lags = 8 }).Lags;
        Assert.That(
            lags.Select(lag => new[] { lag.Distance, lag.Pairs, lag.Gamma }),
            Is.EqualTo(expected).Within(Tolerance)
        );
    }

    [TestCase(Transform.None, 0, null, "")]
    [TestCase(Transform.None, 0, -45.0, "--azimuth 135")]
    [TestCase(Transform.Log, 1, null, "--transform log --trend 1")]
    public void AVariogramAndItsFitAreThoseOfTheCommandLine(
        Transform transform,
        int trend,
        double? azimuth,
        string options
    )
    {
        var kriging = new Kriging { Transform = transform, Trend = trend };
        var variogram = SampleVariogram.Compute(Measured(), new() { Azimuth = azimuth, Kriging = kriging });
        var (model, _) = variogram.Fit(VariogramModel.Parse("nugget + spherical"));
        var json = Run(
            $"variogram {Zinc} {options} --model 'nugget + spherical' --fit wls -o {{lags.csv}} --json"
        ).Json;
        Assert.That(variogram.Lags.Select(lag => lag.Gamma), Is.EqualTo(Column("lags.csv", "gamma")).Within(Tolerance));
        Assert.That(model, Is.EqualTo(VariogramModel.Parse(json.GetProperty("model").GetString()!)));
    }

    [Test]
    public void LeavingOutEachSampleMatchesGstat([Values] bool refits)
    {
        var kriging = Given with
        {
            Trend = 1,
            Block = new() { Width = 100, Height = 100 },
        };
        var result = refits
            ? kriging.CrossValidate(Measured(), Folds.LeaveOneOut)
            : kriging.Fit(Measured()).CrossValidate(Folds.LeaveOneOut);
        var byX = result.Samples.ToDictionary(sample => (sample.X, sample.Y));
        var rows = Column("samples.csv", "x").Zip(Column("samples.csv", "y"), (x, y) => byX[(x, y)]).ToArray();
        AssertIsGstats("universal-1-left-out", rows.Select(row => row.Estimate), rows.Select(row => row.Variance));

        var errors = Gstat("universal-1-left-out", "estimate")
            .Zip(Column("samples.csv", "zinc"), (a, b) => a - b)
            .ToArray();
        var standardised = errors.Zip(Gstat("universal-1-left-out", "variance"), (error, variance) =>
            error * error / variance
        );
        Assert.That(
            new[]
            {
                result.MeanError,
                result.MeanAbsoluteError,
                result.RootMeanSquaredError,
                result.MeanSquaredStandardisedError,
            },
            Is.EqualTo([
                    errors.Average(),
                    errors.Average(Math.Abs),
                    Math.Sqrt(errors.Average(error => error * error)),
                    standardised.Average(),
                ])
                .Within(Tolerance)
        );
        Assert.That((result.Refits, result.Count), Is.EqualTo((refits, 90)));
    }

    [TestCase(null, "--folds 5 --seed 7")]
    [TestCase(200.0, "--folds 5 --seed 7 --fold-size 200")]
    public void FoldsAreThoseOfTheCommandLine(double? size, string options)
    {
        var folds = size is { } side ? Folds.Blocks(side, 5, seed: 7) : Folds.Random(5, seed: 7);
        var result = Given.Fit(Measured()).CrossValidate(folds);
        Run($"validate {Zinc} {ZincModel} --max-neighbours 16 {options} -o {{out.csv}}");
        Assert.That(
            result.Samples.Select(sample => sample.Estimate).Order(),
            Is.EqualTo(Column("out.csv", "estimate").Order()).Within(Tolerance)
        );
    }

    [Test]
    public void ARefitNeverSeesTheSampleThatItEstimates()
    {
        var kriging = Given with { Model = VariogramModel.Parse("nugget + spherical") };
        var zinc = Column("samples.csv", "zinc");
        var before = Estimates();
        SetColumn("samples.csv", "zinc", row => row == 0 ? 40 : zinc[row]);
        var after = Estimates();
        Assert.That(after.Refitted, Is.EqualTo(before.Refitted));
        Assert.That(after.Kept, Is.Not.EqualTo(before.Kept));

        (double Refitted, double Kept) Estimates() =>
            (
                First(kriging.CrossValidate(Measured(), Folds.Random(3))),
                First(kriging.Fit(Measured()).CrossValidate(Folds.Random(3)))
            );

        double First(CrossValidationResult result) =>
            result.Samples.Single(sample => sample.X == Column("samples.csv", "x")[0]).Estimate;
    }

    [Test]
    public void RealisationsAreThoseOfTheCommandLine()
    {
        var result = new Kriging { Transform = Transform.NormalScore }.SimulateGrid(Measured(), Targets, 3, seed: 5);
        Run(
            $"simulate {Zinc} {Square} --transform normal-score --realisations 3 --seed 5 --type float64 -o {{out.tif}}"
        );
        Assert.That(result.Realisations.SelectMany(raster => raster.Values), Is.EqualTo(AllBands("out.tif")));
        Assert.That(result.Kriging.Model.Sill, Is.Positive);
    }

    [Test]
    public void RealisationsHonourASampleAndHaveGstatsMeanAndVarianceElsewhere()
    {
        const int Count = 4000;
        var kriging = Given with { Drifts = ["east", "north"] };
        var samples = Measured().With("east", (x, _) => x - 500_000).With("north", (_, y) => y - 6_000_000);
        var fields = kriging
            .Simulate(samples, [500_061.6, 500_937.5], [6_000_792.0, 6_000_062.5], Count, seed: 1)
            .Realisations;
        Assert.That(fields.Select(field => field[0]), Has.All.EqualTo(18.34));
        var mean = fields.Average(field => field[1]);
        var variance = Gstat("universal-1", "variance")[63];
        Assert.That(mean, Is.EqualTo(Gstat("universal-1", "estimate")[63]).Within(4 * Math.Sqrt(variance / Count)));
        Assert.That(fields.Average(field => Math.Pow(field[1] - mean, 2)), Is.EqualTo(variance).Within(10).Percent);
    }
}
