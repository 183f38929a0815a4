using MathNet.Numerics.Statistics;

namespace GeoInterp.Algorithms.Tests.Variography;

public class VariogramTests
{
    private static readonly Samples Noise = Synthetic.Noise(1100);
    private static readonly LagSettings Lags = new() { LagSize = 4, Cutoff = 30 };
    private static readonly double[] Other = [.. Noise.Values.Select((value, i) => Noise.X[i] - value)];

    private static readonly Pair[] Pairs =
    [
        .. from i in Enumerable.Range(0, Noise.Count)
        from j in Enumerable.Range(0, i)
        select new Pair(
            Noise.X[i] - Noise.X[j],
            Noise.Y[i] - Noise.Y[j],
            Noise.Values[i] - Noise.Values[j],
            Other[i] - Other[j]
        ),
    ];

    [Test]
    public void ThreeOnALine()
    {
        var points = Compute(Samples.From([-2, -1, 3], [0, 0, 0], [1, 3, 2]), new() { LagSize = 3 });
        Assert.That(points.Select(point => (point.Pairs, point.Gamma)), Is.EqualTo(new[] { (1L, 2), (2L, 0.5) }));
    }

    [Test]
    public void ClassicalMatchesBruteForce([Values] bool half)
    {
        var (found, expected) = (Compute(Noise, Lags with { HalfFirstLag = half }), Group(Pairs, half ? 0.5 : 0));
        Assert.That(found.Select(p => p.Pairs), Is.EqualTo(expected.Select(lag => lag.Length)));
        Assert.That(
            found.Select(p => p.Distance),
            Is.EqualTo(expected.Select(lag => lag.Average(p => p.Distance))).Within(1e-10)
        );
        Assert.That(
            found.Select(p => p.Gamma),
            Is.EqualTo(expected.Select(lag => lag.Average(p => p.Gamma))).Within(1e-10)
        );
        Assert.That(
            found.Select(p => p.StandardError),
            Is.EqualTo(expected.Select(lag => lag.Select(p => p.Gamma).StandardDeviation() / Math.Sqrt(lag.Length)))
                .Within(1e-10)
        );
    }

    [Test]
    public void RobustMatchesBruteForce() =>
        Assert.That(
            Compute(Noise, Lags with { Estimator = Estimator.Robust }).Select(p => p.Gamma),
            Is.EqualTo(
                    Group(Pairs)
                        .Select(lag =>
                            0.5
                            * Math.Pow(lag.Average(p => Math.Sqrt(Math.Abs(p.Change))), 4)
                            / (0.457 + (0.494 / lag.Length))
                        )
                )
                .Within(1e-10)
        );

    [Test]
    public void CrossMatchesBruteForce() =>
        Assert.That(
            ExperimentalVariogram.Of(Noise, Lags, Workers.All, Other).Points.Select(p => p.Gamma),
            Is.EqualTo(Group(Pairs).Select(lag => lag.Average(p => p.Change * p.OtherChange / 2))).Within(1e-10)
        );

    [Test]
    public void ADirectionKeepsPairsWithinItsAngleAndBand()
    {
        var settings = Lags with { Azimuths = [170], Tolerance = 20, Bandwidth = 5 };
        var expected = Group(
            Pairs.Where(pair =>
                Math.IEEERemainder(double.RadiansToDegrees(Math.Atan2(pair.East, pair.North)) - 170, 180) is var turn
                && Math.Abs(turn) <= 20
                && Math.Abs(pair.Distance * double.SinPi(turn / 180)) <= 5
            )
        );
        Assert.That(Compute(Noise, settings).Select(p => p.Pairs), Is.EqualTo(expected.Select(lag => lag.Length)));
        Assert.That(VariogramCloud.Of(Noise, settings).Pairs, Has.Count.EqualTo(expected.Sum(lag => lag.Length)));
    }

    [Test]
    public void TheMapIsNorthUp()
    {
        var map = VariogramMap.Of(Noise, Lags, Workers.All);
        var cell = Enumerable.Range(0, map.Points.Count).Single(i => map.Centre(i) == (8, 20));
        var expected = Pairs.Where(p =>
            Math.Abs(Math.Abs(p.East) - 8) < 2 && Math.Abs((Math.Sign(p.East) * p.North) - 20) < 2
        );
        Assert.That(cell, Is.LessThan(map.Points.Count / 2));
        Assert.That(map.Points[cell]!.Gamma, Is.EqualTo(expected.Average(p => p.Gamma)).Within(1e-10));
    }

    [Test]
    public void PairsOnALagBoundaryGoToTheLowerLagDespiteRounding()
    {
        var x = Enumerable.Range(0, 50).Select(i => 6_140_000 + (0.1 * i)).ToArray();
        var points = Compute(Samples.From(x, new double[50], x), new() { LagSize = 0.1, Lags = 5 });
        Assert.That(points.Select(p => p.Pairs), Is.EqualTo(new[] { 49, 48, 47, 46, 45 }));
    }

    [Test]
    public void ACapThinsLongLagsAndKeepsShortOnesExact()
    {
        var (all, capped) = (Compute(Noise, Lags), Compute(Noise, Lags with { MaxPairs = 10_000 }));
        Assert.That(capped.Take(2).Select(p => p.Pairs), Is.EqualTo(all.Take(2).Select(p => p.Pairs)));
        Assert.That(capped.Take(2).Select(p => p.Gamma), Is.EqualTo(all.Take(2).Select(p => p.Gamma)).Within(1e-12));
        Assert.That(capped.Skip(2).Select(p => p.Share), Has.All.LessThan(1));
        Assert.That(capped.Select(p => p.Pairs), Has.All.LessThan(11_000));
        Assert.That(capped.Select(p => p.Gamma), Is.EqualTo(all.Select(p => p.Gamma)).Within(12).Percent);
    }

    [Test]
    public void BitsDoNotDependOnThreads() =>
        Assert.That(
            ExperimentalVariogram.Of(Synthetic.Noise(4000), Lags, new Workers(3)).Points,
            Is.EqualTo(ExperimentalVariogram.Of(Synthetic.Noise(4000), Lags, new Workers(1)).Points)
        );

    [Test]
    public void ExtremePairsNameAWrongSample()
    {
        var spoiled = Noise.WithValues([.. Noise.Values.Select((value, i) => i == 400 ? 90 : value)]);
        Assert.That(
            VariogramCloud.Of(spoiled, Lags).Extremes(5).Select(pair => pair.First == 400 || pair.Second == 400),
            Has.All.True
        );
    }

    private static IReadOnlyList<LagPoint> Compute(Samples samples, LagSettings settings) =>
        ExperimentalVariogram.Of(samples, settings, Workers.All).Points;

    private static Pair[][] Group(IEnumerable<Pair> pairs, double offset = 0) =>
        [
            .. pairs
                .Where(pair => pair.Distance <= 30)
                .GroupBy(pair => Math.Ceiling((pair.Distance / 4) + offset))
                .OrderBy(lag => lag.Key)
                .Select(lag => lag.ToArray()),
        ];

    private readonly record struct Pair(double East, double North, double Change, double OtherChange)
    {
        public double Distance => double.Hypot(East, North);

        public double Gamma => Change * Change / 2;
    }
}
