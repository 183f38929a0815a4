namespace GeoInterp.Algorithms.Tests.KrigingSystems;

public class KrigingTests
{
    private const string Nested =
        "nugget(0.3) + exponential(psill=1, scale=9) + spherical(psill=2, range=60, azimuth=35, ratio=0.45)";

    private const string Unbounded = "power(slope=0.2, exponent=1.4, azimuth=100, ratio=0.7)";

    private static readonly Samples Noise = Synthetic.Noise(300);
    private static readonly double[] X = Synthetic.Uniform(new Random(5), 19);
    private static readonly double[] Y = Synthetic.Uniform(new Random(6), 19);

    [TestCase(Nested, null)]
    [TestCase(Nested, 4.0)]
    [TestCase(Unbounded, null)]
    public void EveryLaneWidthMatchesAPlainSolveAtEveryCount(string model, double? mean)
    {
        foreach (var count in Enumerable.Range(1, 70).Concat([128, 129, 145, 300]))
        {
            var kriging = Synthetic.Kriging(model, count) with { Mean = mean };
            var targets = count > 70 ? 3 : X.Length;
            var expected = Enumerable
                .Range(0, targets)
                .Select(i =>
                    Reference.Krige(
                        Noise.Subset(Reference.Nearest(Noise, X[i], Y[i], count)),
                        kriging.Model,
                        X[i],
                        Y[i],
                        mean
                    )
                )
                .ToArray();
            foreach (var found in new[] { Run<Lanes512>(kriging, targets), Run<LanesAny>(kriging, targets) })
            {
                Assert.That(found.Estimates, Is.EqualTo(expected.Select(e => e.Estimate)).Within(1e-8), $"{count}");
                Assert.That(found.Variances, Is.EqualTo(expected.Select(e => e.Variance)).Within(1e-8), $"{count}");
                Assert.That(found.SampleWeights![2]!.Weights, Is.EqualTo(expected[2].Weights).Within(1e-8), $"{count}");
                Assert.That(
                    found.SampleWeights[2]!.Multiplier,
                    Is.EqualTo(expected[2].Multiplier).Within(1e-8),
                    $"{count}"
                );
            }
        }
    }

    [Test]
    public void IsExactAtTheSamples([Values(Nested, Unbounded)] string model, [Values(1, 12, Window.All)] int count)
    {
        var found = Synthetic.Kriging(model, count).Fit(Noise).Predict(Noise.X, Noise.Y, Workers.All);
        Assert.That(found.Estimates, Is.EqualTo(Noise.Values));
        Assert.That(found.Variances, Has.All.Zero);
    }

    [Test]
    public void VarianceDoesNotDependOnTheValues()
    {
        var other = Noise.WithValues([.. Noise.Values.Select(value => Math.Exp(value))]);
        Assert.That(
            Predict(Synthetic.Kriging(Nested, 16), other).Variances,
            Is.EqualTo(Predict(Synthetic.Kriging(Nested, 16), Noise).Variances)
        );
    }

    [Test]
    public void ShiftAndRotationChangeNothing()
    {
        var (sin, cos) = double.SinCosPi(20 / 180.0);
        double[] East(double[] x, double[] y) => [.. x.Zip(y, (e, n) => 650_000 + (e * cos) + (n * sin))];
        double[] North(double[] x, double[] y) => [.. x.Zip(y, (e, n) => 6_140_000 - (e * sin) + (n * cos))];
        var moved = Synthetic
            .Kriging(Nested.Replace("azimuth=35", "azimuth=55"), 16)
            .Fit(Samples.From(East(Noise.X, Noise.Y), North(Noise.X, Noise.Y), Noise.Values))
            .Predict(East(X, Y), North(X, Y), Workers.All);
        Assert.That(moved.Estimates, Is.EqualTo(Predict(Synthetic.Kriging(Nested, 16), Noise).Estimates).Within(1e-8));
    }

