using CsCheck;

namespace GeoInterp.Algorithms.Tests.VariogramModels;

public class NotationTests
{
    [TestCase("spherical", "nugget + spherical")]
    [TestCase(" AUTO ", "auto")]
    [TestCase("Nugget(psill=18)+GAUSSIAN( range = 1.89e+3 ,psill=346)", "nugget(18) + gaussian(psill=346, range=1890)")]
    [TestCase("nugget + spherical(range=1025)", "nugget + spherical(range=1025)")]
    [TestCase("exponential(azimuth=30)", "exponential(azimuth=30, ratio=auto)")]
    [TestCase("linear(slope=2, zonal=90)", "linear(slope=2, zonal=90)")]
    [TestCase("0.05 Nug(0) + 0.59 Sph(897)", "nugget(0.05) + spherical(psill=0.59, range=897)")]
    [TestCase("1 Exp(100, 30, 0.5)", "exponential(psill=1, scale=100, azimuth=30, ratio=0.5)")]
    [TestCase("2 Mat(9, 30, 0.5, kappa=4)", "matern(psill=2, scale=9, smoothness=4, azimuth=30, ratio=0.5)")]
    [TestCase("2 Ste(100, 4)", "matern(psill=2, scale=25, smoothness=4)")]
    [TestCase("2 Pow(1.5) + 3 Lin(0)", "power(slope=2, exponent=1.5) + linear(slope=3)")]
    public void Reads(string text, string printed) =>
        Assert.That(VariogramModel.Parse(text).ToString(), Is.EqualTo(printed));

    [TestCase("spherical(sill=2)", 11, "partial sill")]
    [TestCase("nugget(1) + sperical", 13, "spherical")]
    [TestCase("spherical(range=1, scale=2)", 20, "not both")]
    [TestCase("spherical(psill=0,5)", 19, "Decimals take a point")]
    [TestCase("spherical(range=-1)", 17, "above 0")]
    [TestCase("spherical(ratio=2)", 17, "shortest range over the longest")]
    [TestCase("power(exponent=2)", 16, "below 2")]
    [TestCase("linear(range=2)", 8, "slope")]
    [TestCase("spherical(range=2", 18, "closing bracket")]
    [TestCase("nugget + nugget", 10, "one nugget")]
    [TestCase("1 Lin(50)", 7, "not valid on a plane")]
    [TestCase("Sph(50)", 1, "partial sill comes first")]
    [TestCase("", 1, "expected a term")]
    public void PointsAtTheFault(string text, int place, string advice)
    {
        var message = Assert.Throws<InputException>(() => VariogramModel.Parse(text)).Message;
        Assert.That(message, Does.Contain($"character {place}:").And.Contain(advice));
        Assert.That(message, Does.EndWith($"\n  {new string(' ', place - 1)}^"));
    }

    [TestCase("auto", " AUTO")]
    [TestCase("spherical", "nugget + spherical(range=auto)")]
    [TestCase("0.05 Nug(0) + 0.59 Sph(897)", "nugget(0.05) + spherical(range=897, psill=0.59)")]
    [TestCase("nugget([1, 0.5, 2])", "nugget([1.0, 0.50, 2.0])")]
    [TestCase("separable", "time(nugget + exponential) * space(nugget + exponential)")]
    public void ModelsCompareByValue(string text, string same)
    {
        var first = VariogramModel.Parse(text);
        var second = VariogramModel.Parse(same);
        Assert.That(first == second);
        Assert.That(first.GetHashCode(), Is.EqualTo(second.GetHashCode()));
        Assert.That(new Kriging { Model = first }, Is.EqualTo(new Kriging { Model = second }));
    }

    [TestCase("auto", "error(1) + auto")]
    [TestCase("nugget", "nugget(0)")]
    [TestCase("nugget(1)", "error(1)")]
    [TestCase("nugget(1)", "nugget(1.0000000000000002)")]
    [TestCase("nugget([1, 0.5, 2])", "nugget([1, 0.5, 3])")]
    [TestCase("exponential(range=3)", "exponential(scale=3)")]
    public void ModelsThatDifferAreUnequal(string text, string other)
    {
        Assert.That(VariogramModel.Parse(text) != VariogramModel.Parse(other));
        Assert.That(VariogramModel.Parse(text).Equals(null), Is.False);
    }

    [Test]
    public void PowersOfOneCorrelogramAreUnequal()
    {
        var model = VariogramModel.Parse("spherical(psill=1, range=10)");
        Assert.That(model.Raised(2), Is.Not.EqualTo(model.Raised(3)));
    }

    [Test]
    public void RefusesAnAbsurdLength() =>
        Assert.That(
            () => VariogramModel.Parse(string.Join(" + ", Enumerable.Repeat("linear", 5000))),
            Throws.TypeOf<InputException>().With.Message.Contain("limit")
        );

    [Test]
    public void PrintedModelsReadBackUnchanged()
    {
        var number = Gen.Frequency((5, Gen.Double[-20, 20].Select(Math.Exp)), (1, Gen.Const(double.NaN)));
        var term = Gen.Select(
            Gen.Int[2, Family.All.Count - 1].Select(i => Family.All[i]),
            number,
            number,
            Gen.Bool,
            Gen.Double[0.1, 1.9],
            Gen.Double[-180, 180],
            Gen.Double[0.01, 1.5],
            (family, coefficient, length, isScale, shape, azimuth, ratio) =>
                new Term(family)
                {
                    Coefficient = coefficient,
                    Length = family.HasRange ? length : 1,
                    LengthIsScale = isScale && family.HasRange && !double.IsNaN(length),
                    Shape = family.Shape is null ? 0 : shape,
                    Azimuth = ratio is >= 1 and < 1.3 ? 0 : azimuth,
                    Ratio = Math.Min(ratio, 1),
                    IsZonal = ratio >= 1.3,
                }
        );
        var models = Gen.Select(number, term.Array[0, 3], (nugget, terms) =>
            new VariogramModel([Term.Nugget(nugget), .. terms])
        );
        models.HoldsFor(2000, model =>
            Assert.That(VariogramModel.Parse(model.ToString()).Terms, Is.EqualTo(model.Terms))
        );
    }

    [Test]
    public void AnyTextGivesAModelOrAClearError()
    {
        var pieces = Gen.OneOf(
            "nugget",
            "spherical",
            "matern",
            "power",
            "Sph",
            "Mat",
            "Nug",
            "(",
            "(",
            ")",
            ")",
            ",",
            "+",
            "=",
            " ",
            "psill=",
            "range=",
            "ratio=",
            "zonal=",
            "exponent=",
            "auto",
            "1",
            "0.5",
            "-",
            "1e",
            "1e999",
            ".",
            "[",
            "\n",
            "é",
            "\0"
        );
        var accepted = 0;
        pieces
            .Array[0, 7]
            .Select(parts => string.Concat(parts))
            .HoldsFor(20_000, text =>
            {
                try
                {
                    var model = VariogramModel.Parse(text);
                    Assert.That(VariogramModel.Parse(model.ToString()).Terms, Is.EqualTo(model.Terms), text);
                    accepted++;
                }
                catch (InputException error)
                {
                    Assert.That(error.Message, Does.StartWith("In the model, at character").And.EndWith("^"), text);
                }
            });

        Assert.That(accepted, Is.GreaterThan(100));
    }
}
