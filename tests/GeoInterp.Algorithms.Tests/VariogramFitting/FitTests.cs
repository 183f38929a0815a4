using MathNet.Numerics.LinearAlgebra;

namespace GeoInterp.Algorithms.Tests.VariogramFitting;

public class FitTests
{
    private const string Truth = "nugget(0.2) + exponential(psill=1, range=30)";
    private static readonly Samples Field = Synthetic.Field(Truth, 700);

    [Test]
    public void ASphericalFitFindsTheHighestOfItsPeaks()
    {
        var samples = Synthetic.Field("nugget(0.1) + spherical(psill=1, range=30)", 300);
        var fitter = new ModelFitter(samples, new(), Workers.All);
        double Deviance(string model) => fitter.Deviance(fitter.Fit(VariogramModel.Parse(model)).Model);
        var fixedRanges = new[] { 20, 25, 30, 35, 60, 1400 }.Select(range =>
            Deviance($"nugget + spherical(range={range})")
        );
        Assert.That(Deviance("spherical"), Is.AtMost(fixedRanges.Min()));
    }

    [TestCase(200, 1e-8)]
    [TestCase(700, 2)]
    public void LikelihoodRatiosMatchTheDenseFormula(int count, double tolerance)
    {
        var samples = Synthetic.Field(Truth, count);
        var fitter = new ModelFitter(samples, new(), Workers.All);
        var models = new[] { Truth, "nugget(0.3) + spherical(psill=1.1, range=25)", "nugget(0.3) + linear(slope=0.06)" }
            .Select(VariogramModel.Parse)
            .ToArray();
        var gaps = models.Select(model => fitter.Deviance(model) - DenseDeviance(samples, model)).ToArray();
        Assert.That(gaps, Has.All.EqualTo(gaps[0]).Within(tolerance));
    }

    [TestCase("nugget(0.1) + spherical(psill=2, range=30)", "spherical")]
    [TestCase("nugget(0) + exponential(psill=2, range=30)", "exponential")]
    [TestCase("nugget(0.3) + power(slope=0.02, exponent=1.4)", "power")]
    [TestCase("nugget(0.1) + matern(psill=2, range=30, smoothness=1.2)", "matern")]
    [TestCase(
        "nugget(0.1) + gaussian(psill=1, range=8) + spherical(psill=2, range=40)",
        "nugget + gaussian + spherical"
    )]
    [TestCase(
        "nugget(0.1) + stable(psill=2, range=40, exponent=1.5, azimuth=125, ratio=0.3)",
        "nugget + stable(azimuth=auto)"
    )]
    [TestCase("spherical(psill=2, range=40, azimuth=20, ratio=0.5)", "spherical(ratio=0.5)")]
    [TestCase(
        "nugget(0.1) + spherical(psill=2, range=20) + linear(slope=0.03, zonal=70)",
        "nugget + spherical + linear(zonal=auto)"
    )]
    public void LeastSquaresRecoversAnExactVariogram(string truth, string template)
    {
        var model = VariogramModel.Parse(truth);
        var points = (
            from azimuth in new[] { 0.0, 45, 90, 135 }
            from h in Enumerable.Range(1, 25).Select(lag => 2.0 * lag)
            let gamma = Reference.Gamma(model, h * double.SinPi(azimuth / 180), h * double.CosPi(azimuth / 180))
            select new LagPoint(h, 100, gamma, 0, azimuth)
        ).ToArray();
        var (scales, criterion) = (new DataScales(2, 2, 150), new LeastSquares(points, isWeighted: true));
        var space = new ModelSpace(VariogramModel.Parse(template), scales);
        var best = new StartingPoints(space, criterion, scales)
            .Find(4)
            .Select(new FisherScoring(space, criterion).Minimise)
            .MinBy(run => run.Deviance);
        Assert.That(best.Converged);
        Assert.That(
            Numbers(space.Decode(best.Point)),
            Is.EqualTo(Numbers(model)).Within(0.01),
            space.Decode(best.Point).ToString()
        );
    }

