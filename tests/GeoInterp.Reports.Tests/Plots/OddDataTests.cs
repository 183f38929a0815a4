using System.Text;
using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Reports.Tests.Plots;

public class OddDataTests
{
    private static readonly Dictionary<string, IEnumerable<double[]>> Cases = new()
    {
        ["two samples"] = Runs.Waves(2),
        ["zero"] = Runs.Waves(scale: 0),
        ["constant"] = Runs.Waves().Select(row => new[] { row[0], row[1], 0.1 }),
        ["west to east"] = Runs.Waves().Select(row => new[] { row[0], 7, row[2] }),
        ["south to north"] = Runs.Waves().Select(row => new[] { 7, row[1], row[2] }),
        ["tiny"] = Runs.Waves(scale: 1e-9),
        ["huge"] = Runs.Waves(scale: 1e9),
        ["huge and close"] = Runs.Waves().Select(row => new[] { row[0], row[1], 1e9 + row[2] }),
        ["negative"] = Runs.Waves().Select(row => new[] { row[0], row[1], row[2] - 10 }),
        ["empty lags"] = Runs.Waves().Select(row => new[] { row[0] < 50 ? row[0] / 9 : row[0] + 900, row[1], row[2] }),
    };

    [TestCaseSource(nameof(CaseNames))]
    public void EveryCommandDrawsWithinItsPictures(string name)
    {
        using var runs = new Runs(Cases[name]);
        foreach (var report in runs.All())
        {
            Assert.That(report.Html(), Does.Not.Contain("Drawing failed"));
            Assert.That(report.Plots().Select(plot => plot.FileName), Is.SupersetOf(["samples.svg", "variogram.svg"]));
            foreach (var (file, svg) in report.Plots())
            {
                var picture = new Picture(svg);
                var frame = picture.Frame;
                Assert.That(svg, Does.Not.Match(@"[""(, ]-?(NaN|Infinity|∞)"), file);
                Assert.That(picture.Circles().Select(dot => dot.X), Is.All.GreaterThan(frame.Left - 0.01), file);
                Assert.That(picture.Circles().Select(dot => dot.Y), Is.All.GreaterThan(frame.Top - 0.01), file);
                Assert.That(picture.X(1e10), Is.GreaterThan(picture.X(-1e10)), $"{file} has a scale to read");
            }
        }
    }

    [TestCase(1e-9)]
    [TestCase(1e9)]
    public void TheSizeOfValuesChangesOnlyTheLabels(double scale)
    {
        using Runs plain = new(Runs.Waves()),
            scaled = new(Runs.Waves(scale: scale));
        var (expected, actual) = (Picture.Of(plain.Info(), "variogram"), Picture.Of(scaled.Info(), "variogram"));

        Assert.That(
            actual.Circles().Select(dot => dot.Y),
            Is.EqualTo(expected.Circles().Select(dot => dot.Y)).Within(0.02)
        );
        Assert.That(actual.Y(scale * scale), Is.EqualTo(expected.Y(1)).Within(0.02));
    }

    [Test]
    public void OneSampleGetsWhatCanBeDrawnAndAReasonForTheRest()
    {
        using var runs = new Runs([
            [3, 4, 5],
        ]);
        var report = runs.Grid(new InverseDistance(), new() { CellSize = 1, Extent = new(0, 0, 9, 9) });

        Assert.That(
            report.Plots().Select(plot => plot.FileName),
            Is.EqualTo(["estimate.svg", "samples.svg", "histogram.svg"])
        );
        Assert.That(report.Html(), Does.Contain("No variogram. A variogram needs samples at two places"));
        Assert.That(report.Html(), Does.Contain("No map of the standard error. This method gives no variance."));
    }

    [Test]
    public void AMillionSamplesAreThinnedToASmallPage()
    {
        const int Count = 1_000_000;
        double[] Column(int seed) => [.. Enumerable.Range(0, Count).Select(i => Seeded.Uniform(seed, i))];
        var input = new LoadedSamples(
            Samples.From(Column(1), Column(2), Column(3)),
            null,
            "synthetic",
            "v",
            new(Count, 0, 0, 0, 0, 0),
            _ => ""
        );
        var report = new ReportWriter(new("Synthetic", new(), input), Workers.All);
        var map = Picture.Of(report, "samples");

        Assert.That(map.Circles(), Has.Length.EqualTo(3000));
        Assert.That(map.Texts, Does.Contain("A random 3,000 of 1,000,000 samples"));
        Assert.That(Picture.Of(report, "variogram").Texts, Has.Some.EndsWith("use a random part of the samples."));
        Assert.That(Encoding.UTF8.GetByteCount(report.Html()), Is.LessThan(1_000_000));
    }

    private static string[] CaseNames() => [.. Cases.Keys];
}
