namespace GeoInterp.Algorithms.Tests.VariogramModels;

public class ShapeTests
{
    private static readonly string[] Families =
    [
        "spherical(psill=2, range=7",
        "exponential(psill=2, scale=7",
        "gaussian(psill=2, scale=7",
        "circular(psill=2, range=7",
        "pentaspherical(psill=2, range=7",
        "hole(psill=2, scale=7",
        "stable(psill=2, scale=7, exponent=0.6",
        "linear(slope=0.01",
        "power(slope=0.01, exponent=1.3",
        .. new[] { "0.1", "0.5", "1", "1.3", "1.5", "2.5", "8" }.Select(nu =>
            $"matern(psill=2, scale=7, smoothness={nu}"
        ),
    ];

    [Test]
    public void MatchesTheTextbook(
        [ValueSource(nameof(Families))] string start,
        [Values(")", ", azimuth=35, ratio=0.3)", ", zonal=110)")] string end
    )
    {
        var model = VariogramModel.Parse($"nugget(0.5) + {start}{end}");
        var lengths = Enumerable.Range(0, 200).Select(i => 1e-8 * Math.Pow(1.13, i)).ToArray();
        var east = lengths.Select((h, i) => h * Math.Sin(i)).ToArray();
        var north = lengths.Select((h, i) => h * Math.Cos(i)).ToArray();
        Assert.That(
            model.Gamma(east, north),
            Is.EqualTo(east.Zip(north, (e, n) => Reference.Gamma(model, e, n))).Within(1e-11)
        );
    }

    [TestCase("exponential(psill=1, range=40)")]
    [TestCase("gaussian(psill=1, range=40)")]
    [TestCase("stable(psill=1, range=40, exponent=0.7)")]
    [TestCase("matern(psill=1, range=40, smoothness=0.02)")]
    [TestCase("matern(psill=1, range=40, smoothness=1.3)")]
    [TestCase("matern(psill=1, range=40, smoothness=20)")]
    public void CorrelationAtThePracticalRangeIsExpMinusThree(string model) =>
        Assert.That(VariogramModel.Parse(model).Gamma([40])[0], Is.EqualTo(1 - Math.Exp(-3)).Within(1e-10));
}
