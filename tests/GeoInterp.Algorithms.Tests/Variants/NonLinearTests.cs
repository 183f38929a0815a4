using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace GeoInterp.Algorithms.Tests.Variants;

/// <summary>Seeded draws of a skewed field, whose estimates are held against the truth.</summary>
public class NonLinearTests
{
    private const string Scores = "nugget(0.1) + exponential(psill=0.9, range=25)";
    private const int SampleCount = 200;
    private const int Draws = 150;

    private static readonly Datum[] Spots =
    [
        .. Synthetic.Uniform(new(8), 100).Zip(Synthetic.Uniform(new(9), 100), (x, y) => new Datum(x, y)),
    ];
    private static readonly Datum[][] Areas =
    [
        .. from x in new[] { 15, 50, 85 }
        from y in new[] { 20, 75 }
        select Survey.Points(
            x,
            y,
            new()
            {
                Points = 8,
                Width = y < 50 ? 8 : 28,
                Height = y < 50 ? 8 : 28,
            }
        ),
    ];
    private static readonly Samples Places = Synthetic.Noise(SampleCount);
    private static readonly DistributionOutputs Asked = new() { Interval = 0.9, Thresholds = [2] };

    private static readonly Lazy<Matrix<double>> Factor = new(() =>
    {
        Datum[] all =
        [
            .. Survey.Data(Places, Enumerable.Range(0, SampleCount)),
            .. Spots,
            .. Areas.SelectMany(area => area),
        ];
        var full = new FullSystem(VariogramModel.Parse(Scores));
        return Matrix<double>
            .Build.Dense(all.Length, all.Length, (i, j) => full.Covariance(all[i], all[j]))
            .Cholesky()
            .Factor;
    });

    private static IEnumerable<TestCaseData> Methods()
    {
        var scores = Synthetic.Kriging(Scores, 16) with { Outputs = Asked };
        var logs = scores with
        {
            Model = VariogramModel.Parse("nugget(0.064) + exponential(psill=0.576, range=25)"),
            Transform = Transform.Log,
        };
        (string, Interpolator)[] methods =
        [
            ("simple lognormal", logs with { Mean = 0 }),
            ("ordinary lognormal", logs with { Window = new() { MaxNeighbours = 5 } }),
            (
                "universal lognormal",
                logs with
                {
                    Trend = 1,
                    Window = new() { MaxNeighbours = 10 },
                }
            ),
            (
                "smooth lognormal",
                logs with
                {
                    Window = new() { MaxNeighbours = 5, Smooth = true },
                    NonNegativeWeights = true,
                }
            ),
            ("simple normal scores", scores with { Transform = Transform.NormalScore, Mean = 0 }),
            ("ordinary normal scores", scores with { Transform = Transform.NormalScore }),
            (
                "ranks",
                scores with
                {
                    Transform = Transform.Rank,
                    Model = VariogramModel.Parse("nugget(0.0105) + exponential(psill=0.0728, range=24)"),
                }
            ),
            ("disjunctive", (scores with { IsDisjunctive = true })),
        ];
        return methods.Select(method => new TestCaseData(method.Item2).SetArgDisplayNames(method.Item1));
    }

    [TestCaseSource(nameof(Methods))]
    public void PointsAreUnbiasedAndCalibrated(Interpolator method) =>
        CheckPoints(method, score => Math.Exp(0.8 * score));

    [TestCase(0.25)]
    [TestCase(0.5)]
    public void BoxCoxIsUnbiasedAndCalibrated(double lambda) =>
        CheckPoints(
            Synthetic.Kriging("nugget(0.049) + exponential(psill=0.441, range=25)", 4) with
            {
                Transform = Transform.BoxCox,
                Lambda = lambda,
                Outputs = Asked,
            },
            score => Math.Pow(Math.Max(1e-6, 1 + (lambda * (0.5 + (0.7 * score)))), 1 / lambda)
        );

    [TestCase(Transform.Log, "nugget(0.064) + exponential(psill=0.576, range=25)")]
    [TestCase(Transform.NormalScore, Scores)]
    public void AreasAreUnbiasedAndCalibrated(Transform transform, string model)
    {
        var kriging = Synthetic.Kriging(model, 16) with { Transform = transform, Outputs = Asked };

        // An area holds countless nuggets, whose mean effect is known.
        var ofNugget = Math.Exp(0.064 / 2);
        var cases = Simulate(
            4 * Draws,
            score => Math.Exp(0.8 * score),
            (samples, truth) =>
                (
                    kriging.Fit(samples).Over(Areas),
                    [.. truth.Skip(Spots.Length).Chunk(Areas[0].Length).Select(area => area.Average() * ofNugget)]
                )
        );
        Check(cases, 0.03);
    }

