using MathNet.Numerics.Statistics;

namespace GeoInterp.Algorithms.Tests;

public class GaussianTests
{
    private const string Spherical = "nugget(0.1) + spherical(psill=0.9, range=35)";

    private static readonly Samples Known = Synthetic.Field(Spherical, 60);

    [TestCase(Spherical, 0.3, null)]
    [TestCase(Spherical, null, null)]
    [TestCase("nugget(0.1) + power(slope=0.05, exponent=1.2)", null, null)]
    [TestCase("nugget(0.1) + exponential(psill=1, range=60, azimuth=40, ratio=0.3)", null, null)]
    [TestCase(
        "nugget(0.1) + exponential(psill=1, range=60)",
        null,
        1000.0,
        Description = "A radius leaves the mean uncorrected"
    )]
    public void MeanAndVarianceApproachThoseOfKriging(string model, double? mean, double? radius)
    {
        var kriging = new Kriging
        {
            Model = VariogramModel.Parse(model),
            Mean = mean,
            Window = new() { Radius = radius },
        };
        var cells = Fields.Cells(14);
        var expected = cells.X.Zip(cells.Y, (x, y) => Reference.Krige(Known, kriging.Model, x, y, mean)).ToArray();

        AssertMoments(
            Fields.OnGrid(kriging, Known, 14),
            [.. expected.Select(one => one.Estimate)],
            [.. expected.Select(one => one.Variance)]
        );
    }

    [TestCase(Spherical, 2)]
    [TestCase("error(0.3) + nugget(0.05) + spherical(psill=0.9, range=35)", 0)]
    [TestCase("nugget(0.1) + linear(slope=0.05)", 1)]
    public void TrendsAndErrorsGiveTheMomentsOfTheirKriging(string model, int trend)
    {
        var kriging = Synthetic.Kriging(model) with { Trend = trend };

        // Far beyond the samples, the doubt about the trend is most of the variance.
        var cells = new Targets(
            [.. Fields.Cells(12).X.Select(x => (2 * x) - 50), .. trend == 0 ? Known.X[..20] : []],
            [.. Fields.Cells(12).Y, .. trend == 0 ? Known.Y[..20] : []]
        );
        var expected = kriging.Fit(Known).Interpolant.Predict(cells, Workers.All);

        AssertMoments(Fields.At(kriging with { Window = new() }, Known, cells), expected.Estimates, expected.Variances);
    }

    /// <summary>So many samples leave the mean to the window. The plain nearest ones give a bias of 0.15.</summary>
    [Test]
    public void DenseSurveyLinesDoNotHideEachOther()
    {
        var random = new Random(1);
        double[] x = [.. Enumerable.Range(0, 1200).Select(i => 10 + (40.0 * (i % 3)))],
            y = Synthetic.Uniform(random, 1200);
        var lines = Samples.From(x, y, [.. x.Zip(y, (east, north) => Math.Sin(east / 20) * Math.Cos(north / 30))]);
        var kriging = Synthetic.Kriging("nugget(0.02) + exponential(psill=1, range=150)");
        var expected = kriging.Fit(lines).Interpolant.Predict(Fields.Cells(12), Workers.All);

        AssertMoments(
            Fields.OnGrid(kriging with { Window = new() }, lines, 12),
            expected.Estimates,
            expected.Variances,
            bias: 0.05
        );
    }

    [TestCase(Transform.None)]
    [TestCase(Transform.Log)]
    [TestCase(Transform.NormalScore)]
    public void EveryRealisationHonoursTheSamples(Transform transform)
    {
        var samples = Known.Map(Math.Exp, ofRepeats: false);
        var kriging = Synthetic.Kriging(Spherical, 16) with { Transform = transform, Decluster = 0 };
        var draws = Fields.At(kriging, samples, new([.. samples.X, 50, 50], [.. samples.Y, 50, 50])).Draw(3);

        Assert.That(draws.Select(values => values[..samples.Count]), Is.All.EqualTo(samples.Values));
        Assert.That(draws.At(samples.Count), Is.Unique.And.EqualTo(draws.At(samples.Count + 1)));
    }

    [Test]
    public void TargetsThatAreAllSamplesNeedNoChain() =>
        Assert.That(
            Fields.At(Synthetic.Kriging(Spherical, 16), Known, new(Known.X, Known.Y)).Draw(1)[0],
            Is.EqualTo(Known.Values)
        );

