using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using GeoInterp.Algorithms;

namespace GeoInterp.Reports.Tests.Page;

/// <summary>A report runs no script, so another local page opens it in a frame and measures it there.</summary>
[Category("Browser")]
public class BrowserTests
{
    private const string Inspector = """
        <!DOCTYPE html><meta charset="utf-8"><pre id="found"></pre>
        <iframe src="report.html" style="width:WIDTHpx;height:800px;border:0"></iframe>
        <script>
        const cross = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
            && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
        const load = link => new Promise(done => {
            const image = new Image();
            image.onload = image.onerror = () => done(image.naturalWidth);
            image.src = link;
        });
        onload = async () => {
            const page = frames[0].document, faults = [];
            for (const svg of page.querySelectorAll('figure > svg')) {
                const edge = svg.getBoundingClientRect();
                const texts = [...svg.querySelectorAll('text')].map(t => [t.textContent, t.getBoundingClientRect()]);
                texts.forEach(([text, box], i) => {
                    if (box.left < edge.left - 1 || box.right > edge.right + 1 || box.top < edge.top - 1
                        || box.bottom > edge.bottom + 1) faults.push(`${svg.parentNode.id}: ${text} is cut off`);
                    for (const [other, its] of texts.slice(0, i)) {
                        if (cross(box, its)) faults.push(`${svg.parentNode.id}: ${text} covers ${other}`);
                    }
                });
            }
            const script = page.createElement('script');
            script.textContent = 'document.title = "a script ran"';
            page.body.append(script);
            found.textContent = JSON.stringify({
                faults,
                title: page.title,
                plots: page.querySelectorAll('figure > svg').length,
                overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
                images: await Promise.all([...page.querySelectorAll('image')].map(image => load(image.href.baseVal))),
            });
        };
        </script>
        """;

    [TestCase(1280, "v", 1)]
    [TestCase(360, "<img src=x> and a long name besides", 1e9)]
    public void PagesFitTheScreenWithLegibleLabelsAndRunNoScript(int width, string field, double scale)
    {
        // Long coordinates whose ticks fall on the map's corners are the hardest to label.
        var rows = Runs.Waves(scale: scale).Select(row => new[] { 600_000 + row[0], 6_000_000 + row[1], row[2] });
        using var runs = new Runs(rows, $"x,y,{field}", field);
        foreach (var report in new[] { runs.Grid(Runs.Kriging), runs.Variogram() })
        {
            var found = Inspect(report.Html(), width);

            Assert.That(found["faults"]!.AsArray().GetValues<string>(), Is.Empty);
            Assert.That((string)found["title"]!, Does.EndWith($" of {field}"));
            Assert.That((int)found["plots"]!, Is.EqualTo(report.Plots().Count));
            Assert.That((int)found["overflow"]!, Is.Zero);
            Assert.That(found["images"]!.AsArray().GetValues<int>(), Is.Not.Empty.And.All.Positive);
        }
    }

    [Test]
    public void PagesOfTheKrigingVariantsFitAPhone()
    {
        using Runs texture = Valley.Of("texture"),
            zinc = Valley.Of("zinc");
        var everything = Valley.Kriging with
        {
            Transform = Transform.NormalScore,
            Trend = 1,
            ExternalDrifts = [Valley.Elevation],
            SecondaryVariables = [new("clay")],
            Strata = Valley.Geology,
            Outputs = new()
            {
                Quantiles = [0.5],
                Interval = 0.9,
                Thresholds = [400],
            },
        };
        foreach (
            var report in new[] { texture.Grid(Valley.Categories, Valley.Cells), zinc.Grid(everything, Valley.Cells) }
        )
        {
            var found = Inspect(report.Html(), 360);

            Assert.That(found["faults"]!.AsArray().GetValues<string>(), Is.Empty);
            Assert.That((int)found["plots"]!, Is.EqualTo(report.Plots().Count));
            Assert.That((int)found["overflow"]!, Is.Zero);
        }
    }

    private static JsonNode Inspect(string html, int width)
    {
        using var folder = new ScratchFolder();
        folder.Write("report.html", html);
        string[] arguments =
        [
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--disable-dev-shm-usage",
            "--allow-file-access-from-files",
            "--disable-background-networking",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--virtual-time-budget=10000",
            $"--user-data-dir={folder["profile"]}",
            "--dump-dom",
            new Uri(folder.Write("inspector.html", Inspector.Replace("WIDTH", $"{width}"))).AbsoluteUri,
        ];
        using var browser = Process.Start(
            new ProcessStartInfo("/usr/bin/chromium", arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var (output, errors) = (browser.StandardOutput.ReadToEndAsync(), browser.StandardError.ReadToEndAsync());
        if (!browser.WaitForExit(TimeSpan.FromMinutes(2)))
        {
            browser.Kill(entireProcessTree: true);
        }

        Assert.That(output.Result, Does.Contain("<pre id=\"found\">{"), () => errors.Result);
        return JsonNode.Parse(WebUtility.HtmlDecode(output.Result.Split("<pre id=\"found\">")[1].Split("</pre>")[0]))!;
    }
}
