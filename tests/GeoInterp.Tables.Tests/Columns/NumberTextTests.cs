using System.Globalization;
using CsCheck;

namespace GeoInterp.Tables.Tests;

internal sealed class NumberTextTests : TableFixture
{
    [TestCase(" 12 ", 12)]
    [TestCase("+.5", 0.5)]
    [TestCase("5.", 5)]
    [TestCase("-2,5", -2.5)]
    [TestCase("0,125", 0.125)]
    [TestCase("1.234", 1.234)]
    [TestCase("\u22123.5", -3.5)]
    [TestCase("1,250E-03", 0.00125)]
    [TestCase("9007199254740993.00000000000000000001", 9007199254740994)]
    [TestCase("-0,12345678901234567", -0.12345678901234567)]
    [TestCase("-.5e-01", -0.05)]
    [TestCase("1.5D+02", 150)]
    [TestCase("6,137,000.5", 6137000.5)]
    [TestCase("6.137.000", 6137000)]
    [TestCase("6\u202F137\u202F000,125", 6137000.125)]
    [TestCase("6'137'000", 6137000)]
    [TestCase("61,37,000", 6137000)]
    public void ReadsANumber(string text, double expected) => Assert.That(Parsed(text), Is.EqualTo(expected));

    [Test]
    public void MissingIsNaN([Values("", " ", "NA", "n/a", "NaN", "#N/A", "NULL", "-", "-inf", "1e999")] string text) =>
        Assert.That(Parsed(text), Is.NaN);

    [Test]
    public void RefusesTheRest(
        [Values(
            "1,234",
            "<0.5",
            "ND",
            "3 m",
            "12%",
            "1 2",
            "01.02.2024",
            "1,2,3",
            "1.234.5",
            "1,234,567,8",
            "5,",
            "--5",
            "1e",
            "e5",
            "1D3",
            "0x1F",
            "1.234 567",
            "1 234.567,8",
            "\u0663"
        )]
            string text
    ) => Assert.That(Parsed(text), Is.Null);

    [Test]
    public void RoundsAsTheFrameworkDoes() =>
        Gen.Select(Gen.Char["+-0"], Digits(1, 12), Digits(1, 22), Gen.Int[-200, 110], (sign, whole, fraction, power) =>
                $"{sign}{whole}.{fraction}{(power < -110 ? "" : $"e{power:+00;-00}")}"
            )
            .HoldsFor(20_000, text =>
                Assert.That(Parsed(text), Is.EqualTo(double.Parse(text, CultureInfo.InvariantCulture)))
            );

    [Test]
    public void ReadsAFieldByAllItsValues()
    {
        List<string> notes = [];

        var (values, belowLimitCount) = NumberText.ParseColumn(
            ["1.250", null, "2,5", "<0,5"],
            i => $"feature {i}",
            new() { BelowLimit = BelowLimit.Half },
            notes
        );

        Assert.That(values, Is.EqualTo([1250, double.NaN, 2.5, 0.25]));
        Assert.That(belowLimitCount, Is.EqualTo(1));
        Assert.That(notes.Single(), Does.StartWith("feature 0: '1.250' is read as thousands"));
    }

    [Test]
    public void RefusesAnAmbiguousField() =>
        Assert.That(
            MessageOf(() => NumberText.ParseColumn(["7", "1,250"], i => $"feature {i}", new(), [])),
            Does.StartWith("feature 1: '1,250'").And.Contain("--decimal")
        );

    private static Gen<string> Digits(int least, int most) => Gen.String[Gen.Char["0123456789"], least, most];

    private static double? Parsed(string text) => NumberText.TryParse(text, out double value) ? value : null;
}