    [Test]
    public void ATransformedBlockIsTheMeanOfItsPoints()
    {
        var (kriging, block) = (
            Synthetic.Kriging(Scores, 16) with
            {
                Transform = Transform.Log,
            },
            new Block
            {
                Points = 3,
                Width = 9,
                Height = 6,
            }
        );
        var points = kriging.Fit(Places);
        Assert.That(
            (kriging with { Block = block }).Fit(Places).At(40, 40).Estimate,
            Is.EqualTo(Survey.Points(40, 40, block).Average(point => points.At(point.X, point.Y).Estimate))
                .Within(1e-10)
        );
    }

    [TestCaseSource(nameof(Methods))]
    public void ASampleIsCertain(Interpolator method)
    {
        var samples = Places.Bare([.. Places.Values.Select(value => Math.Ceiling(value * 2) / 2)]);
        var found = method.Fit(samples).Predict(samples.X, samples.Y, Workers.All).Bands;
        Assert.That(found[1], Has.All.Zero);
        Assert.That(new[] { found[0], found[2], found[3] }, Has.All.EqualTo(samples.Values).Within(1e-9));
        Assert.That(found[4], Is.EqualTo(samples.Values.Select(value => value > 2 ? 1 : 0)).Within(1e-9));
    }

    [Test]
    public void PlainKrigingForecastsANormalDistribution()
    {
        var outputs = new DistributionOutputs
        {
            StandardError = true,
            Quantiles = [0.1],
            Interval = 0.95,
            Thresholds = [6],
        };
        var found = (Synthetic.Kriging(Scores, 16) with { Outputs = outputs })
            .Fit(Places)
            .Predict([40], [40], Workers.All)
            .Bands;
        var (mean, variance) = Synthetic.Kriging(Scores, 16).Fit(Places).At(40, 40);
        var normal = Normal.WithMeanVariance(mean, variance);
        double[] quantiles = [.. new[] { 0.1, 0.025, 0.975 }.Select(normal.InverseCumulativeDistribution)];
        Assert.That(
            found.Select(band => band[0]),
            Is.EqualTo((double[])[mean, variance, normal.StdDev, .. quantiles, 1 - normal.CumulativeDistribution(6)])
                .Within(1e-10)
        );
    }

    [Test]
    public void BoxCoxMomentsMatchThoseOfASquare()
    {
        // With λ = 1/2 the value is (1 + y/2)², the square of a normal variable with mean 3 and deviation 0.4.
        var spread = new BoxCox(0.5).Expect(4, 0.8);
        Assert.That(
            (spread.Mean, spread.Variance, spread.Linear),
            Is.EqualTo((9.16, (4 * 9 * 0.16) + (2 * 0.16 * 0.16), 2.4)).Within(1e-6)
        );
    }

    [TestCase(0)]
    [TestCase(0.5)]
    public void ThePowerOfBoxCoxIsFound(double lambda)
    {
        var scores = Enumerable.Range(0, 2000).Select(i => 0.4 * Normal.InvCDF(0, 1, (i + 0.5) / 2000));
        Assert.That(
            BoxCox.Fit([
                .. scores.Select(score =>
                    1e6 * (lambda == 0 ? Math.Exp(score) : Math.Pow(1 + (lambda * score), 1 / lambda))
                ),
            ]),
            Is.EqualTo(lambda)
        );
    }

    [Test]
    public void DeclusteringUndoesSamplingThatFavoursHighValues(
        [Values(Transform.NormalScore, Transform.Rank)] Transform transform
    )
    {
        // The value is the easting, so its mean over the square is 50. Half the samples crowd one eastern spot.
        double[] x = [.. Places.X, .. Synthetic.Uniform(new(3), SampleCount, 5).Select(east => 90 + east)];
        var samples = Samples.From(x, [.. Places.Y, .. Synthetic.Uniform(new(4), SampleCount, 5)], x);
        var kriging = Synthetic.Kriging(transform == Transform.Rank ? "nugget(0.083333)" : "nugget(1)", 4) with
        {
            Transform = transform,
            Mean = transform == Transform.Rank ? 0.5 : 0,
        };
        Assert.That(kriging.Fit(samples).At(500, 500).Estimate, Is.EqualTo(50).Within(3));
        Assert.That(
            (kriging with { Decluster = 0 }).Fit(samples).At(500, 500).Estimate,
            Is.EqualTo(x.Average()).Within(0.05)
        );
    }

    [Test]
    public void ManyEqualValuesKeepTheirShareOfTheMean()
    {
        var samples = Places.Bare([.. Places.Values.Select(value => Math.Max(0, value - 6))]);
        var surface = (
            Synthetic.Kriging("nugget(1)", 4) with
            {
                Transform = Transform.NormalScore,
                Mean = 0,
                Decluster = 0,
                Outputs = new() { Thresholds = [0] },
            }
        ).Fit(samples);
        var found = surface.Predict([500], [500], Workers.All);
        Assert.That(
            (found.Estimates[0], found.Bands[2][0]),
            Is.EqualTo((samples.Values.Average(), samples.Values.Count(value => value > 0) / (double)SampleCount))
                .Within(0.005)
        );
        Assert.That(surface.Report.Warnings, Has.One.Contain("the one value 0"));
    }

