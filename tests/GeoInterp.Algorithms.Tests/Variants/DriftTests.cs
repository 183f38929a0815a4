using MathNet.Numerics.LinearAlgebra;
using static GeoInterp.Algorithms.Tests.Variants.Survey;

namespace GeoInterp.Algorithms.Tests.Variants;

public class DriftTests
{
    private const string Model = "nugget(0.3) + exponential(psill=1, range=30)";

    [Test]
    public void ADriftThatIsConstantInAWindowFallsBackToOrdinaryKriging()
    {
        var step = new Formula((x, _) => x < 50 ? 7.1 : 9);
        var (samples, plain) = (Main.Beside("step", step), Synthetic.Kriging(Model, 8));
        var found = (plain with { ExternalDrifts = [new(null, "step")] })
            .Fit(samples)
            .Predict([5, 50], [50, 50], Workers.All);
        Assert.That(found.Outcomes, Is.EqualTo([Outcome.FewerTerms, Outcome.Estimated]));
        Assert.That((found.Estimates[0], found.Variances[0]), Is.EqualTo(plain.Fit(samples).At(5, 50)).Within(1e-10));
    }

    [Test]
    public void ADriftThatRepeatsTheTrendInFloat32IsDropped()
    {
        var ramp = new Formula((x, y) => (float)(300 + (0.7 * x) - (0.2 * y)));
        var (samples, plane) = (Main.Beside("ramp", ramp), Synthetic.Kriging(Model, 20) with { Trend = 1 });
        var surface = (plane with { ExternalDrifts = [new(null, "ramp")] }).Fit(samples);
        Assert.That(surface.At(30, 40), Is.EqualTo(plane.Fit(samples).At(30, 40)).Within(1e-4));
        Assert.That(surface.Report.Warnings, Has.One.Contain("follows from the others"));
    }

    [TestCase(0)]
    [TestCase(0.37)]
    public void SamplesOnALineKeepTheTrendAlongIt(double slope)
    {
        double[] x = [.. Enumerable.Range(0, 30).Select(i => 600_000 + (i * 3.1))];
        var samples = Samples.From(
            x,
            [.. x.Select(east => 6e6 + (slope * (east - 600_000)))],
            [.. x.Select(east => east - 600_000)]
        );
        var found = (Synthetic.Kriging(Model, 10) with { Trend = 1 })
            .Fit(samples)
            .Predict([600_200], [6e6 + (slope * 200)], Workers.All);
        Assert.That((found.Outcomes[0], found.Estimates[0]), Is.EqualTo((Outcome.FewerTerms, 200.0)).Within(1e-6));
    }

    [Test]
    public void LeavingOutTheOnlySampleOfALevelLosesThatTerm()
    {
        var samples = Main.WithCovariate("spike", [.. Main.X.Select((_, i) => i == 70 ? 1.0 : 0)]);
        var plain = Synthetic.Kriging(Model, 12);
        var found = CrossValidation.LeaveOneOut(
            samples,
            (plain with { ExternalDrifts = [new("spike", null)] }).Plan,
            Workers.All
        );
        Assert.That(
            found.Estimates[70],
            Is.EqualTo(CrossValidation.LeaveOneOut(samples, plain.Plan, Workers.All).Estimates[70]).Within(1e-9)
        );
    }

    [Test]
    public void ATargetWithoutItsDriftHasNoEstimate()
    {
        var holed = new Formula((x, y) => x > 80 ? double.NaN : Height.At(x, y));
        var kriging = Synthetic.Kriging(Model, 12) with { ExternalDrifts = [HeightRaster] };
        var found = kriging
            .Fit(Main.With(Main.Secondary.With("height", holed)))
            .Predict([90, 20, 85, 30], [10, 20, 30, 40], Workers.All);
        Assert.That(
            found.Outcomes,
            Is.EqualTo([Outcome.NoCovariate, Outcome.Estimated, Outcome.NoCovariate, Outcome.Estimated])
        );
        Assert.That(
            found.Estimates[3],
            Is.EqualTo((kriging with { ExternalDrifts = [HeightRaster] }).Fit(Main).At(30, 40).Estimate)
        );
    }

    [Test]
    public void APlaneIsReproducedAcrossTheAntimeridian()
    {
        var (x, y) = (Synthetic.Uniform(new(1), 60, 0.2), Synthetic.Uniform(new(2), 60, 0.2));
        var samples = SampleBuilder.Build(
            Space.Globe(6_378_137, 298.257),
            [.. x.Select(east => 179.9 + east)],
            y,
            [.. x.Zip(y, (east, north) => (50 * east) + (20 * north))]
        );
        var surface = (Synthetic.Kriging("exponential(psill=1, range=5000)", 12) with { Trend = 1 }).Fit(samples);
        Assert.That(surface.At(-179.8, 0.3).Estimate, Is.EqualTo((50 * 0.3) + (20 * 0.3)).Within(1e-3));
    }

