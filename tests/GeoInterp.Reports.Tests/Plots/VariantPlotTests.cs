using GeoInterp.Algorithms;

namespace GeoInterp.Reports.Tests.Plots;

public class VariantPlotTests
{
    private const double Pixel = 0.1;

    private static readonly Kriging Linear = new()
    {
        Model = VariogramModel.Parse("nugget(1) + linear(slope=0.5)"),
        Fitting = new()
        {
            Lags = new() { LagSize = 5, Cutoff = 25 },
        },
    };

    [Test]
    public void LagsAreOfTheLogarithm()
    {
        using var runs = new Runs([
            [0, 0, 1],
            [10, 0, Math.Exp(2)],
            [20, 0, Math.Exp(6)],
        ]);
        var report = runs.Validate(Linear with { Transform = Transform.Log });

        AssertLags(Picture.Of(report, "variogram"), "Variogram of log v", 5, 18);
        Assert.That(Picture.Of(report, "histogram-transformed").Texts, Does.Contain("Mean, 2.66667"));
    }

    [Test]
    public void LagsAreOfTheResiduals()
    {
        // The drift explains all but 1, -2 and 1.
        using var runs = new Runs(
            [
                [0, 0, 1, 0],
                [10, 0, 98, 1],
                [20, 0, 201, 2],
            ],
            "x,y,v,d"
        );
        var report = runs.Validate(Linear with { ExternalDrifts = [new("d", null)] });

        AssertLags(Picture.Of(report, "variogram"), "Variogram of v residuals", 4.5, 0);
        var plot = Picture.Of(report, "drift-1");
        Assert.That(
            plot.Circles().SelectMany(dot => new[] { dot.X, dot.Y }),
            Is.EqualTo(new[] { plot.X(0), plot.Y(1), plot.X(1), plot.Y(98), plot.X(2), plot.Y(201) }).Within(Pixel)
        );
    }

    [Test]
    public void EachIndicatorHasItsOwnLagsAndNoNormalTheory()
    {
        using var runs = new Runs([
            [0, 0, 0],
            [10, 0, 6],
            [20, 0, 2],
        ]);
        var report = runs.Validate((Linear with { Indicators = new() { Thresholds = [1, 4] } }));

        AssertLags(Picture.Of(report, "variogram-1"), "Variogram of v indicator, threshold 1", 0.25, 0.5);
        AssertLags(Picture.Of(report, "variogram-2"), "Variogram of v indicator, threshold 4", 0.5, 0);
        Assert.That(report.Names(), Is.EqualTo(["reliability", "samples", "histogram", "variogram-1", "variogram-2"]));
        Assert.That(report.Words(), Does.Not.Contain("95%").And.Not.Contain("standardised"));
    }

    [TestCase("error(4) + ", null, (2 + 4 + 4) / 3.0)]
    [TestCase("", "e", (3 + 1 + 8) / 3.0)]
    public void TheModelIsRaisedByTheErrorThatTheLagsHold(string term, string? errorField, double error)
    {
        using var runs = new Runs(
            [
                [0, 0, 0, 6],
                [0, 0, 1, 6],
                [10, 0, 2, 1],
                [20, 0, 6, 8],
            ],
            "x,y,v,e"
        );
        runs.Input = runs.Input with { ErrorField = errorField };
        var model = VariogramModel.Parse($"{term}{Linear.Model}");
        ReportWriter[] reports =
        [
            runs.Validate(Linear with { Model = model }),
            runs.Variogram(request => request with { Model = model, Fitting = Linear.Fitting }),
        ];
        foreach (var report in reports)
        {
            var plot = Picture.Of(report, "variogram");
            Assert.That(plot.Lines(Picture.Red)[0][^1].Y, Is.EqualTo(plot.Y(13.5 + error)).Within(Pixel));
            Assert.That(report.Words(), Does.Contain("1 repeat kept|").And.Contain("|Error|each "));
        }
    }

    [Test]
    public void CoKrigingDrawsEachEntryOfItsModel()
    {
        using var runs = new Runs(
            [
                [0, 0, 0, 4],
                [10, 0, 2, 3],
                [20, 0, 6, 0],
            ],
            "x,y,v,w"
        );
        var model = VariogramModel.Parse("spherical(psill=[9, -5, 4], range=20)");
        var report = runs.Validate(Linear with { Model = model, SecondaryVariables = [new("w")] });

        var (cross, second) = (Picture.Of(report, "cross-variogram-0-1"), Picture.Of(report, "covariable-1-variogram"));
        AssertLags(cross, "Cross-variogram of v and w", -3.5, -12);
        AssertLags(second, "Variogram of w", 2.5, 8);
        Assert.That(cross.Lines(Picture.Red)[0][^1].Y, Is.EqualTo(cross.Y(-5)).Within(Pixel));
        Assert.That(second.Lines(Picture.Red)[0][^1].Y, Is.EqualTo(second.Y(4)).Within(Pixel));
    }

