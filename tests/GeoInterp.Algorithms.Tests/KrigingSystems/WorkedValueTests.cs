namespace GeoInterp.Algorithms.Tests.KrigingSystems;

/// <summary>Small examples from teaching texts, each solved independently.</summary>
public class WorkedValueTests
{
    private static readonly Samples Line = Samples.From([-2, -1, 3], [0, 0, 0], [1, 3, 2]);
    private static readonly Samples Four = Samples.From(
        [1.9186, 1.3365, 7.3299, 7.4003],
        [1.0440, 7.1722, 2.9922, 5.8449],
        [4, 2, 6, 8]
    );
    private static readonly Samples Five = Samples.From([2, 3, 9, 6, 5], [2, 7, 9, 5, 3], [3, 4, 2, 4, 6]);

    [Test]
    public void ThreeOnALine() =>
        AssertKriging(Line, "spherical(psill=1, range=6)", 0, [-0.0407, 0.7955, 0.2452], 0.0489, 2.836236, 0.394918);

    [Test]
    public void FourPoints() =>
        AssertKriging(
            Four,
            "nugget(2.1) + spherical(psill=6.3, range=7)",
            5,
            [0.1559, 0.2286, 0.2538, 0.3616],
            0.7235,
            5.496771,
            7.024497
        );

    [Test]
    public void FivePoints() =>
        AssertKriging(
            Five,
            "nugget(2.5) + spherical(psill=7.5, range=10)",
            5,
            [0.0734, 0.2115, 0.0498, 0.4306, 0.2346],
            0.1612,
            4.296009,
            4.932703
        );

    [TestCase(1, 3 / 11.0, 6 / 11.0, 2 / 11.0)]
    [TestCase(2, 0.1837, 0.7347, 0.0816)]
    [TestCase(0.1, 0.3298, 0.3535, 0.3167)]
    [TestCase(5000, 0, 1, 0)]
    public void InverseDistanceWeights(double power, double first, double second, double third)
    {
        var found = new InverseDistance { Power = power }
            .Fit(Line)
            .Predict([0], [0], Workers.All, explain: true);
        Assert.That(found.SampleWeights![0]!.Weights, Is.EqualTo(new[] { first, second, third }).Within(5e-5));
    }

    [Test]
    public void InverseDistanceOfFivePoints() =>
        Assert.That(
            new InverseDistance { Power = 1 }
                .Fit(Five)
                .At(5, 5)
                .Estimate,
            Is.EqualTo(4.181261).Within(5e-7)
        );

    [Test]
    public void NearestNeighbourBreaksTiesByCoordinates() =>
        Assert.That(new NearestNeighbour().Fit(Samples.From([1, -1], [0, 0], [7, 9])).At(0, 0).Estimate, Is.EqualTo(9));

    private static void AssertKriging(
        Samples samples,
        string model,
        double at,
        double[] weights,
        double multiplier,
        double estimate,
        double variance
    )
    {
        var found = Synthetic.Kriging(model).Fit(samples).Predict([at], [at], Workers.All, explain: true);
        var explanation = found.SampleWeights![0]!;
        Assert.That(
            explanation.Weights,
            Is.EqualTo(explanation.Samples.Select(i => weights[samples.Rows[i]])).Within(5e-5)
        );
        Assert.That(explanation.Multiplier, Is.EqualTo(multiplier).Within(5e-5));
        Assert.That(
            new[] { found.Estimates[0], found.Variances[0] },
            Is.EqualTo(new[] { estimate, variance }).Within(5e-7)
        );
    }
}
