namespace GeoInterp.Algorithms.Tests.Neighbourhoods;

public class SearchMemoryTests
{
    private static readonly Samples Plain = Synthetic.Noise(400);
    private static readonly double[] X = Synthetic.Uniform(new(2), 3000);
    private static readonly double[] Y = Synthetic.Uniform(new(3), 3000);

    private static readonly Window[] Windows =
    [
        new() { MaxNeighbours = 12 },
        new() { MaxNeighbours = 13 },
        new() { MaxNeighbours = 12, Smooth = true },
        new() { MaxNeighbours = 12, Radius = 6 },
        new() { MaxNeighbours = 12, MaxGap = 3 },
        new() { MaxNeighbours = 12, Sectors = 4 },
        new() { MaxNeighbours = 12, Ellipse = new(30, 0.4) },
    ];

    [Test]
    public void AnotherModelReusesTheSetsOfItsOwnWindow()
    {
        var memory = new SearchMemory();
        var samples = Plain.Remembering(memory);
        Array.ForEach(Windows, window => AssertUnchanged(samples, window, 20));
        Assert.That(memory.Recalls, Is.Zero);

        foreach (var window in Windows)
        {
            var before = memory.Recalls;
            AssertUnchanged(samples, window, 35);
            Assert.That(memory.Recalls, Is.GreaterThan(before));
        }
    }

    [Test]
    public void ATargetThatMovedIsSearchedAgain()
    {
        var samples = Plain.Remembering(new());
        var (x, y) = (new double[] { 1, 50, 99 }, new double[] { 1, 50, 99 });
        var surface = Synthetic.Kriging("spherical(psill=1, range=20)", 5).Fit(samples);
        surface.Predict(x, y, Workers.All);
        x[1] = 30;
        Assert.That(
            surface.Predict(x, y, Workers.All).Estimates,
            Is.EqualTo(surface.Interpolator.Fit(Plain).Predict(x, y, Workers.All).Estimates)
        );
    }

    [Test]
    public void AFullMemoryForgets()
    {
        var memory = new SearchMemory(capacityInBytes: 1000);
        var samples = Plain.Remembering(memory);
        AssertUnchanged(samples, Windows[0], 20);
        AssertUnchanged(samples, Windows[0], 35);
        Assert.That(memory.Recalls, Is.Zero);
    }

    private static void AssertUnchanged(Samples samples, Window window, double range)
    {
        var kriging = Synthetic.Kriging($"nugget(1) + spherical(psill=5, range={range})") with { Window = window };
        Assert.That(Predict(samples).Bands, Is.EqualTo(Predict(Plain).Bands));

        Predictions Predict(Samples from) => new Surface(from, kriging).Predict(X, Y, new Workers(1));
    }
}
