namespace GeoInterp.Algorithms.Tests;

public class SamplesTests
{
    [Test]
    public void SkipsWhatIsNotFiniteAndAveragesCoincidentPoints()
    {
        var samples = Samples.From(
            [1, 1, 0, double.NaN, 5, 6, -0.0],
            [2, 2, 0, 1, 5, double.PositiveInfinity, 0],
            [10, 20, 3, 4, double.NaN, 6, 3]
        );
        Assert.That(samples.Values, Is.EqualTo(new[] { 3, 15 }));
        Assert.That((samples.SkippedCount, samples.MergedCount, samples.ConflictCount), Is.EqualTo((3, 2, 1)));
    }

    [Test]
    public void SortsByCoordinatesHoweverTheyAreSpread([Values(1, 8, 60)] double skew)
    {
        var random = new Random(1);
        double[] x =
        [
            .. Synthetic.Uniform(random, 50_000, 2).Select(value => Math.Pow(Math.Round(value, 4), skew) - 1),
        ];
        var y = Synthetic.Uniform(random, x.Length);
        var expected = Enumerable.Range(0, x.Length).OrderBy(row => x[row]).ThenBy(row => y[row]);
        Assert.That(Samples.From(x, y, y).Rows.SequenceEqual(expected));
    }

    [Test]
    public void RefusesWhenNothingIsUsable() =>
        Assert.Throws<InputException>(() => Samples.From([1], [1], [double.NaN]));

    [Test]
    public void OnePlaceOnTheGlobeHasOneSample()
    {
        var samples = SampleBuilder.Build(
            Space.Globe(6378137, 298.257223563),
            [180, -180, 10, 70],
            [5, 5, 90, 90],
            [1, 3, 5, 7]
        );
        Assert.That(samples.Values, Is.EqualTo(new[] { 2, 6 }));
    }
}
