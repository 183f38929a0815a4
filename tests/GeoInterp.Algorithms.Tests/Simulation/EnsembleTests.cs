using MathNet.Numerics.Statistics;

namespace GeoInterp.Algorithms.Tests;

public class EnsembleTests
{
    [Test]
    public void SummariesAreThoseOfTheRealisationsInAnyRoomAndOnAnyThreads(
        [Values(1, 3)] int threads,
        [Values(50, 100_000)] long room
    )
    {
        var random = new Random(1);
        double[][] draws = [.. Enumerable.Range(0, 17).Select(_ => Synthetic.Uniform(random, 11))];
        var simulation = new Simulation(new Kriging(), draws.Length, 1)
        {
            IsSummarised = true,
            Outputs = new()
            {
                StandardError = true,
                Quantiles = [0.3],
                Interval = 0.8,
                Thresholds = [40],
            },
        };
        var seen = new int[draws.Length];

        var found = new EnsembleStatistics(simulation, 11, room).Run(
            () => (i, values) => draws[i].CopyTo(values, 0),
            (i, _) => seen[i]++,
            new(threads)
        );

        Func<double[], double>[] expected =
        [
            values => values.Mean(),
            values => values.Variance(),
            values => values.StandardDeviation(),
            .. new[] { 0.3, 0.1, 0.9 }.Select<double, Func<double[], double>>(share =>
                values => values.QuantileCustom(share, QuantileDefinition.R7)
            ),
            values => values.Average(value => value > 40 ? 1 : 0),
        ];
        Assert.That(
            found,
            Is.EqualTo(expected.Select(summary => Enumerable.Range(0, 11).Select(place => summary(draws.At(place)))))
                .Within(1e-10)
        );
        Assert.That(
            simulation.SummaryBands.Select(band => band.Column),
            Is.EqualTo("mean variance standard_error q30 lower upper above_40".Split(' '))
        );
        Assert.That(seen, Is.All.EqualTo(1));
    }

    [Test]
    public void DrawsAreNormalAndUnrelatedBetweenSeedsAndRealisations()
    {
        var streams = new[] { (1, 0), (1, 1), (2, 0), (0, 1) }
            .Select(key =>
            {
                var values = new double[100_001];
                new RandomStream(key.Item1, key.Item2).FillNormal(values);
                return values;
            })
            .ToArray();

        Assert.That(streams.Select(values => values.Mean()), Is.All.EqualTo(0).Within(0.012));
        Assert.That(streams.Select(values => values.Variance()), Is.All.EqualTo(1).Within(0.018));
        Assert.That(streams.Select(values => values.Kurtosis()), Is.All.EqualTo(0).Within(0.06));
        Assert.That(
            streams[1..].Select(values => Correlation.Pearson(values, streams[0])),
            Is.All.EqualTo(0).Within(0.012)
        );
    }
}