    [Test]
    public void APureNuggetGivesEqualWeights() =>
        Assert.That(
            Predict(Synthetic.Kriging("nugget(2)", 8), Noise).SampleWeights!.SelectMany(e => e!.Weights),
            Has.All.EqualTo(0.125).Within(1e-14)
        );

    [Test]
    public void ABlockIsTheMeanOfItsPoints([Values(Nested, Unbounded)] string model, [Values(40, 140)] int count)
    {
        var (samples, kriging) = (Synthetic.Noise(count), Synthetic.Kriging(model));
        var points = (from x in new[] { 48.0, 50, 52 } from y in new[] { 29.0, 30, 31 } select (X: x, Y: y)).ToArray();
        var found = (
            kriging with
            {
                Block = new()
                {
                    Points = 3,
                    Width = 6,
                    Height = 3,
                },
            }
        ).Fit(samples).Predict([50], [30], Workers.All, explain: true);
        Assert.That(
            found.Estimates[0],
            Is.EqualTo(points.Average(p => Reference.Krige(samples, kriging.Model, p.X, p.Y).Estimate)).Within(1e-9)
        );

        // The variance of any weighted sum, from its definition.
        var signed = found.SampleWeights![0]!
            .Weights.Select((w, i) => (X: samples.X[i], Y: samples.Y[i], Weight: w))
            .ToArray();
        var all = signed.Concat(points.Select(p => (p.X, p.Y, Weight: -1.0 / 9))).ToArray();
        var variance =
            (kriging.Model.Nugget * signed.Sum(p => p.Weight * p.Weight))
            - all.Sum(a =>
                all.Sum(b =>
                    a.Weight * b.Weight * Reference.Gamma(kriging.Model, a.X - b.X, a.Y - b.Y, withNugget: false)
                )
            );
        Assert.That(found.Variances[0], Is.EqualTo(variance).Within(1e-9));
    }

    [Test]
    public void BitsDoNotDependOnThreadsOrOnOtherTargets(
        [Values(Nested, Unbounded, "gaussian(psill=1, range=300)", "nugget(0.1) + hole(psill=1, range=9)")]
            string model,
        [Values(20, 140)] int count
    )
    {
        var surface = new Surface(Noise, Synthetic.Kriging(model, count));
        var (x, y) = (Synthetic.Uniform(new Random(1), 600, 20), Synthetic.Uniform(new Random(2), 600, 20));
        var together = surface.Predict(x, y, new Workers(3));
        var alone = x.Zip(y, surface.At).ToArray();
        Assert.That(together.Estimates, Is.EqualTo(alone.Select(one => one.Estimate)));
        Assert.That(together.Variances, Is.EqualTo(alone.Select(one => one.Variance)));
    }

    [Test]
    public void ASingularSystemIsRegularisedAndSaysSo([Values(30, 140)] int count)
    {
        var plane = Noise.WithValues([.. Noise.X.Select(x => x / 10)]);
        var found = new Surface(plane, Synthetic.Kriging("gaussian(psill=1, range=2000)", count)).Predict(
            X,
            Y,
            Workers.All
        );
        Assert.That(found.Outcomes, Has.All.EqualTo(Outcome.Regularised));
        Assert.That(found.Estimates, Is.EqualTo(X.Select(x => x / 10)).Within(1e-3));
    }