    [TestCase(Model)]
    [TestCase("error(0.2) + linear(slope=0.05)")]
    public void CoefficientsAreThoseOfGeneralisedLeastSquares(string model)
    {
        var kriging = Synthetic.Kriging(model, 12) with { Trend = 1, ExternalDrifts = [HeightRaster] };
        var drift = kriging.Fit(Main).Report.Drift!;
        var (data, full, frame) = (
            Data(Main, Enumerable.Range(0, Main.Count)),
            new FullSystem(kriging.Model),
            drift.Frame!
        );
        var design = Matrix<double>.Build.DenseOfRowArrays(
            data.Select(one =>
                new[] { 1, one.Drift, (one.X - frame.Centre.X) / frame.Unit, (one.Y - frame.Centre.Y) / frame.Unit }
            )
        );
        var inverse = Matrix<double>
            .Build.Dense(data.Length, data.Length, (i, j) =>
                full.Covariance(data[i], data[j])
                + (i == j ? kriging.Model.Error : 0)
                + (kriging.Model.HasSill ? 0 : 100)
            )
            .Inverse();
        var covariance = (design.Transpose() * inverse * design).Inverse();
        var expected = covariance * design.Transpose() * inverse * Vector<double>.Build.Dense(Main.Values);
        var skipped = kriging.Model.HasSill ? 0 : 1;
        Assert.That(drift.Terms.Select(term => term.Term), Is.EqualTo(["1", "height", "u", "v"]));
        Assert.That(
            drift.Terms.Skip(skipped).Select(term => term.Value),
            Is.EqualTo(expected.Skip(skipped)).Within(1e-7)
        );
        Assert.That(
            drift.Terms.Skip(skipped).Select(term => term.StandardError),
            Is.EqualTo(covariance.Diagonal().Select(Math.Sqrt).Skip(skipped)).Within(1e-7)
        );
        Assert.That(double.IsNaN(drift.Terms[0].Value), Is.EqualTo(skipped == 1));
    }

    [Test]
    public void TheLikelihoodWithADriftIsTheRestrictedOne()
    {
        var design = new TrendFit(Main, new() { Trend = 1, Drifts = [HeightRaster] });
        var fitter = new ModelFitter(design.Residuals, new(), Workers.All, design);
        VariogramModel[] models =
        [
            VariogramModel.Parse(Model),
            VariogramModel.Parse("nugget(6) + spherical(psill=3, range=12)"),
        ];
        Assert.That(
            fitter.Deviance(models[0]) - fitter.Deviance(models[1]),
            Is.EqualTo(Deviance(models[0]) - Deviance(models[1])).Within(1e-6)
        );

        static double Deviance(VariogramModel model)
        {
            var (data, full) = (Data(Main, Enumerable.Range(0, Main.Count)), new FullSystem(model, 1, true));
            var (basis, values) = (
                Matrix<double>.Build.DenseOfRowArrays(data.Select(one => full.Basis([one]))),
                Vector<double>.Build.Dense(Main.Values)
            );
            var factor = Matrix<double>
                .Build.Dense(data.Length, data.Length, (i, j) => full.Covariance(data[i], data[j]))
                .Cholesky();
            var inner = (basis.Transpose() * factor.Solve(basis)).Cholesky();
            var residuals = values - (basis * inner.Solve(basis.Transpose() * factor.Solve(values)));
            return factor.DeterminantLn + inner.DeterminantLn + (residuals * factor.Solve(residuals));
        }
    }

    [Test]
    public void TheFittedModelIsThatOfTheResiduals()
    {
        var field = Cover(Synthetic.Field("nugget(0.2) + exponential(psill=1, range=15)", 500));
        var samples = field.WithValues([
            .. field.Values.Select((value, i) => value + (3 * field.Covariates["height"][i]) + (0.5 * field.X[i])),
        ]);
        var surface = new Kriging
        {
            Model = VariogramModel.Parse("exponential"),
            Trend = 1,
            ExternalDrifts = [HeightRaster],
        }.Fit(samples);
        var (model, slope) = (((Kriging)surface.Interpolator).Model, surface.Report.Drift!.Terms[1]);
        Assert.That(model.Sill, Is.EqualTo(1.2).Within(0.35));
        Assert.That(model.Range, Is.EqualTo(15).Within(7));
        Assert.That(slope.Value, Is.EqualTo(3).Within(3 * slope.StandardError));
        Assert.That(slope.StandardError, Is.LessThan(0.05));
    }
}
