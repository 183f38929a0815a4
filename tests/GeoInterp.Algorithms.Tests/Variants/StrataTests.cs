using static GeoInterp.Algorithms.Tests.Variants.Survey;

namespace GeoInterp.Algorithms.Tests.Variants;

public class StrataTests
{
    private const string West = "nugget(0.1) + spherical(psill=1, range=30)";
    private const string East = "exponential(psill=9, range=50)";

    private static readonly Samples Stepped = Main.WithValues([
            .. Main.Values.Select((value, i) => value + (Main.X[i] > 50 ? 100 : 0)),
        ])
        .Within(new Strips(0, 50, 100));

    [Test]
    public void EachStratumUsesItsOwnSamplesAndModel()
    {
        var surface = Stratified(0).Fit(Stepped);
        Assert.That(surface.At(49, 40), Is.EqualTo(Alone(West, x => x <= 50).At(49, 40)));
        Assert.That(surface.At(51, 40), Is.EqualTo(Alone(East, x => x > 50).At(51, 40)));
        Assert.That(surface.Predict([101], [40], Workers.All).Outcomes[0], Is.EqualTo(Outcome.OutsideStrata));
    }

    [Test]
    public void ABlendIsHalfOfEachOnTheBoundaryAndEndsAtItsDistance()
    {
        var (surface, west, east) = (Stratified(10).Fit(Stepped), Alone(West, x => x <= 50), Alone(East, x => x > 50));
        var (a, b) = (west.At(50, 40), east.At(50, 40));
        Assert.That(
            surface.At(50, 40),
            Is.EqualTo(
                    ((a.Estimate + b.Estimate) / 2, Math.Pow((Math.Sqrt(a.Variance) + Math.Sqrt(b.Variance)) / 2, 2))
                )
                .Within(1e-10)
        );
        Assert.That(surface.At(50 + 1e-7, 40), Is.EqualTo(surface.At(50, 40)).Within(1e-4));
        Assert.That(surface.At(39.9, 40), Is.EqualTo(west.At(39.9, 40)));
        Assert.That(surface.Predict(Stepped.X, Stepped.Y, Workers.All).Estimates, Is.EqualTo(Stepped.Values));
    }

    [Test]
    public void LeavingOutEqualsKrigingWithoutTheSample()
    {
        var found = CrossValidation.LeaveOneOut(Stepped, Stratified(10).Plan, Workers.All);
        foreach (var i in new[] { 3, 70, 78, 140 })
        {
            var others = Stepped.Subset([.. Enumerable.Range(0, Stepped.Count).Where(j => j != i)]);
            Assert.That(
                (found.Estimates[i], found.Variances[i]),
                Is.EqualTo(Stratified(10).Fit(others).At(Stepped.X[i], Stepped.Y[i])).Within(1e-8)
            );
        }
    }

    [Test]
    public void AnAreaAcrossABoundaryAddsIndependentParts()
    {
        var area = Points(
            50,
            50,
            new()
            {
                Points = 6,
                Width = 40,
                Height = 20,
            }
        );
        var (west, east) = (
            Alone(West, x => x <= 50).Over([.. area.Where(p => p.X < 50)]),
            Alone(East, x => x > 50).Over([.. area.Where(p => p.X > 50)])
        );
        var found = Stratified(0).Fit(Stepped).Over(area);
        Assert.That(
            (found.Estimates[0], found.Variances[0]),
            Is.EqualTo(((west.Estimates[0] + east.Estimates[0]) / 2, (west.Variances[0] + east.Variances[0]) / 4))
                .Within(1e-10)
        );
    }

    [Test]
    public void ASparseStratumGetsAPooledModelThatIgnoresTheStepsBetweenStrata()
    {
        var field = Synthetic.Field(West, 300);
        var samples = field.WithValues([
            .. field.Values.Select(
                (value, i) =>
                    value
                    + (
                        field.X[i] > 95 ? 500
                        : field.X[i] > 50 ? 100
                        : 0
                    )
            ),
        ]);
        var surface = (Synthetic.Kriging("spherical") with { Strata = new("strips") }).Fit(
            samples.Within(new Strips(0, 50, 95, 100, 200))
        );
        var settled = (Kriging)surface.Interpolator;
        Assert.That(settled.Strata!.Models.Keys, Is.EqualTo(["a", "b"]));
        Assert.That(settled.Model.Sill, Is.EqualTo(1.1).Within(0.5));
        Assert.That(surface.At(97, 50).Estimate, Is.EqualTo(500).Within(3));
        Assert.That(surface.Report.Notes, Has.One.Contain("stratum 'c'"));
        Assert.That(surface.Report.Warnings, Has.One.Contain("stratum 'd'"));
        Assert.That(surface.At(150, 50).Estimate, Is.NaN);
    }

    [Test]
    public void EachStratumHasItsOwnHistogram([Values(Transform.NormalScore, Transform.Rank)] Transform transform)
    {
        var kriging = Synthetic.Kriging(
            transform == Transform.Rank ? "nugget(0.02) + linear(slope=0.002)" : West,
            12
        ) with
        {
            Transform = transform,
            Decluster = 20,
        };
        var (surface, west) = (
            (kriging with { Strata = new("strips") }),
            Stepped.Subset([.. Enumerable.Range(0, Stepped.Count).Where(i => Stepped.X[i] <= 50)])
        );
        Assert.That(surface.Fit(Stepped).At(49, 40), Is.EqualTo(kriging.Fit(west).At(49, 40)).Within(1e-10));
        Assert.That(
            () => (surface with { Strata = surface.Strata! with { Blend = 5 } }).Fit(Stepped),
            Throws.TypeOf<InputException>().With.Message.Contain("Blend")
        );
        Assert.That(
            () => surface.Fit(Stepped.Within(new Strips(0, 3, 100))),
            Throws.TypeOf<InputException>().With.Message.Contain("histogram")
        );
    }

    [TestCase("a: nugget(1); \"b: \"\"x\"\" (wet)\": linear(slope=2); nugget(3)")]
    [TestCase("error(0.1) + auto")]
    [TestCase("nugget([1, -0.5, 2]) + spherical(psill=[3, 1e-9, 4], range=9)")]
    public void ModelsReadBackAsTheyAreWritten(string text) =>
        Assert.That(ModelSet.ParseAll($"{text} | {text}").Select(set => $"{set}"), Is.EqualTo([text, text]));

    private static Kriging Stratified(double blend) =>
        (Synthetic.Kriging("auto", 12) with { Strata = new("strips") { Blend = blend } }).With(
            ModelSet.ParseAll($"a: {West}; {East}")[0]
        );

    private static Surface Alone(string model, Func<double, bool> isIn) =>
        Synthetic
            .Kriging(model, 12)
            .Fit(Stepped.Subset([.. Enumerable.Range(0, Stepped.Count).Where(i => isIn(Stepped.X[i]))]));
}