    [Test]
    public void LongitudeAndLatitudeMatchALocalPlaneAcrossTheAntimeridian([Values(1, 3)] int blockPoints)
    {
        // Lengths of a degree at 60° on WGS 84, from geodetic tables.
        const double East = 55_800.0,
            North = 111_412.3;
        double[] Longitudes(double[] x) => [.. x.Select(metres => 180 + ((metres - 50) / East))];
        double[] Latitudes(double[] y) => [.. y.Select(metres => 60 + ((metres - 50) / North))];
        var globe = SampleBuilder.Build(
            Space.Globe(6378137, 298.257223563),
            Longitudes(Noise.X),
            Latitudes(Noise.Y),
            Noise.Values
        );
        var kriging = Synthetic.Kriging(Nested, 16) with
        {
            Block = new()
            {
                Points = blockPoints,
                Width = 5,
                Height = 5,
            },
        };
        var found = (kriging with { Block = kriging.Block with { Width = 5 / East, Height = 5 / North } })
            .Fit(globe)
            .Predict(Longitudes(X), Latitudes(Y), Workers.All);
        Assert.That(found.Estimates, Is.EqualTo(Predict(kriging, Noise).Estimates).Within(2e-4));
        Assert.That(found.Variances, Is.EqualTo(Predict(kriging, Noise).Variances).Within(2e-4));
    }

    [Test]
    public void AnisotropyStaysValidOverAContinentAndAPole([Values(40, 90)] int north, [Values(1, 2)] int blockPoints)
    {
        double[] Longitudes(double[] x) => [.. x.Select(value => 3 * value)];
        double[] Latitudes(double[] y) => [.. y.Select(value => north - (0.4 * value))];
        var globe = SampleBuilder.Build(
            Space.Globe(6378137, 298.257223563),
            Longitudes(Noise.X),
            Latitudes(Noise.Y),
            Noise.Values
        );
        var kriging = Synthetic.Kriging("nugget(0.01) + gaussian(psill=1, range=4e6, azimuth=70, ratio=0.2)");
        var found = (
            kriging with
            {
                Block = new()
                {
                    Points = blockPoints,
                    Width = 2,
                    Height = 2,
                },
            }
        ).Fit(globe).Predict(Longitudes(X), Latitudes(Y), Workers.All);
        Assert.That(found.Outcomes, Has.All.EqualTo(Outcome.Estimated));
        Assert.That(found.Variances, Has.All.Positive);
    }

    [Test]
    public void PredictingAllocatesNothingPerTarget()
    {
        var predictor = new Predictor(Synthetic.Kriging(Nested, 20).Fit(Noise).Interpolant, default);
        foreach (var cell in HilbertCurve.Square(6))
        {
            predictor.Batch.Add(cell, cell % 64, cell / 64);
        }

        // The first run makes the scratch, and a collection for another test's sake can add 8 kB to any one count.
        var allocated = Enumerable
            .Range(0, 5)
            .Select(_ =>
            {
                var before = GC.GetAllocatedBytesForCurrentThread();
                predictor.Run();
                return GC.GetAllocatedBytesForCurrentThread() - before;
            });
        Assert.That(allocated.Min(), Is.LessThan(TargetBatch.Capacity));
    }

    [Test]
    public void SimpleKrigingRefusesAModelWithNoSill() =>
        Assert.That(
            () => (Synthetic.Kriging(Unbounded) with { Mean = 1 }).Fit(Noise),
            Throws.TypeOf<InputException>().With.Message.Contain("sill")
        );

    [Test]
    public void AnEnormousSystemIsRefusedAtOnce() =>
        Assert.That(
            () => Synthetic.Kriging(Nested).Fit(Synthetic.Noise(20_001)),
            Throws.TypeOf<InputException>().With.Message.Contain("MaxNeighbours")
        );

    private static Predictions Predict(Kriging kriging, Samples samples) =>
        kriging.Fit(samples).Predict(X, Y, Workers.All, explain: true);

    private static Predictions Run<T>(Kriging kriging, int targets)
        where T : unmanaged, ILanes<T>
    {
        var (surface, found) = (new Interpolant(Noise, kriging.Plan), new Predictions(targets, explain: true));
        var predictor = new Predictor(surface, default, new KrigingSolver<T>(surface, new(surface, kriging.Linear)));
        predictor.Batch.SampleWeights = found.SampleWeights;
        for (var i = 0; i < targets; i++)
        {
            predictor.Batch.Add(i, X[i], Y[i]);
        }

        predictor.Run();
        found.Take(predictor.Batch);
        return found;
    }
}