    [Test]
    public void ACrossVariogramWithoutCommonPlacesIsExplained()
    {
        using var runs = Valley.Of("clay");
        runs.Input = runs.Input with { CovariableSource = runs.Input.CovariableSource with { Where = "fid > 600" } };
        var report = runs.Validate(Valley.Kriging with { SecondaryVariables = [Valley.Conductivity] });

        Assert.That(report.Names(), Does.Contain("covariable-1-variogram").And.Not.Contain("cross-variogram-0-1"));
        Assert.That(report.Words(), Does.Contain("No cross-variogram of 'clay' and 'conductivity'. Its lags need"));
    }

    [Test]
    public void EachBandHasAMapAndProbabilitiesAFixedScale()
    {
        using var runs = Valley.Of("zinc");
        var outputs = new DistributionOutputs
        {
            Quantiles = [0.5],
            Interval = 0.9,
            Thresholds = [5000],
        };
        var report = runs.Grid(Valley.Kriging with { Transform = Transform.Log, Outputs = outputs }, Valley.Cells);

        Assert.That(
            report.Names()[..6],
            Is.EqualTo([
                "estimate",
                "standard-error",
                "interval-lower",
                "interval-upper",
                "quantile-1",
                "probability-1",
            ])
        );
        var unlikely = Picture.Of(report, "probability-1");
        Assert.That(unlikely.Texts, Is.SupersetOf(["Probability that zinc > 5000", "0", "1"]));
        Assert.That(Picture.Pixels(unlikely.Shapes("image")[0]).SelectMany(row => row), Is.All.EqualTo("#440154ff"));
        Assert.That(report.Words(), Does.Contain("are not a 95% interval").And.Not.Contain("in about 95% of cells"));
    }

    [Test]
    public void CategoriesHaveTheirLegendsColoursAndNoSizes()
    {
        // The categories 7 and 30 have the indexes 0 and 1, and one place has both.
        using var runs = new Runs([
            [0, 0, 7],
            [0, 10, 7],
            [20, 0, 30],
            [20, 10, 30],
            [20, 10, 7],
            [20, 10, 30],
        ]);
        var report = runs.Grid((Linear with { Indicators = new() { Categories = [] } }));
        var (map, samples) = (Picture.Of(report, "category"), Picture.Of(report, "samples"));
        var bottom = Picture.Pixels(map.Shapes("image").Single())[^1];

        Assert.That(new[] { bottom[0], bottom[^1] }, Is.EqualTo(["#0072b2ff", "#d55e00ff"]));
        Assert.That(map.Texts, Is.SupersetOf(["7", "30"]));
        Assert.That(map.Shapes("rect", Picture.Blue), Has.Length.EqualTo(1));
        Assert.That(
            samples.Circles(Picture.Red).Select(dot => dot.X),
            Is.EqualTo(new[] { samples.X(20), samples.X(20) }).Within(Pixel)
        );
        Assert.That(report.Names(), Has.None.StartWith("histogram").And.None.EqualTo("estimate"));
        Assert.That(report.Words(), Does.Contain("|3|50%|7|3|50%|30|"));
    }

    [Test]
    public void ManyCategoriesAreCapped()
    {
        using var runs = new Runs(Runs.Waves().Select((row, i) => new[] { row[0], row[1], i % 40 }));
        var report = runs.Grid((Runs.Kriging with { Indicators = new() { Categories = [] } }));

        Assert.That(report.Plots(), Has.Count.EqualTo(12 + 1 + 12 + 1), "maps, samples, variograms and reliability");
        Assert.That(report.Words(), Does.Contain("first 12 of 41 maps").And.Contain("first 12 of 40 variograms"));
        Assert.That(Picture.Of(report, "category").Texts, Has.One.Match(@"^and \d+ more$"));
    }

    [Test]
    public void DisjunctiveKrigingShowsTheNormalScores()
    {
        using var runs = Valley.Of("zinc");
        var report = runs.Validate((Valley.Kriging with { IsDisjunctive = true }));

        Assert.That(Picture.Of(report, "variogram").Texts, Does.Contain("Variogram of zinc normal score"));
        Assert.That(report.Words(), Does.Contain("After a transform they are skewed"));
    }

    private static void AssertLags(Picture plot, string title, double atTen, double atTwenty)
    {
        Assert.That(plot.Texts, Does.Contain(title));
        Assert.That(
            plot.Circles(Picture.Blue).Select(dot => dot.Y),
            Is.EqualTo(new[] { plot.Y(atTen), plot.Y(atTwenty) }).Within(Pixel)
        );
    }
}
