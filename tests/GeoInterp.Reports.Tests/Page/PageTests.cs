using System.Xml.Linq;
using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Reports.Tests.Page;

public class PageTests
{
    [Test]
    public void AGridPageHasWarningsThenMapsAndEndsWithTheCommand()
    {
        using var runs = new Runs(Runs.Waves());
        var report = runs.Grid(new Kriging());
        var page = XDocument.Parse(report.Html());

        Assert.That(
            page.Descendants("h2").Select(heading => heading.Value).Where(heading => heading != "Notes"),
            Is.EqualTo(["1 warning", "Maps", "Summary", "Samples", "Variogram", "Validation", "Repeat this run"])
        );
        Assert.That(page.Descendants("code").Single().Value, Is.EqualTo("geointerp --value v"));
        Assert.That(page.Descendants("caption").Select(title => title.Value), Has.One.StartsWith("Models compared"));
        Assert.That(page.Descendants("td").Select(cell => cell.Value), Has.One.EndsWith(" (chosen)"));
        Assert.That(
            string.Join(' ', report.Plots().Select(plot => plot.FileName[..^4])),
            Is.EqualTo(
                "estimate standard-error samples histogram variogram directional-variograms variogram-map "
                    + "measured-estimated residuals residual-map"
            )
        );
        Assert.That(page.Descendants("figcaption").Count(), Is.EqualTo(report.Plots().Count));
    }

    [Test]
    public void InfoPlotsItsHistogramInPlaceOfTheTable()
    {
        using var runs = new Runs(Runs.Waves());

        Assert.That(runs.Info().Html(), Does.Contain("Histogram of v").And.Not.Contain("<caption>Histogram"));
    }

    [Test]
    public void LayersAloneMakeAPageWithoutPlots()
    {
        using var runs = new Runs(Runs.Waves());
        runs.Input = runs.Input with { Value = null };
        var report = runs.Info();

        Assert.That(report.Plots(), Is.Empty);
        Assert.That(XDocument.Parse(report.Html()).Descendants("dt").Select(term => term.Value), Has.Member("Fields"));
    }

    [Test]
    public void NothingRefersOutsideThePage()
    {
        using var runs = new Runs(Runs.Waves());
        foreach (var html in runs.All().Select(report => report.Html()))
        {
            var attributes = XDocument.Parse(html).Descendants().Attributes().ToArray();
            var links = attributes.Where(attribute => attribute.Name.LocalName is "href" or "src");

            Assert.That(links.Select(link => link.Value), Is.Not.Empty.And.All.Match("^(#|data:image/png;base64,)"));
            Assert.That(attributes.Where(attribute => attribute.Name == "id").Select(id => id.Value), Is.Unique);
            Assert.That(html, Does.Contain("content=\"default-src 'none';").And.Not.Match(@"url\(|@import|<script"));
        }
    }

    [TestCase("</svg><script>a</script>", "</svg><script>a</script>")]
    [TestCase("' onload='a' &lt; ]]>", "' onload='a' &lt; ]]>")]
    [TestCase("Pb_{2}^{x}", "Pb_\u200b{2}^\u200b{x}")]
    [TestCase("højde 高さ", "højde 高さ")]
    public void NamesStayText(string name, string shown)
    {
        using var runs = new Runs(Runs.Waves(), $"x,y,\"{name}\"", name);
        foreach (var report in runs.All())
        {
            var page = XDocument.Parse(report.Html());

            Assert.That(page.Descendants().Select(element => element.Name.LocalName), Has.None.EqualTo("script"));
            Assert.That(page.Descendants().Attributes().Select(attribute => attribute.Value), Has.None.Contains(name));
            Assert.That(page.Descendants("h1").Single().Value, Does.EndWith(shown.Replace("\u200b", "")));
            Assert.That(report.Plots().Select(plot => new Picture(plot.Svg).Texts), Is.All.Some.Contains(shown));
        }
    }

    [Test]
    public void CodesThatXmlForbidsAreReplacedAndMessagesStayText()
    {
        const string Odd = "<b>\u0001\uffff\ud800",
            Shown = "<b>  \ufffd";
        var input = new LoadedSamples(Samples.From([0], [0], [1]), null, Odd, Odd, new(1, 0, 0, 0, 0, 0), _ => Odd);
        var content = new ReportContent(Odd, new(), input)
        {
            Warnings = [Odd],
            Notes = [Odd],
            Command = Odd,
        };
        content.Summary.Add(Odd, Odd);
        content.Summary.Tables.Add(
            new(
                Odd,
                [Odd],
                0,
                [
                    [Odd],
                ]
            )
        );
        var report = new ReportWriter(content, Workers.All);
        var holders = XDocument.Parse(report.Html()).Descendants().Where(tag => !tag.HasElements && tag.Value == Shown);

        Assert.That(
            string.Join(' ', holders.Select(tag => tag.Name.LocalName)),
            Is.EqualTo("title h1 li text dt dd caption th td li code")
        );
        Assert.That(Picture.Of(report, "samples").Texts, Does.Contain($"Samples of {Shown}"));
    }

    [Test]
    public void SettingsInMessagesAndPlacesAreSpelledAsOptions()
    {
        using var runs = Valley.Of("zinc");
        runs.Input = runs.Input with { Points = runs.Input.Points with { Sql = "SELECT * FROM soil" } };
        foreach (
            var report in new[]
            {
                runs.Info(),
                runs.Grid(Valley.Kriging with { Transform = Transform.Log }, Valley.Cells),
            }
        )
        {
            Assert.That(report.Words(), Does.Contain("samples from the result of --sql on"));
            Assert.That(report.Words() + string.Concat(report.Plots()), Does.Not.Match($"{Diagnostic.Mark}"));
        }
    }

    [Test]
    public void TheSummaryOfPlacesWithoutValuesSpellsItsSource()
    {
        using var runs = Valley.Of("zinc");
        runs.Input = new(runs.Input.Points with { Sql = "SELECT * FROM soil" }, null) { Duplicates = Duplicates.First };

        Assert.That(runs.Triangles().Facts[0].Text, Does.Contain("in the result of --sql on"));
    }

    [Test]
    [SetCulture("da-DK")]
    public void TheLocaleChangesNothing()
    {
        using var runs = new Runs(Runs.Waves());
        var danish = runs.Grid(Runs.Kriging).Html();
        Thread.CurrentThread.CurrentCulture = System.Globalization.CultureInfo.InvariantCulture;

        Assert.That(runs.Grid(Runs.Kriging).Html(), Is.EqualTo(danish));
    }

    [Test]
    public void AFailedPlotIsLeftOutButAnInterruptionStopsTheRun()
    {
        var section = new Section("Maps", CancellationToken.None);

        Assert.That(section.Add("map", Plot () => throw new InvalidOperationException("Too wide.")), Is.False);
        Assert.That(section.Omissions, Is.EqualTo(["No map. Drawing failed: Too wide."]));
        section.Add("map", Plot () => throw new EnvironmentException($"Lower {Setting.Radius}."));
        Assert.That(new ReportPage(new("", new(), null), [section]).Html(), Does.Contain("failed: Lower --radius."));
        Assert.That(
            () => section.Add("map", Plot () => throw new OperationCanceledException()),
            Throws.InstanceOf<OperationCanceledException>()
        );
    }
}
