using System.Globalization;

namespace GeoInterp.Algorithms.Tests;

public class PublicCallTests
{
    private static readonly Samples Field = Synthetic.Field("nugget(0.1) + spherical(psill=1, range=40)", 60);
    private static readonly double[] Places = Synthetic.Uniform(new(1), 50_000);
    private static readonly Kriging Given = Synthetic.Kriging("nugget(0.1) + spherical(psill=1, range=40)", 8);
    private static readonly SeriesInterpolator AlongALine = new() { Method = SeriesMethod.Ordinary };

    private static readonly Dictionary<string, Action<Shares, CancellationToken>> Calls = new()
    {
        ["fit"] = (shares, token) => new Kriging().Fit(Field, shares, token),
        ["predict"] = (shares, token) =>
            Given.Fit(Field).Predict(Places, Places, new double[Places.Length], [], shares, token),
        ["fit a series"] = (shares, token) => AlongALine.Fit(Field.X, Field.Values, shares, token),
        ["predict a series"] = (shares, token) =>
            (AlongALine with { Model = Given.Model })
                .Fit(Field.X, Field.Values, null, default)
                .Predict(Places, new double[Places.Length], [], shares, token),
    };

    private static IEnumerable<string> Names => Calls.Keys;

    [TestCaseSource(nameof(Names))]
    public void ALongCallReportsItsProgress(string call)
    {
        var shares = new Shares();
        Calls[call](shares, default);
        shares.AssertTheyRoseToOne(leastSteps: 4);
    }

    [TestCaseSource(nameof(Names))]
    public void ALongCallCanBeCancelledMidway(string call)
    {
        using var source = new CancellationTokenSource();
        Assert.That(() => Calls[call](new(source), source.Token), Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void AFitTellsItsDoubts()
    {
        var constant = Samples.From(Field.X, Field.Y, new double[Field.Count]);
        Assert.That(new Kriging().Fit(constant).Warnings, Has.One.Contains("constant"));
        Assert.That(Given.Fit(Field).Warnings, Is.Empty);
    }

    [Test]
    public void APlaceThatIsNotFiniteHasNoEstimate() =>
        Assert.That(Given.Fit(Field).At(double.NaN, 1), Is.EqualTo((double.NaN, double.NaN)));

    [Test]
    [SetCulture("sv-SE")]
    public void AModelIsWrittenTheSameInAnyCulture()
    {
        const string Text = "nugget(0.5) + exponential(psill=1234.5, range=0.25)";
        Assert.That((-0.5).ToString(CultureInfo.CurrentCulture), Is.Not.EqualTo("-0.5"));
        Assert.That(VariogramModel.Parse(Text).ToString(), Is.EqualTo(Text));
    }
}
