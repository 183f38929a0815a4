namespace GeoInterp.Cli.Tests.Commands;

/// <summary>Each bounded result is held against the same run without bounds, clamped here.</summary>
public class BoundsTests : CommandTest
{
    private const string Cover = "{cover.csv} --value v";
    private const string Smooth = "--model 'nugget(1) + gaussian(psill=2500, range=60)'";

    /// <summary>Synthetic percentages that jump from 0 to 100, so that smooth surfaces overshoot both.</summary>
    [SetUp]
    public void WriteInputs()
    {
        var random = new Random(3);
        var places = Enumerable.Range(0, 60).Select(_ => (X: random.Next(1000) / 10, Y: random.Next(1000) / 10));
        File.WriteAllLines(
            Folder["cover.csv"],
            ["x,y,v,w", .. places.Distinct().Select(p => $"{p.X},{p.Y},{Math.Clamp((p.X - 45) * 10, 0, 100)},{p.Y}")]
        );
        File.WriteAllLines(
            Folder["at.csv"],
            ["x,y", .. Enumerable.Range(0, 400).Select(i => $"{5 * (i % 20)}.5,{5 * (i / 20)}.5")]
        );
    }

    [TestCase(Smooth + " --quantile 0.1 --prediction-interval 0.9 --standard-error")]
    [TestCase(Smooth + " --block 2 --cell-size 2")]
    [TestCase("--method trend")]
    [TestCase("--method rbf")]
    public void ResultsAreClampedAndTheirSpreadIsKept(string method)
    {
        var free = Table($"predict {Cover} {method} --at {{at.csv}}");
        var bounded = Table($"predict {Cover} {method} --at {{at.csv}} --bounds 0 100");

        Assert.That(free["estimate"], Has.Some.LessThan(0).And.Some.GreaterThan(100));
        Assert.That(bounded.Keys, Is.EqualTo(free.Keys));
        foreach (var (column, values) in free)
        {
            var isValue = column is "estimate" or "q10" or "lower" or "upper";
            Assert.That(
                bounded[column],
                Is.EqualTo(isValue ? values.Select(value => Math.Clamp(value, 0, 100)) : values),
                column
            );
        }
    }

    [Test]
    public void AThresholdBeyondABoundIsCertain()
    {
        var command = $"predict {Cover} {Smooth} --at {{at.csv}} --threshold -1 --threshold 50 --threshold 100";
        var free = Table(command);
        var bounded = Table($"{command} --bounds 0 100");

        Assert.That(free["above_m1"], Has.Some.LessThan(0.9));
        Assert.That(free["above_100"], Has.Some.GreaterThan(0.1));
        Assert.That(bounded["above_m1"], Is.All.EqualTo(1));
        Assert.That(bounded["above_50"], Is.EqualTo(free["above_50"]));
        Assert.That(bounded["above_100"], Is.All.Zero);
    }

    [TestCase("simulate", Smooth + " --at {at.csv} --seed 1", "sim_1")]
    [TestCase("validate", Smooth, "estimate")]
    [TestCase("predict", "--value w --method trend --at {at.csv}", "v_estimate")]
    public void NoneLeavesASideOpen(string command, string options, string column)
    {
        var free = Table($"{command} {Cover} {options}")[column];

        Assert.That(free, Has.Some.LessThan(0).And.Some.GreaterThan(100));
        Assert.That(
            Table($"{command} {Cover} {options} --bounds 0 none")[column],
            Is.EqualTo(free.Select(value => Math.Max(value, 0)))
        );
        Assert.That(
            Table($"{command} {Cover} {options} --bounds NONE 100")[column],
            Is.EqualTo(free.Select(value => Math.Min(value, 100)))
        );
    }

    [Test]
    public void ValidationScoresTheIntervalsThatPredictGives()
    {
        // The plane falls far below 0 in the west, where the bounded interval shrinks to a point.
        const string Plane = "--method universal --model 'nugget(900)' --bounds 0 100";
        var places = Enumerable.Range(0, 40).Select(i => $"{(5 * i) - 100},50,2");
        File.WriteAllLines(Folder["test.csv"], ["x,y,v", .. places]);
        var predicted = Table($"predict {Cover} {Plane} --at {{test.csv}} --prediction-interval 0.95");
        var covered = predicted["lower"].Zip(predicted["upper"], (lower, upper) => lower <= 2 && upper >= 2 ? 1 : 0);

        Assert.That(predicted["upper"], Has.Some.Zero);
        Assert.That(
            Try($"validate {Cover} {Plane} --test {{test.csv}} --json").Number("coverage_95"),
            Is.EqualTo(covered.Average())
        );
    }

    [Test]
    public void AnEmptyTargetStaysEmpty()
    {
        var found = Table($"predict {Cover} {Smooth} --at {{at.csv}} --max-gap 4 --threshold -1 --bounds 0 100");

        Assert.That(found["estimate"], Has.Some.NaN);
        Assert.That(found["above_m1"].Select(double.IsNaN), Is.EqualTo(found["estimate"].Select(double.IsNaN)));
    }

    [Test]
    public void AGridPrintsItsBoundsAndWarnsOfSamplesBeyondThem()
    {
        var ran = Try($"grid {Cover} --method idw --cell-size 10 --bounds -5 95.5 -o {{map.tif}}");

        Assert.That(ran.Output, Does.Contain("--method idw --power 2 --bounds -5 95.5"));
        Assert.That(ran.Error, Does.Match(@"run from 0 to 100, and --bounds leaves out \d+ of them"));
    }

    [TestCase("--bounds 100 0", "a higher upper one")]
    [TestCase("--bounds 0", "must be followed by MIN MAX")]
    [TestCase("--bounds low 5", "not 'low'")]
    [TestCase("--bounds 200 300", "leaves out all of them")]
    [TestCase("--bounds 0 1 --method indicator --threshold 50", "gives probabilities")]
    [TestCase("--bounds 0 100 --model spherical --component spherical", "departures from the mean")]
    [TestCase("--bounds 0 100 --value w --factors pca", "does not go with --method ordinary --bounds 0 100")]
    public void BoundsThatMakeNoSenseAreRefused(string options, string reason)
    {
        var ran = Try($"grid {Cover} {options} --cell-size 10 -o {{map.tif}}");

        Assert.That(ran.Code, Is.EqualTo(2));
        Assert.That(ran.Error, Does.Contain(reason));
    }

    private Dictionary<string, double[]> Table(string command)
    {
        var ran = Try($"{command} -o {{out.csv}} --overwrite");
        Assert.That(ran.Code, Is.Zero, ran.Error);
        return ReadCsv(Folder["out.csv"])
            .Where(column => column.Key != "sample")
            .ToDictionary(column => column.Key, column => Numbers(column.Value));
    }
}
