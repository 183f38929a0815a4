using static GeoInterp.Algorithms.Tests.Variants.Survey;

namespace GeoInterp.Algorithms.Tests.Variants;

public class SmoothWindowTests
{
    private static IEnumerable<TestCaseData> Methods()
    {
        var kriging = Synthetic.Kriging("nugget(0.5) + spherical(psill=2, range=60)", 10);
        var joint = Synthetic.Kriging("nugget([0.5, 0, 900]) + spherical(psill=[2, 100, 9000], range=60)", 10);
        (string, Interpolator)[] methods =
        [
            ("nearest", kriging),
            ("radius", kriging with { Window = new() { Radius = 20 } }),
            (
                "both",
                kriging with
                {
                    Window = new() { Radius = 17, MaxNeighbours = 12 },
                }
            ),
            (
                "ellipse",
                kriging with
                {
                    Window = new() { MaxNeighbours = 10, Ellipse = new(35, 0.4) },
                }
            ),
            ("no sill", Synthetic.Kriging("nugget(0.5) + linear(slope=0.05)", 10)),
            (
                "drift",
                kriging with
                {
                    Trend = 1,
                    ExternalDrifts = [HeightRaster],
                    Window = new() { MaxNeighbours = 20 },
                }
            ),
            ("co-kriging", joint with { SecondaryVariables = [new("second") { MaxNeighbours = 7 }] }),
            ("idw", new InverseDistance { Window = kriging.Window }),
            ("average", new MovingAverage { Window = new() { Radius = 20 } }),
        ];
        return methods.Select(method => new TestCaseData(method.Item2).SetArgDisplayNames(method.Item1));
    }

    /// <summary>A jump keeps its size as the steps shrink; a slope does not.</summary>
    [TestCaseSource(nameof(Methods))]
    public void ATransectHasNoJumps(Interpolator method)
    {
        var smooth = method with { Window = method.Window with { Smooth = true } };
        Assert.That(LargestStep(method, 20_000), Is.GreaterThan(0.1));
        Assert.That(LargestStep(smooth, 20_000), Is.LessThan(0.3 * LargestStep(smooth, 5000)).And.LessThan(0.02));
    }

    [Test]
    public void TheSurfaceStaysExactAndEachCellIndependentOfItsCompany()
    {
        var surface = (
            Synthetic.Kriging("nugget(0.5) + spherical(psill=2, range=60)") with
            {
                Window = new() { MaxNeighbours = 10, Smooth = true },
            }
        ).Fit(Main);
        var near = surface
            .Predict([.. Main.X, .. Main.X.Select(x => x + 0.3)], [.. Main.Y, .. Main.Y], Workers.All)
            .Estimates;
        Assert.That(near[..Main.Count], Is.EqualTo(Main.Values));
        Assert.That(near[Main.Count..], Is.EqualTo(Main.X.Select((x, i) => surface.At(x + 0.3, Main.Y[i]).Estimate)));
    }

    [Test]
    public void NeighboursThatAllLieOnTheEdgeShareTheWeight()
    {
        var kriging = Synthetic.Kriging("linear(slope=1)") with
        {
            Window = new() { MaxNeighbours = 3, Smooth = true },
        };
        Assert.That(
            kriging.Fit(Samples.From([0, 0, 2, 2, 9], [0, 2, 0, 2, 9], [1, 2, 3, 6, 50])).At(1, 1).Estimate,
            Is.EqualTo(3).Within(1e-12)
        );
    }

    private static double LargestStep(Interpolator method, int steps)
    {
        double[] x = [.. Enumerable.Range(0, steps).Select(step => 20 + (60.0 * step / steps))];
        var estimates = method.Fit(Main).Predict(x, [.. x.Select(east => 30 + (0.5 * east))], Workers.All).Estimates;
        return estimates.Zip(estimates.Skip(1), (a, b) => Math.Abs(a - b)).Max();
    }
}