    [Test]
    public void RealisationsReproduceTheVariogramInEachDirection(
        [Values(
            "nugget(0.1) + spherical(psill=1, range=30, azimuth=45, ratio=0.3)",
            "exponential(psill=2, range=20)",
            "gaussian(psill=1, range=25)",
            "nugget(1)"
        )]
            string model,
        [Values(null, 32)] int? neighbours
    )
    {
        const int Side = 40;
        var kriging = new Kriging
        {
            Model = VariogramModel.Parse(model),
            Mean = 7,
            Window = new() { MaxNeighbours = neighbours },
        };
        var simulator = Fields.OnGrid(kriging, Fields.None, Side);
        var draws = simulator.Draw(200);

        Assert.That(simulator.Window is null, Is.EqualTo(neighbours is null), "circulant embedding");
        Assert.That(draws.Average(values => values.Average()), Is.EqualTo(7).Within(0.06));
        foreach (var (east, north) in new[] { (1, 0), (0, 1), (2, 2), (-2, 2), (6, 6), (-6, 6), (39, 0) })
        {
            Assert.That(
                draws.Gamma(Side, east, north),
                Is.EqualTo(Reference.Gamma(kriging.Model, 2.5 * east, 2.5 * north)).Within(east == 39 ? 12 : 5).Percent,
                $"{east} {north}"
            );
        }
    }

    [TestCase("gaussian(psill=1, range=20)")]
    [TestCase("matern(psill=1, range=20, smoothness=3)")]
    [TestCase("matern(psill=1, range=20, smoothness=10)")]
    [TestCase("stable(psill=1, range=20, exponent=1.99)")]
    [TestCase("hole(psill=1, range=10)")]
    public void VerySmoothModelsKeepTheirVarianceAtEveryCell(string model)
    {
        var draws = Fields.OnGrid(Synthetic.Kriging(model, 64) with { Mean = 0 }, Fields.None, 60).Draw(200);

        // The largest of some thousand variances of 200 draws is about 1.4.
        Assert.That(Enumerable.Range(0, 3600).Max(cell => draws.At(cell).Variance()), Is.InRange(1, 1.6));
    }

    [Test]
    public void AnEmbeddingThatIsNotValidGivesWayToTheChain()
    {
        var kriging = new Kriging { Model = VariogramModel.Parse("hole(psill=1, range=50)"), Mean = 0 };

        Assert.That(Fields.OnGrid(kriging, Fields.None, 20).Window?.MaxNeighbours, Is.EqualTo(64));
    }

    [Test]
    public void NormalScoresReproduceASkewedHistogram()
    {
        var samples = Synthetic
            .Field("nugget(0.1) + spherical(psill=0.9, range=8)", 300)
            .Map(Math.Exp, ofRepeats: false);
        var kriging = Synthetic.Kriging("nugget(0.1) + spherical(psill=0.9, range=8)", 24) with
        {
            Transform = Transform.NormalScore,
            Decluster = 0,
        };
        double[] all = [.. Fields.OnGrid(kriging, samples, 40).Draw(20).SelectMany(values => values)];

        foreach (var share in new[] { 0.05, 0.25, 0.5, 0.75, 0.95 })
        {
            var quantile = samples.Values.Quantile(share);
            Assert.That(all.Count(value => value <= quantile) / (double)all.Length, Is.EqualTo(share).Within(0.02));
        }
    }

    [Test]
    public void ALogarithmGivesTheLognormalMean()
    {
        var kriging = new Kriging
        {
            Model = VariogramModel.Parse("spherical(psill=0.5, range=10)"),
            Mean = 1,
            Transform = Transform.Log,
        };

        Assert.That(
            Fields.OnGrid(kriging, Fields.None, 40).Draw(100).Average(values => values.Average()),
            Is.EqualTo(Math.Exp(1.25)).Within(2).Percent
        );
    }

    [Test]
    public void TheFourierTransformIsThatOfItsDefinition([Values(1, 4, 32)] int columns, [Values(1, 2, 16)] int rows)
    {
        var (fourier, given) = (new Fourier(columns, rows), Synthetic.Uniform(new(1), columns * rows, 1));
        given.CopyTo(fourier.Real, 0);
        fourier.Transform(rows);

        double Sum(int to, Func<double, double> wave) =>
            given
                .Select(
                    (value, from) =>
                        value
                        * wave(
                            -2.0
                                * (
                                    ((double)(from % columns) * (to % columns) / columns)
                                    + ((double)(from / columns) * (to / columns) / rows)
                                )
                        )
                )
                .Sum();
        Assert.That(fourier.Real, Is.EqualTo(given.Select((_, to) => Sum(to, double.CosPi))).Within(1e-10));
        Assert.That(fourier.Imaginary, Is.EqualTo(given.Select((_, to) => Sum(to, double.SinPi))).Within(1e-10));
    }

    /// <summary>Chance alone puts the means one standard error off. The bias is in kriging's standard errors.</summary>
    private static void AssertMoments(Simulator simulator, double[] means, double[] variances, double bias = 0)
    {
        const int Count = 2000;
        var draws = simulator.Draw(Count);
        var targets = Enumerable.Range(0, means.Length).ToArray();

        Assert.That(
            Math.Sqrt(targets.Average(i => Math.Pow(draws.At(i).Mean() - means[i], 2) / variances[i] * Count)),
            Is.LessThan(double.Hypot(1.6, bias * Math.Sqrt(Count)))
        );
        Assert.That(targets.Average(i => draws.At(i).Variance() / variances[i]), Is.EqualTo(1).Within(0.03));
        Assert.That(targets.Select(i => draws.At(i).Variance() / variances[i]), Is.All.InRange(0.85, 1.15));
    }
}
