using GeoInterp.Algorithms;

namespace GeoInterp.Reports.Tests.Page;

public class VariantSummaryTests
{
    private static readonly Kriging Nugget = new() { Model = VariogramModel.Parse("nugget(2)") };

    [Test]
    public void UnderAPureNuggetTheDriftIsAPlainRegression()
    {
        // The variances are 2 (1/3 + 1/2) for the constant, and 2/2 for the slope.
        using var runs = new Runs(
            [
                [0, 0, 6, 0],
                [10, 0, 103, 1],
                [20, 0, 206, 2],
            ],
            "x,y,v,d"
        );

        Assert.That(
            runs.Validate(Nugget with { ExternalDrifts = [new("d", null)] }).Words(),
            Does.Contain("|Drift of v, by generalised least squares|coefficient|standard error|term|5|1.29|1|100|1|d|")
        );
    }

    [Test]
    public void EachStratumHasItsSamplesItsModelAndItsDrift()
    {
        using var runs = Valley.Of("ph");
        var model = VariogramModel.Parse("linear(slope=0.001)");
        var report = runs.Validate(
            new Kriging
            {
                Model = model,
                Trend = 1,
                Strata = Valley.Geology,
            }
        );

        Assert.That(
            report.Words(),
            Does.Contain("|Strata|3, with 54 to 83 samples each|")
                .And.Contain("|63|0|-|-|stratum chalk|linear|")
                .And.Contain("|-|-|1 (a model with no sill leaves it open)|stratum till|u = (x - 502000) / 2000 and")
        );
        Assert.That(Picture.Of(report, "variogram-3").Texts, Does.Contain("Variogram of ph residuals, stratum till"));
    }

    [Test]
    public void BrierScoresStandBesideThoseOfTheBaseRate()
    {
        // Each sample gets the mean of the others: 0 for the odd one, and 1/3 for the three that are alike.
        using var runs = new Runs([
            [0, 0, 1],
            [10, 0, 1],
            [0, 10, 1],
            [10, 10, 2],
        ]);
        var words = runs.Validate((Nugget with { Indicators = new() { Categories = [] } })).Words();

        Assert.That(words, Does.Contain("|0.333|0.188|75%|category 1|0.333|0.188|25%|category 2|"));
        Assert.That(words, Does.Contain("|Share right|75% by the most likely category, against 75% by the commonest|"));
        Assert.That(words, Does.Not.Contain("RMSE"));
    }

    [Test]
    public void CovariablesAreCounted()
    {
        using var runs = Valley.Of("clay");
        var kriging = new Kriging
        {
            Model = VariogramModel.Parse("exponential(psill=[36, 40, 70, 0, 0, 25], range=700)"),
            SecondaryVariables = [Valley.Conductivity, new("elevation") { Collocated = Valley.Elevation }],
            Window = new() { MaxNeighbours = 8 },
        };

        Assert.That(
            runs.Validate(kriging).Words(),
            Does.Contain("|Covariables|'conductivity' at 700 samples; 'elevation' at 200 samples and at each target|")
        );
    }

    [TestCase(Transform.BoxCox, null, "Box-Cox zinc: --transform box-cox --lambda 0")]
    [TestCase(Transform.Rank, null, "zinc rank: --transform rank --decluster 450")]
    [TestCase(Transform.None, 300, "zinc indicator: --threshold 300")]
    public void AVariogramSaysWhatItIsOf(Transform transform, int? threshold, string subject)
    {
        using var runs = Valley.Of("zinc");
        var report = runs.Variogram(request =>
            request with
            {
                Subject = new() { Transform = transform },
                Threshold = threshold,
            }
        );

        Assert.That(report.Words(), Does.Contain($"|Subject|{subject}|"));
    }

    [Test]
    public void NamesOfCategoriesStayText()
    {
        using var folder = new ScratchFolder();
        string[] names = ["<script>alert(1)</script>", "../a^{b}", "{0} & {1}"];
        var rows = Runs.Waves(30).Select((row, i) => $"{Text.Exact(row[0])},{Text.Exact(row[1])},{names[i % 3]}");
        using var runs = new Runs([]);
        runs.Input = new(new(folder.Write("classes.csv", string.Join('\n', rows.Prepend("x,y,v")))), "v");
        var report = runs.Grid((Runs.Kriging with { Indicators = new() { Categories = [] } }));

        Assert.That(report.Html(), Does.Not.Contain("<script").And.Not.Contain("Drawing failed"));
        Assert.That(report.Names(), Is.Unique.And.All.Match("^[a-z0-9-]+$"));
        Assert.That(names.Where(name => !report.Words().Contains($"|category {name}|")), Is.Empty);
    }
}
