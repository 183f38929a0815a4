namespace GeoInterp.Algorithms.Tests.Neighbourhoods;

public class SearchTests
{
    private static readonly string[] Layouts = ["random", "lattice", "clusters", "lines", "ring"];

    [Test]
    public void NearestMatchesBruteForce(
        [ValueSource(nameof(Layouts))] string layout,
        [Values(1, 6, 20, 150, Window.All)] int count,
        [Values(null, 9.0)] double? radius
    )
    {
        var samples = Lay(layout);
        Compare(samples, new() { MaxNeighbours = count, Radius = radius }, (x, y) =>
            Reference.Nearest(samples, x, y, count, radius ?? double.PositiveInfinity)
        );
    }

    [Test]
    public void TheKthSmallestIsThatOfASort([Values(3, 1000)] int distinct)
    {
        var random = new Random(distinct);
        for (var trial = 0; trial < 2000; trial++)
        {
            var count = random.Next(1, 400);
            var k = random.Next(1, Math.Min(count, 80) + 1);
            double[] values = [.. Enumerable.Range(0, count + 8).Select(_ => (double)random.Next(distinct))];
            var expected = values[..count].Order().ElementAt(k - 1);
            Assert.That(Selection.KthSmallest(values, count, k), Is.EqualTo(expected), $"{k} of {count}");
        }
    }

    [Test]
    public void SectorsMatchBruteForce(
        [Values("random", "clusters", "lines")] string layout,
        [Values(3, 4, 8)] int sectors,
        [Values(null, 25.0)] double? radius
    )
    {
        var samples = Lay(layout);
        Compare(
            samples,
            new()
            {
                MaxNeighbours = 3 * sectors,
                Sectors = sectors,
                Radius = radius,
            },
            (x, y) =>
                Enumerable
                    .Range(0, samples.Count)
                    .Select(i => (Index: i, East: samples.X[i] - x, North: samples.Y[i] - y))
                    .Where(lag => !(double.Hypot(lag.East, lag.North) > radius))
                    .OrderBy(lag => double.Hypot(lag.East, lag.North))
                    .GroupBy(lag =>
                        (int)((Math.Atan2(lag.East, lag.North) / Math.Tau * sectors) + sectors + 0.5) % sectors
                    )
                    .SelectMany(sector => sector.Take(3).Select(lag => lag.Index))
        );
    }

    [Test]
    public void AnEllipseReachesAlongItsAzimuth()
    {
        var samples = Lay("random");
        var (sin, cos) = Math.SinCos(Math.PI / 6);
        Compare(
            samples,
            new()
            {
                MaxNeighbours = 10,
                Radius = 20,
                Ellipse = new Ellipse(30, 0.25),
            },
            (x, y) =>
                Enumerable
                    .Range(0, samples.Count)
                    .Select(i => (Index: i, East: samples.X[i] - x, North: samples.Y[i] - y))
                    .Select(lag =>
                        (
                            lag.Index,
                            Length: double.Hypot(
                                (lag.East * sin) + (lag.North * cos),
                                4 * ((lag.East * cos) - (lag.North * sin))
                            )
                        )
                    )
                    .Where(lag => lag.Length <= 20)
                    .OrderBy(lag => lag.Length)
                    .Take(10)
                    .Select(lag => lag.Index)
        );
    }

    [Test]
    public void AGapEmptiesTargetsFarFromEverySample()
    {
        var samples = Lay("clusters");
        Compare(samples, new() { MaxNeighbours = 5, MaxGap = 4 }, (x, y) =>
            Reference.Nearest(samples, x, y, 1, 4).Length == 0 ? [] : Reference.Nearest(samples, x, y, 5)
        );
    }

    [Test]
    public void SectorsKeepTheSampleUnderATarget()
    {
        var samples = Lay("lattice");
        var surface = new InverseDistance { Window = new() { Sectors = 4 } }.Fit(samples);
        Assert.That(surface.Predict(samples.X, samples.Y, Workers.All).Estimates, Is.EqualTo(samples.Values));
    }

    private static void Compare(Samples samples, Window window, Func<double, double, IEnumerable<int>> expected)
    {
        // A fine grid that shares searches, a coarse one that reaches far outside, and the ring's centre.
        var cells = Enumerable
            .Range(0, 40 * 40)
            .Select(i => (X: 40 + (i % 40 * 0.25), Y: 44 + (i / 40 * 0.25)))
            .Concat(Enumerable.Range(0, 15 * 15).Select(i => (X: -90 + (i % 15 * 20.0), Y: -90 + (i / 15 * 20.0))))
            .ToArray();
        var found = new InverseDistance { Window = window }
            .Fit(samples)
            .Predict(
                [.. cells.Select(cell => cell.X)],
                [.. cells.Select(cell => cell.Y)],
                new Workers(1),
                explain: true
            );
        for (var i = 0; i < cells.Length; i += i < 1600 ? 7 : 1)
        {
            var wanted = expected(cells[i].X, cells[i].Y).Order().ToArray();
            Assert.That(
                string.Join(' ', found.SampleWeights![i]?.Samples ?? []),
                Is.EqualTo(string.Join(' ', wanted)),
                $"at {cells[i]}"
            );
            Assert.That(found.Outcomes[i] == Outcome.Estimated, Is.EqualTo(wanted.Length > 0));
        }
    }

    private static Samples Lay(string layout)
    {
        var random = new Random(3);
        var points = Enumerable
            .Range(0, 625)
            .Select<int, (double X, double Y)>(i =>
                layout switch
                {
                    "lattice" => (i % 25 * 4.0, i / 25 * 4.0),
                    "clusters" => ((i % 3 * 41) + (5 * random.NextDouble()), (i % 4 * 23) + (3 * random.NextDouble())),
                    "lines" => ((i % 5 * 22) + 0.1, 100 * random.NextDouble()),
                    "ring" => (50 + (8 * Math.Cos(i)), 50 + (8 * Math.Sin(i))),
                    _ => (100 * random.NextDouble(), 100 * random.NextDouble()),
                }
            )
            .ToArray();
        return Samples.From(
            [.. points.Select(p => p.X)],
            [.. points.Select(p => p.Y)],
            Synthetic.Uniform(random, points.Length)
        );
    }
}
