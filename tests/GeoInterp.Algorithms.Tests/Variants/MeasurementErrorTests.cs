using MathNet.Numerics.Distributions;

namespace GeoInterp.Algorithms.Tests.Variants;

public class MeasurementErrorTests
{
    private const string Ground = "nugget(0.2) + spherical(psill=2, range=40)";

    private static readonly double[] X = [10, 10, 10, 30, 42, 42, 25];
    private static readonly double[] Y = [5, 5, 5, 20, 8, 8, 30];
    private static readonly double[] Values = [1, 2, 6, 3, 4, 9, 2];

    [Test]
    public void RepeatsCountAsRowsOfTheirOwn([Values] bool hasOwnErrors, [Values(10, 20)] double x)
    {
        double[] errors = hasOwnErrors ? [0.1, 0.5, 2, 0, 0.3, 0.3, 1] : [.. X.Select(_ => 0.4)];
        var kriging = Synthetic.Kriging(hasOwnErrors ? Ground : $"error(0.4) + {Ground}");
        var samples = SampleBuilder.Build(
            Space.Plane,
            X,
            Y,
            Values,
            errors: hasOwnErrors ? errors : null,
            keepsRepeats: true
        );
        var expected = new FullSystem(kriging.Model).Krige(
            [.. X.Select((east, i) => new[] { new Datum(east, Y[i], Values[i], 0, errors[i]) })],
            new Datum(x, 5)
        );
        Assert.That(kriging.Fit(samples).At(x, 5), Is.EqualTo((expected.Estimate, expected.Variance)).Within(1e-10));
    }

    [Test]
    public void ASampleWithNoErrorOutweighsItsRepeats()
    {
        var samples = SampleBuilder.Build(Space.Plane, X, Y, Values, errors: [1, 0, 1, 1, 1, 1, 1]);
        Assert.That(Synthetic.Kriging(Ground).Fit(samples).At(10, 5), Is.EqualTo((2.0, 0.0)));
    }

    [Test]
    public void RepeatsAreTransformedBeforeTheyAreAveraged()
    {
        var kriging = Synthetic.Kriging($"error(0.4) + {Ground}") with { Mean = 1 };
        var (log, variance) = kriging.Fit(Samples.From(X, Y, [.. Values.Select(value => Math.Log(value))])).At(12, 6);
        var found = (kriging with { Transform = Transform.Log }).Fit(Samples.From(X, Y, Values)).At(12, 6);
        Assert.That(found.Estimate, Is.EqualTo(Math.Exp(log + (variance / 2))).Within(1e-12));
    }

    [Test]
    public void RepeatsTellTheErrorFromTheNugget()
    {
        var (field, random) = (Synthetic.Field("nugget(0.5) + spherical(psill=2, range=30)", 400), new Random(3));
        double[] Twice(double[] column) => [.. column, .. column];
        var samples = Samples.From(
            Twice(field.X),
            Twice(field.Y),
            [.. Twice(field.Values).Select(value => value + Normal.Sample(random, 0, 1))]
        );
        var model = ((Kriging)Synthetic.Kriging("error + nugget + spherical").Fit(samples).Interpolator).Model;
        Assert.That((model.Error, model.Nugget), Is.EqualTo((1.0, 0.5)).Within(0.25));
    }

    [Test]
    public void WithoutRepeatsAnOpenErrorTakesThePlaceOfTheNugget()
    {
        var samples = Synthetic.Field("nugget(0.5) + spherical(psill=2, range=30)", 200);
        VariogramModel Fit(string model) => ((Kriging)Synthetic.Kriging(model).Fit(samples).Interpolator).Model;
        Assert.That(Fit("error + spherical").Error, Is.EqualTo(Fit("spherical").Nugget).And.Positive);
        Assert.That(
            Fit("error(0.1) + nugget + spherical").Nugget,
            Is.EqualTo(Fit("spherical").Nugget - 0.1).Within(0.02)
        );
        Assert.That(Fit("error(0.1) + auto").ToString(), Does.StartWith("error(0.1) + nugget("));
        Assert.That(
            () => Fit("error + nugget + spherical"),
            Throws.TypeOf<InputException>().With.Message.Contain("repeated")
        );
    }
}
