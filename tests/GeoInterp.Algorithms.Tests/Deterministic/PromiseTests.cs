namespace GeoInterp.Algorithms.Tests.Deterministic;

/// <summary>What each method says of itself.</summary>
public class PromiseTests
{
    private static readonly Samples Noise = Synthetic.Noise(150);
    private static readonly double[] X = [.. Synthetic.Uniform(new Random(5), 300, 60).Select(x => x + 20)];
    private static readonly double[] Y = [.. Synthetic.Uniform(new Random(6), 300, 60).Select(y => y + 20)];

    private static readonly Interpolator[] KeepPlanes =
    [
        new Triangulated(),
        new Triangulated { Natural = true },
        new RadialBasis(),
        new RadialBasis
        {
            Kernel = RadialKernel.Multiquadric,
            KernelScale = 5,
            Trend = 1,
            Window = new() { Sectors = 4 },
        },
        new MinimumCurvature
        {
            Tension = 0.3,
            Window = new() { MaxNeighbours = 20 },
        },
        new TrendSurface { Trend = 2 },
    ];

    private static readonly Interpolator[] Exact =
    [
        .. KeepPlanes[..^1],
        new InverseDistance { Power = 1e6 },
        new InverseDistance { Power = null },
        new RadialBasis { Kernel = RadialKernel.Gaussian, Normalised = true },
        new RadialBasis { Kernel = RadialKernel.InverseMultiquadric },
    ];

    [Test]
    public void IsExactAtTheSamples([Range(0, 8)] int method) =>
        Assert.That(
            Exact[method].Fit(Noise).Predict(Noise.X, Noise.Y, Workers.All).Estimates,
            Is.EqualTo(Noise.Values).Within(1e-8)
        );

    [Test]
    public void ReproducesAPlane([Range(0, 5)] int method)
    {
        static double[] Plane(double[] x, double[] y) => [.. x.Zip(y, (u, v) => 7 + (0.2 * u) - (0.5 * v))];
        var surface = KeepPlanes[method].Fit(Noise.WithValues(Plane(Noise.X, Noise.Y)));
        Assert.That(surface.Predict(X, Y, Workers.All).Estimates, Is.EqualTo(Plane(X, Y)).Within(1e-8));
    }

    [Test]
    public void BitsDoNotDependOnOtherTargets([Range(0, 5)] int method)
    {
        var surface = KeepPlanes[method].Fit(Noise);
        Assert.That(
            surface.Predict(X, Y, new Workers(3)).Estimates,
            Is.EqualTo(X.Zip(Y, surface.At).Select(one => one.Estimate))
        );
    }

    [Test]
    public void MatchesALocalPlaneAtThePole([Values(0, 1, 2, 5)] int method)
    {
        // A degree from the pole is 111,694 m on WGS 84.
        static double[] Longitudes(double[] x, double[] y) =>
            [.. x.Zip(y, (u, v) => double.RadiansToDegrees(Math.Atan2(v - 50, u - 50)))];
        static double[] Latitudes(double[] x, double[] y) =>
            [.. x.Zip(y, (u, v) => 90 - (double.Hypot(u - 50, v - 50) / 111_694))];
        var globe = SampleBuilder.Build(
            Space.Globe(6378137, 298.257223563),
            Longitudes(Noise.X, Noise.Y),
            Latitudes(Noise.X, Noise.Y),
            Noise.Values
        );
        Assert.That(
            KeepPlanes[method].Fit(globe).Predict(Longitudes(X, Y), Latitudes(X, Y), Workers.All).Estimates,
            Is.EqualTo(KeepPlanes[method].Fit(Noise).Predict(X, Y, Workers.All).Estimates).Within(1e-5)
        );
    }

    [Test]
    public void AChosenSettingBeatsItsHalfAndItsDouble()
    {
        var field = Synthetic.Field("nugget(0.001) + matern(psill=1, range=60, smoothness=2.5)", 150);
        double Error(Interpolator method) => CrossValidation.LeaveOneOut(field, method.Plan, Workers.All).Score().Rmse;
        var idw = (InverseDistance)
            new InverseDistance { Power = null }
                .Fit(field)
                .Interpolator;
        var radial = (RadialBasis)
            new RadialBasis { Kernel = RadialKernel.InverseMultiquadric }
                .Fit(field)
                .Interpolator;
        foreach (var factor in new[] { 0.5, 2 })
        {
            Assert.That(Error(idw), Is.LessThan(Error(idw with { Power = idw.Power * factor })));
            Assert.That(Error(radial), Is.LessThan(Error(radial with { KernelScale = radial.KernelScale * factor })));
        }
    }

    [TestCase(5, "6 coefficients")]
    [TestCase(40, "one line")]
    public void APolynomialNeedsEnoughSamplesOffALine(int count, string cause)
    {
        var line = Synthetic.Noise(count).X;
        Interpolator[] methods = [new TrendSurface { Trend = 2 }, new RadialBasis { Trend = 2 }];
        Assert.That(
            methods.Select(method =>
                Assert.Throws<InputException>(() => method.Fit(Samples.From(line, line, line))).Message
            ),
            Has.All.Contain(cause)
        );
    }
}