    [Test]
    public void DisjunctiveKrigingOfNormalValuesIsSimpleKriging()
    {
        var field = Synthetic.Field(Scores, 1000);
        var sorted = field.Values.Order().ToList();
        var samples = field.Bare([
            .. field.Values.Select(value => Normal.InvCDF(0, 1, (sorted.IndexOf(value) + 0.5) / field.Count)),
        ]);
        var kriging = Synthetic.Kriging(Scores, 16) with
        {
            Decluster = 0,
            Block = new() { Width = 5, Height = 5 },
        };
        var found = (kriging with { IsDisjunctive = true }).Fit(samples).At(40, 40);
        Assert.That(found, Is.EqualTo((kriging with { Mean = 0 }).Fit(samples).At(40, 40)).Within(0.003));
    }

    [Test]
    public void IndicatorsNeverRiseAndStayWithinZeroAndOne()
    {
        var kriging = Synthetic.Kriging("nugget(0.001) + gaussian(psill=0.25, range=20)", 12);
        var found = (kriging with { Indicators = new() { Thresholds = [2, 4, 5, 8] } })
            .Fit(Places)
            .Predict([.. Spots.Select(spot => spot.X)], [.. Spots.Select(spot => spot.Y)], Workers.All);
        for (var i = 0; i < Spots.Length; i++)
        {
            Assert.That(
                new[] { 1, found.Bands[0][i], found.Bands[2][i], found.Bands[4][i], found.Bands[6][i], 0 },
                Is.Ordered.Descending
            );
        }
    }

    [Test]
    public void OrderRelationsAverageAPassInEachDirection()
    {
        double[] probabilities = [1.1, 0.5, 0.7, 0.2, -0.1],
            shares = [0.9, -0.2, 0.3];
        OrderRelations.Descend(probabilities);
        Assert.That(probabilities, Is.EqualTo(new[] { 1, 0.6, 0.6, 0.2, 0 }).Within(1e-15));
        Assert.That(OrderRelations.Share(shares), Is.Zero);
        Assert.That(shares, Is.EqualTo(new[] { 0.75, 0, 0.25 }).Within(1e-15));
    }

    private static void CheckPoints(Interpolator method, Func<double, double> curve) =>
        Check(
            Simulate(Draws, curve, (samples, truth) =>
                (
                    method
                        .Fit(samples)
                        .Predict(
                            [.. Spots.Select(spot => spot.X)],
                            [.. Spots.Select(spot => spot.Y)],
                            Workers.All.Single
                        ),
                    truth[..Spots.Length]
                )
            ),
            0.025
        );

    private static List<(double Truth, double[] Bands)> Simulate(
        int draws,
        Func<double, double> curve,
        Func<Samples, double[], (Predictions Found, double[] Truth)> estimate
    )
    {
        var (random, cases) = (new Random(11), new List<(double, double[])>());
        for (var draw = 0; draw < draws; draw++)
        {
            var field = (
                Factor.Value * Vector<double>.Build.Dense(Factor.Value.RowCount, _ => Normal.Sample(random, 0, 1))
            )
                .Select(curve)
                .ToArray();
            var (found, truth) = estimate(Places.Bare(field[..SampleCount]), field[SampleCount..]);
            cases.AddRange(truth.Select((value, i) => (value, Array.ConvertAll(found.Bands, band => band[i]))));
        }

        return cases;
    }

    private static void Check(List<(double Truth, double[] Bands)> cases, double slack)
    {
        var bias = (cases.Average(one => one.Bands[0]) / cases.Average(one => one.Truth)) - 1;
        var errors = cases.Average(one => Math.Pow(one.Bands[0] - one.Truth, 2)) / cases.Average(one => one.Bands[1]);
        var coverage = cases.Count(one => one.Bands[2] <= one.Truth && one.Truth <= one.Bands[3]) / (double)cases.Count;
        var excess = cases.Average(one => one.Bands[4] - (one.Truth > 2 ? 1 : 0));
        TestContext.Out.WriteLine(
            $"bias {bias:F4}, squared error over variance {errors:F3}, coverage {coverage:F3}, probability {excess:F4}"
        );
        Assert.That(bias, Is.EqualTo(0).Within(0.02), "bias");
        Assert.That(errors, Is.EqualTo(1).Within(0.25), "squared error over variance");
        Assert.That(coverage, Is.EqualTo(0.9).Within(slack), "coverage");
        Assert.That(excess, Is.EqualTo(0).Within(slack), "probability");
    }
}
