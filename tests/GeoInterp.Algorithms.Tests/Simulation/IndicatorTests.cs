namespace GeoInterp.Algorithms.Tests;

public class IndicatorTests
{
    private const string Model = "nugget(0.04) + exponential(psill=0.17, range=25)";

    private static readonly Samples Known = Synthetic.Field("spherical(psill=1, range=25)", 150);
    private static readonly Indicators Classes = new() { Models = ModelSet.ParseAll(Model), Thresholds = [-0.5, 0.5] };
    private static readonly Kriging Method = new() { Indicators = Classes };

    [Test]
    public void ClassesHonourTheSamplesAndFollowTheKrigedProbabilities()
    {
        var cells = Fields.Cells(15);
        var draws = Fields.At(Method, Known, new([.. cells.X, .. Known.X], [.. cells.Y, .. Known.Y])).Draw(600);

        Assert.That(
            draws.Select(values => values[225..]),
            Is.All.EqualTo(
                Known.Values.Select(value =>
                    value > 0.5 ? 2
                    : value > -0.5 ? 1
                    : 0
                )
            )
        );
        foreach (var (i, threshold) in Classes.Thresholds.Index())
        {
            var indicator = Known.Map(value => value > threshold ? 1 : 0, ofRepeats: false);
            var gaps = Enumerable
                .Range(0, 225)
                .Where(cell => cell % 5 == 0)
                .Select(cell =>
                    draws.At(cell).Average(drawn => drawn > i ? 1 : 0)
                    - Math.Clamp(
                        Reference.Krige(indicator, VariogramModel.Parse(Model), cells.X[cell], cells.Y[cell]).Estimate,
                        0,
                        1
                    )
                );
            Assert.That(Math.Sqrt(gaps.Average(gap => gap * gap)), Is.LessThan(0.035));
        }
    }

    [Test]
    public void CategoriesHonourTheSamplesAndKeepTheirShares()
    {
        var samples = Known.Map(
            value =>
                value > 0.5 ? 0
                : value > -0.5 ? 2
                : 1,
            ofRepeats: false
        );
        var method = Method with
        {
            Indicators = Classes with { Thresholds = [], Categories = ["clay", "peat", "sand"] },
        };
        var all = Fields.OnGrid(method, samples, 30).Draw(30).SelectMany(values => values).ToArray();

        Assert.That(
            Fields.At(method, samples, new(samples.X, samples.Y)).Draw(1)[0],
            Is.EqualTo(samples.Values.Select(index => index + 1))
        );
        Assert.That(
            Enumerable.Range(0, 3).Select(i => all.Average(drawn => drawn == i + 1 ? 1 : 0)),
            Is.EqualTo(Enumerable.Range(0, 3).Select(i => samples.Values.Average(index => index == i ? 1 : 0)))
                .Within(0.05)
        );
    }

    [Test]
    public void AnUnconditionalIndicatorHasItsShareAndItsVariogram()
    {
        var draws = Fields
            .OnGrid(Method with { Mean = 0.3, Indicators = Classes with { Thresholds = [0] } }, Fields.None, 40)
            .Draw(150);

        Assert.That(draws.Average(values => values.Average()), Is.EqualTo(0.3).Within(0.02));
        foreach (var lag in new[] { 1, 3, 12 })
        {
            Assert.That(
                draws.Gamma(40, lag, 0),
                Is.EqualTo(Reference.Gamma(VariogramModel.Parse(Model), 2.5 * lag, 0)).Within(6).Percent
            );
        }
    }
}