    [Test]
    public void NoNearbyModelIsMoreLikelyThanTheFit()
    {
        var samples = Synthetic.Field(Truth, 150);
        var fitted = new ModelFitter(samples, new(), Workers.All).Fit(VariogramModel.Parse("exponential")).Model;
        var term = fitted.Structures[0];
        var nearby = new[] { 0.9, 1.1 }.SelectMany(factor =>
            new VariogramModel[]
            {
                fitted.WithNugget(fitted.Nugget * factor),
                new([fitted.Terms[0], term with { Coefficient = term.Coefficient * factor }]),
                new([fitted.Terms[0], term with { Length = term.Length * factor }]),
            }
        );
        Assert.That(
            nearby.Select(model => DenseDeviance(samples, model)),
            Has.All.GreaterThan(DenseDeviance(samples, fitted))
        );
    }

    [TestCase("Reml", false)]
    [TestCase("Wls", false)]
    [TestCase("Ols", false)]
    [TestCase("Ols", true)]
    public void GivenParametersStayAndUnitsDoNotMatter(string method, bool onCloud)
    {
        var settings = new FitSettings { Method = Enum.Parse<FitMethod>(method), OnCloud = onCloud };
        var rescaled = Samples.From(
            [.. Field.X.Select(x => x * 1e4)],
            [.. Field.Y.Select(y => y * 1e4)],
            [.. Field.Values.Select(z => 3 + (z * 1e-6))]
        );
        var plain = new ModelFitter(Field, settings, Workers.All)
            .Fit(VariogramModel.Parse("nugget(0.2) + exponential"))
            .Model;
        var other = new ModelFitter(rescaled, settings, Workers.All)
            .Fit(VariogramModel.Parse("nugget(0.2e-12) + exponential"))
            .Model;
        Assert.That(plain.Nugget, Is.EqualTo(0.2));
        Assert.That(
            new[] { other.Sill * 1e12, other.Range / 1e4 },
            Is.EqualTo(new[] { plain.Sill, plain.Range }).Within(0.1).Percent
        );
    }

    [Test]
    public void VeryManySamplesAreFittedByAPartAndMappedWhole()
    {
        var kriging = new Kriging { Model = VariogramModel.Parse("exponential") };
        var surface = (kriging with { Fitting = new() { MaxSamples = 200 } }).Fit(Field);
        var part = Field.Subset(Seeded.Choose(Seeded.DefaultSeed, Field.Count, 200));
        Assert.That($"{surface.Report.Fit!.Model}", Is.EqualTo($"{kriging.Fit(part).Report.Fit!.Model}"));
        Assert.That(surface.Predict(Field.X, Field.Y, Workers.All).Estimates, Is.EqualTo(Field.Values));
    }

    [Test]
    public void AFitThatStopsEarlySaysSo()
    {
        var surface = new Kriging
        {
            Model = VariogramModel.Parse("matern"),
            Fitting = new() { MaxIterations = 1 },
        }.Fit(Field);
        Assert.That(surface.Report.Fit!.Converged, Is.False);
        Assert.That(surface.Report.Warnings, Has.Some.Contain("did not converge"));
    }

    private static double[] Numbers(VariogramModel model) =>
        [
            .. model.Terms.SelectMany(term =>
                new[] { term.Coefficient, Math.Log(term.Length), term.Shape, term.Azimuth / 10, term.Ratio }
            ),
        ];

    /// <summary>The density of the differences from the first sample.</summary>
    private static double DenseDeviance(Samples samples, VariogramModel model)
    {
        double Gamma(int i, int j) => Reference.Gamma(model, samples.X[i] - samples.X[j], samples.Y[i] - samples.Y[j]);
        var count = samples.Count - 1;
        var factor = Matrix<double>
            .Build.Dense(count, count, (i, j) => Gamma(i + 1, 0) + Gamma(j + 1, 0) - Gamma(i + 1, j + 1))
            .Cholesky();
        var differences = Vector<double>.Build.Dense(count, i => samples.Values[i + 1] - samples.Values[0]);
        return factor.DeterminantLn + (differences * factor.Solve(differences));
    }
}
