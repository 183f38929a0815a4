using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace GeoInterp.Algorithms.Tests.Variants;

public class CoregionalisationTests
{
    private const string Truth = "nugget([0.1, 0, 0.1]) + spherical(psill=[1, -0.8, 1], range=30)";

    [TestCase("nugget([1, 2, 3])", "cross coefficient of variables 1 and 2")]
    [TestCase("nugget([1, 0, 1]) + gaussian(psill=[1e-12, 2, 1e12], range=5)", "gaussian term's cross")]
    [TestCase("nugget([1, 0.9, 1, 0.9, -0.9, 1])", "not positive semi-definite")]
    [TestCase("nugget([1, 0, -1])", "below 0")]
    [TestCase("nugget([1, 0])", "This has 2")]
    [TestCase("nugget(1) + linear(slope=[1, 0, 1])", "same size")]
    [TestCase("error([1, 0, 1])", "one number")]
    public void AnInvalidModelIsRefusedWithTheTermAtFault(string model, string says) =>
        Assert.That(() => VariogramModel.Parse(model), Throws.TypeOf<InputException>().With.Message.Contain(says));

    [TestCase((int)FitMethod.Reml, true)]
    [TestCase((int)FitMethod.Reml, false)]
    [TestCase((int)FitMethod.Wls, true)]
    public void AFitFindsTheCorrelationInAnyUnits(int method, bool arePlacesShared)
    {
        var (first, second) = Draw(arePlacesShared);
        var (plain, scaled) = (Fit(1, 1), Fit(1e-6, 1e7));
        var term = plain.Structures[0];
        Assert.That(term.Entry(0, 1) / Math.Sqrt(term.Entry(0, 0) * term.Entry(1, 1)), Is.EqualTo(-0.8).Within(0.15));
        Assert.That(term.Range, Is.EqualTo(30).Within(12));
        Assert.That(
            scaled.Structures[0].Matrix!.Zip([1e-12, 10, 1e14], (entry, unit) => entry / unit),
            Is.EqualTo(term.Matrix!).Within(0.5).Percent
        );
        Assert.That(VariogramModel.Parse($"{scaled}").ToString(), Is.EqualTo($"{scaled}"));

        VariogramModel Fit(double unit, double otherUnit)
        {
            var kriging = Synthetic.Kriging("spherical", 16) with
            {
                Fitting = new() { Method = (FitMethod)method },
                SecondaryVariables = [new("second")],
            };
            var other = second.Map(value => otherUnit * (value + 50), false);
            return kriging.Fit(first.Map(value => unit * value, false).Beside("second", other)).Model();
        }
    }

    [Test]
    public void LeastSquaresNeedsCommonPlaces()
    {
        var (first, second) = Draw(false);
        var kriging = new Kriging
        {
            Fitting = new() { Method = FitMethod.Wls },
            SecondaryVariables = [new("second")],
        };
        Assert.That(
            () => kriging.Fit(first.Beside("second", second)),
            Throws.TypeOf<InputException>().With.Message.Contain("Fit reml")
        );
    }

    [Test]
    public void ACovariableThatIsACopyGivesAValidModelAndTheValueItself()
    {
        var all = Synthetic.Field("nugget(0.1) + spherical(psill=1, range=30)", 120);
        var some = all.Subset([.. Enumerable.Range(0, 60).Select(i => 2 * i)]);
        var surface = new Kriging { SecondaryVariables = [new("copy")] }.Fit(
            some.Beside("copy", all.Map(value => 3 * value, false))
        );
        Assert.That(() => VariogramModel.Parse($"{surface.Model()}"), Throws.Nothing);
        Assert.That(surface.At(all.X[31], all.Y[31]).Estimate, Is.EqualTo(all.Values[31]).Within(0.05));
    }

    private static (Samples First, Samples Second) Draw(bool arePlacesShared)
    {
        var (first, second) = (Synthetic.Noise(250), Synthetic.Noise(250, arePlacesShared ? 1 : 2));
        Datum[] all =
        [
            .. Survey.Data(first, Enumerable.Range(0, 250)),
            .. Survey.Data(second, Enumerable.Range(0, 250), 1),
        ];
        var (full, random) = (new FullSystem(VariogramModel.Parse(Truth)), new Random(5));
        var values = (
            Matrix<double>.Build.Dense(500, 500, (i, j) => full.Covariance(all[i], all[j])).Cholesky().Factor
            * Vector<double>.Build.Dense(500, _ => Normal.Sample(random, 0, 1))
        ).ToArray();
        return (first.Bare(values[..250]), second.Bare(values[250..]));
    }
}
