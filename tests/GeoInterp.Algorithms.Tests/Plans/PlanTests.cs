namespace GeoInterp.Algorithms.Tests.Plans;

internal sealed class PlanTests
{
    private static readonly Samples WithAZero = Samples.From([0, 1, 2, 5], [0, 3, 1, 4], [0, 2, 3, 9]);

    [Test]
    public void TheLogarithmRefusesAZeroThatAFittedBoxCoxTook()
    {
        var boxCox = Synthetic.Kriging("spherical(psill=1, range=9)") with
        {
            Transform = Transform.BoxCox,
            Lambda = 0.5,
        };
        var fitted = (Kriging)boxCox.Fit(WithAZero).Interpolator;

        Assert.That(fitted.Lambda, Is.EqualTo(0.5));
        Assert.That(
            () => (fitted with { Transform = Transform.Log }).Fit(WithAZero),
            Throws.TypeOf<InputException>().With.Message.Contain("1 zero, which the logarithm cannot take")
        );
    }

    [Test]
    public void AParameterOfAnotherTransformIsNeitherUsedNorShown([Values] Transform transform)
    {
        var kriging = new Kriging
        {
            Transform = transform,
            Lambda = 0.5,
            Decluster = 20,
        };
        var shown = kriging.Settings.Select(one => one.Setting).ToArray();

        Assert.That(shown.Contains(Setting.Lambda), Is.EqualTo(transform == Transform.BoxCox));
        Assert.That(
            shown.Contains(Setting.Decluster),
            Is.EqualTo(transform is Transform.NormalScore or Transform.Rank)
        );
    }

    [Test]
    public void AStepThatSaysNothingOfItsReachDependsOnEverySample()
    {
        var samples = Synthetic.Noise(400);
        var far = Enumerable.Range(0, samples.Count).MaxBy(i => samples.X[i] + samples.Y[i]);
        var changed = samples.WithValues([.. samples.Values.Select((value, i) => i == far ? value + 1 : value)]);
        var local = new InverseDistance { Window = new() { MaxNeighbours = 4 } }.Plan;

        Assert.That(Corner(changed, local), Is.EqualTo(Corner(samples, local)));
        Assert.That(Corner(changed, new Silent(local)), Is.Not.EqualTo(Corner(samples, new Silent(local))));

        static ulong Corner(Samples from, Step plan) => new Influence(from, plan).Hash(new BoundingBox(0, 0, 5, 5));
    }

    [Test]
    public void FactorialKrigingRefusesATime()
    {
        var samples = SampleBuilder.Build(
            Space.Plane with
            {
                Third = ThirdAxis.Time,
            },
            [0, 1, 2],
            [0, 3, 1],
            [1, 2, 3],
            z: [0, 1, 2]
        );
        var model = VariogramModel.Parse("separable");
        var kriging = new Kriging { Model = model, Components = Components.Parse(["mean"], isFilter: true, model) };

        Assert.That(
            () => kriging.Fit(samples),
            Throws.TypeOf<InputException>().With.Message.Contain("no separate parts")
        );
    }

    private sealed record Silent(Step Inner) : WrappingStep(Inner)
    {
        public override Func<IEstimator> Bind(Interpolant interpolant) => Inner.Bind(interpolant);
    }
}
