namespace GeoInterp.Algorithms.Tests.VariogramFitting;

public class AutomaticTests
{
    [Test]
    public void FindsAnisotropyThatIsThere()
    {
        var samples = Synthetic.Field("nugget(0.05) + spherical(psill=1, range=60, azimuth=120, ratio=0.3)", 600);
        var kriging = (Kriging)new Kriging().Fit(samples, Workers.All, expectedTargets: 100_000_000).Interpolator;
        Assert.That(kriging.Model.Structures[0].Azimuth, Is.EqualTo(120).Within(10));
        Assert.That(kriging.Model.Structures[0].Ratio, Is.EqualTo(0.3).Within(0.1));
        Assert.That(kriging.Window.Ellipse!.Value.Azimuth, Is.EqualTo(120).Within(10));
    }

    [Test]
    public void SeldomFindsComplexityThatIsNot()
    {
        var models = Enumerable
            .Range(1, 10)
            .Select(seed => Settled(Synthetic.Field("nugget(0.1) + exponential(psill=1, range=40)", 120, seed)).Model);
        Assert.That(models.Count(model => model.Structures is [{ IsIsotropic: true }]), Is.GreaterThanOrEqualTo(8));
    }

    [TestCase(30, false)]
    [TestCase(150, true)]
    public void FewOrHeavyTailedSamplesGetNoStreaks(int count, bool isLognormal)
    {
        var fields = Enumerable
            .Range(1, 12)
            .Select(seed => Synthetic.Field("nugget(0.1) + exponential(psill=1.4, range=40)", count, seed));
        var models = fields.Select(field =>
            Settled(isLognormal ? field.WithValues([.. field.Values.Select(Math.Exp)]) : field).Model
        );
        Assert.That(models.Count(model => !model.IsIsotropic), Is.LessThanOrEqualTo(1));
    }

    [Test]
    public void CopiedRowsDoNotChangeTheModel()
    {
        var field = Synthetic.Field("nugget(0.3) + exponential(psill=1, range=40)", 150);
        var copied = Samples.From(
            [.. field.X, .. field.X[..3].Select(x => x + 1e-4)],
            [.. field.Y, .. field.Y[..3]],
            [.. field.Values, .. field.Values[..3]]
        );
        Assert.That(Settled(copied).Model.ToString(), Is.EqualTo(Settled(field).Model.ToString()));
        Assert.That(Warnings(copied), Has.One.Contain("3 samples had the very value"));
    }

    [Test]
    public void ThePrintedModelGivesTheSameSurface()
    {
        var samples = Synthetic.Field("nugget(0.1) + gaussian(psill=1, range=40, azimuth=10, ratio=0.4)", 150);
        var surface = new Kriging().Fit(samples);
        var again = new Kriging { Model = VariogramModel.Parse(((Kriging)surface.Interpolator).Model.ToString()) }.Fit(
            samples
        );
        Assert.That(again.At(31, 47), Is.EqualTo(surface.At(31, 47)));
    }

    [Test]
    public void TheWindowReachesAcrossSurveyLines()
    {
        var all = Enumerable.Range(0, 5000).ToArray();
        var samples = Samples.From(
            [.. all.Select(i => i % 5 * 25.0)],
            [.. all.Select(i => i / 5 * 0.1)],
            [.. all.Select(i => i % 5 * 1.0)]
        );
        var surface = new Kriging { Model = VariogramModel.Parse("exponential(psill=1, range=200)") }.Fit(samples);
        Assert.That(surface.At(35, 50).Estimate, Is.EqualTo(1.4).Within(0.05));
    }

    [Test]
    public void DenseNoisySamplesAreNotTakenForAPureNugget()
    {
        // Here every model cross-validates alike, so only the likelihood can tell.
        var noise = Synthetic.Noise(20_000);
        var samples = noise.WithValues([
            .. noise.Values.Select((z, i) => z + (3 * Math.Sin(noise.X[i] / 20) * Math.Sin(noise.Y[i] / 20))),
        ]);
        var model = Settled(samples).Model;
        Assert.That(model.Nugget, Is.EqualTo(100 / 12.0).Within(5).Percent);
        Assert.That(model.Range, Is.GreaterThan(20));
    }

    [Test]
    public void WarnsInPlainWords()
    {
        var (noise, field) = (
            Synthetic.Noise(150),
            Synthetic.Field("nugget(0.05) + spherical(psill=1, range=30)", 150)
        );
        Assert.That(Warnings(field), Is.Empty);
        Assert.That(Warnings(noise), Has.One.Contain("pure nugget"));
        Assert.That(
            Warnings(field.WithValues([.. field.Values.Select((z, i) => z + (field.X[i] / 8))])),
            Has.One.Contain("trend")
        );
        Assert.That(
            Warnings(field.WithValues([.. field.Values.Select(z => Math.Exp(1.5 * z))])),
            Has.One.Contain("skewed")
        );
        Assert.That(Warnings(Samples.From(field.X, field.X, field.Values)), Has.One.Contain("one line"));
        Assert.That(Warnings(Synthetic.Noise(4)), Has.One.Contain("too few"));
    }

    [Test]
    public void ConstantValuesGiveAConstantMap()
    {
        var surface = new Kriging().Fit(Synthetic.Noise(600).WithValues([.. Enumerable.Repeat(0.1, 600)]));
        Assert.That(surface.At(3, 4), Is.EqualTo((0.1, 0.0)));
        Assert.That(surface.Report.Warnings, Has.One.Contain("constant"));
    }

    [Test]
    public void TwoSamplesAreRefusedWithAWayOut() =>
        Assert.That(
            () => new Kriging().Fit(Synthetic.Noise(2)),
            Throws.TypeOf<InputException>().With.Message.Contain("with Model")
        );

    [Test]
    public void NearTwinsUnderASmoothModelGetTheLeastNugget()
    {
        var field = Synthetic.Field("gaussian(psill=1, range=20)", 60);
        var twins = Samples.From(
            [.. field.X, field.X[30] + 1e-3],
            [.. field.Y, field.Y[30]],
            [.. field.Values, field.Values[30] + 0.5]
        );
        var kriging = Synthetic.Kriging("gaussian(psill=1, range=20)");
        var surface = kriging.Fit(twins);
        Assert.That(kriging.Fit(field).Report.Warnings, Is.Empty);
        Assert.That(
            Math.Abs(new Surface(twins, kriging).At(field.X[30] + 3, field.Y[30]).Estimate),
            Is.GreaterThan(100)
        );
        Assert.That(Math.Abs(surface.At(field.X[30] + 3, field.Y[30]).Estimate), Is.LessThan(8));
        Assert.That(((Kriging)surface.Interpolator).Model.Nugget, Is.InRange(1e-8, 1e-4));
        Assert.That(surface.Report.Warnings, Has.One.Contain("nugget was raised"));
    }

    private static Kriging Settled(Samples samples) => (Kriging)new Kriging().Fit(samples).Interpolator;

    private static List<string> Warnings(Samples samples) => new Kriging().Fit(samples).Report.Warnings;
}
