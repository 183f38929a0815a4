namespace GeoInterp.Algorithms.Tests.Variants;

/// <summary>Dense samples along five lines, whose nearest neighbours all lie on one of them.</summary>
public class SurveyLineTests
{
    private static readonly Formula Truth = new((x, y) => 10 + Math.Sin(x / 150) + Math.Cos(y / 200));
    private static readonly Kriging Automatic = new()
    {
        Model = VariogramModel.Parse("nugget(0.001) + spherical(psill=1, range=600)"),
    };

    private static readonly double[] X = Synthetic.Uniform(new(3), 200, 1000);
    private static readonly double[] Y = Synthetic.Uniform(new(4), 200, 800);

    [Test]
    public void TheAutomaticWindowReachesAcrossTheLines([Values] bool isSmooth)
    {
        var kriging = isSmooth ? Automatic with { Window = new() { Smooth = true } } : Automatic with { Trend = 2 };
        Assert.That(
            kriging.Fit(Lines(2100)).Predict(X, Y, Workers.All).Estimates,
            Is.EqualTo(X.Zip(Y, Truth.At)).Within(0.3)
        );
    }

    [Test]
    public void AWindowThatCannotFixTheTrendIsWarnedOfAndGivesNoFalseMeans()
    {
        var surface = (
            Automatic with
            {
                Trend = 2,
                Transform = Transform.Log,
                Window = new() { MaxNeighbours = 24 },
            }
        ).Fit(Lines(2100));
        var found = surface.Predict(X, Y, Workers.All);
        Assert.That(surface.Report.Warnings, Has.One.Contain("to fix the drift"));
        Assert.That(found.Outcomes, Has.Some.EqualTo(Outcome.TooUncertain));
        Assert.That(found.Estimates, Has.None.Zero);
    }

    [Test]
    public void ASmoothWindowAmongVeryManyIsWarnedOf() =>
        Assert.That(
            (Automatic with { Window = new() { Smooth = true } }).Fit(Lines(20_000)).Report.Warnings,
            Has.One.Contain("steep steps")
        );

    private static Samples Lines(int count)
    {
        var (x, wobble) = (Synthetic.Uniform(new(1), count, 1000), Synthetic.Uniform(new(2), count, 1));
        double[] y = [.. wobble.Select((offset, i) => (200 * (i % 5)) + offset)];
        return Samples.From(x, y, [.. x.Zip(y, Truth.At)]);
    }
}
