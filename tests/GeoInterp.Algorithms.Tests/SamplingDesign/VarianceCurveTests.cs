namespace GeoInterp.Algorithms.Tests.SamplingDesign;

public class VarianceCurveTests
{
    [TestCase(Surveys.Spherical, null, 0)]
    [TestCase(Surveys.Spherical, null, 9)]
    [TestCase(Surveys.Spherical, 3.0, 0)]
    [TestCase("nugget(2) + power(slope=1, exponent=1.5, azimuth=60, ratio=0.5)", null, 4)]
    public void IsThatOfAPlainSolve(string model, double? mean, int existing)
    {
        var kriging = Synthetic.Kriging(model) with { Mean = mean };
        var survey = Surveys.Of(kriging, existing, side: 5);
        var added = Surveys.Scattered(kriging, 4, new Random(3)).Then(survey.Area.Cells.Subset([7]));
        var curve = Curve(survey, added);
        for (var count = 1; count <= added.Count; count++)
        {
            var (sites, cells) = (survey.With(added.First(count)).Sites, survey.Area.Cells);
            var samples = Samples.From(sites.X, sites.Y, new double[sites.Count]);
            var variances = cells
                .X.Zip(cells.Y, (x, y) => Reference.Krige(samples, kriging.Model, x, y, mean).Variance)
                .ToArray();
            Assert.That(curve[count - 1].Mean, Is.EqualTo(variances.Average()).Within(1e-7).Percent);
            Assert.That(curve[count - 1].Max, Is.EqualTo(variances.Max()).Within(1e-7).Percent);
        }
    }

    [Test]
    public void IsKrigingsUnderATrendAndUnknownUntilThatIsFixed([Values(0, 140)] int existing)
    {
        var kriging = Synthetic.Kriging($"error(0.7) + {Surveys.Spherical}") with { Trend = 2 };
        var (survey, added) = (Surveys.Of(kriging, existing), Surveys.Scattered(kriging, 9, new Random(3)));
        var curve = Curve(survey, added);
        Assert.That(curve.Count(spread => double.IsNaN(spread.Mean)), Is.EqualTo(existing == 0 ? 5 : 0));
        Assert.That(
            curve.Select(spread => spread.Mean),
            Is.EqualTo(Kriged(survey, added, Criterion.Mean)).Within(1e-6).Percent
        );
        Assert.That(
            curve.Select(spread => spread.Max),
            Is.EqualTo(Kriged(survey, added, Criterion.Max)).Within(1e-6).Percent
        );
    }

    [Test]
    public void InAMovingWindowIsExactAtItsStepsAndNearBetweenThem()
    {
        var kriging = Synthetic.Kriging(Surveys.Spherical, neighbours: 16);
        var (survey, added) = (Surveys.Of(kriging, 150), Surveys.Scattered(kriging, 20, new Random(3)));
        var (means, kriged) = (
            Curve(survey, added).Select(spread => spread.Mean).ToArray(),
            Kriged(survey, added, Criterion.Mean)
        );
        Assert.That(means[..6], Is.EqualTo(kriged[..6]));
        Assert.That(means[^1], Is.EqualTo(kriged[^1]));
        Assert.That(means, Is.EqualTo(kriged).Within((kriged[0] - kriged[^1]) / added.Count / 2));
    }

    private static VarianceSummary[] Curve(Survey survey, Places added) =>
        VarianceCurve.Of(survey, added, survey.Variances(Workers.All), Workers.All);

    private static double[] Kriged(Survey survey, Places added, Criterion criterion) =>
        [.. Enumerable.Range(1, added.Count).Select(count => survey.Score(added.First(count), criterion))];
}
