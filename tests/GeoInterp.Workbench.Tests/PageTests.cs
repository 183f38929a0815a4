using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoInterp.Workbench.Tests;

/// <summary>Drives the page in Chromium. GEOINTERP_SCREENSHOTS names a folder for a picture of each view.</summary>
[Category("Browser")]
public sealed partial class PageTests
{
    private readonly List<string> _faults = [];
    private IPlaywright _playwright;
    private IBrowser _browser;
    private IPage _page = null!;

    private ILocator Rmse => _page.Locator("#scores dd").First;

    [OneTimeSetUp]
    public async Task StartBrowser()
    {
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        var chromium = folders.Select(folder => Path.Combine(folder, "chromium")).First(File.Exists);
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        SetDefaultExpectTimeout(90_000);
    }

    [OneTimeTearDown]
    public async Task StopBrowser()
    {
        await _browser.DisposeAsync();
        _playwright.Dispose();
    }

    [TearDown]
    public async Task NoScriptFailedAndNothingCameFromElsewhere()
    {
        await _page.CloseAsync();
        Assert.That(_faults, Is.Empty);
    }

    [Test]
    public async Task TheMapAndScoresFollowTheRangeAndTheExportIsTheCommandLines()
    {
        using var explorer = new Explorer(Explorer.Slagelse, "--value", "height", "--model", Explorer.Model);
        using var folder = new ScratchFolder();
        await Open(explorer);
        await Expect(Rmse).ToHaveTextAsync(Digit());
        var (map, rmse) = (await Picture(), await Rmse.InnerTextAsync());

        await _page.GetByLabel("Range of term 1 slider").PressAsync("End");
        await Expect(Rmse).Not.ToHaveTextAsync(rmse);
        Assert.That(await Picture(), Is.Not.EqualTo(map));

        rmse = await Rmse.InnerTextAsync();
        await Type("Range of term 1", "900");
        await Expect(Rmse).Not.ToHaveTextAsync(rmse);
        string[] job = [Explorer.Slagelse, "--value", "height", "--model", Explorer.Model.Replace("1890", "900")];
        job = [.. job, "--max-neighbours", "all"];
        var scores = JsonNode.Parse(Explorer.Run(["validate", .. job, "--json"]).Output)!;
        Assert.That(Number(await Rmse.InnerTextAsync()), Is.EqualTo((double)scores["rmse"]!).Within(0.05).Percent);

        await Show("Export");
        Assert.That(Explorer.Run(["grid", .. job, "-o", folder["typed.tif"]]).Code, Is.Zero);
        foreach (var (kind, typed) in new[] { ("estimate", "typed.tif"), ("variance", "typed_variance.tif") })
        {
            await Download(kind, folder[$"{kind}.tif"]);
            Assert.That(GdalTools.ReadCells(folder[$"{kind}.tif"]), Is.EqualTo(GdalTools.ReadCells(folder[typed])));
        }

        await Download("job", folder["job.toml"]);
        Assert.That(Explorer.Run(["run", folder["job.toml"]]).Code, Is.Zero);
        Assert.That(GdalTools.ReadCells(folder["height.tif"]), Is.EqualTo(GdalTools.ReadCells(folder["typed.tif"])));
        await Download("report", folder["report.html"]);
        Assert.That(File.ReadAllText(folder["report.html"]), Does.Contain("range=900").And.Contain("-o height.tif"));
        await Screenshot("export");
    }

    [Test]
    public async Task EveryViewAnswersItsControls()
    {
        using var explorer = new Explorer(Explorer.Slagelse, "--value", "height");
        using var folder = new ScratchFolder();
        await Open(explorer);
        await Expect(_page.Locator("#how")).ToContainTextAsync("chosen from");
        await _page
            .Locator("#variogram-map")
            .ClickAsync(
                new()
                {
                    Position = new() { X = 200, Y = 60 },
                }
            );
        await Expect(_page.Locator("#variogram-key")).ToContainTextAsync("°");
        await Screenshot("variogram");

        await Show("Validation");
        await _page.GetByText("Pin this model").ClickAsync();
        await Type("Nugget", "60");
        await _page.GetByLabel("Lock Nugget").CheckAsync();
        var sill = await Exactly("Partial sill of term 1").InputValueAsync();
        await _page.GetByText("Fit the rest").ClickAsync();
        await Expect(Exactly("Partial sill of term 1")).Not.ToHaveValueAsync(sill);
        await Expect(Exactly("Nugget")).ToHaveValueAsync("60");
        await Expect(_page.Locator("#pins")).ToContainTextAsync("nugget(60)");
        await Screenshot("validation");
        await _page.GetByText("Use", new() { Exact = true }).ClickAsync();
        await Expect(Exactly("Partial sill of term 1")).ToHaveValueAsync(sill);

        await Show("Map");
        await Type("Most neighbours", "12");
        await _page.Locator("#map").PressAsync("+");
        await _page.Locator("#map").PressAsync("Enter");
        await Expect(_page.Locator("#weights tr")).ToHaveCountAsync(1 + 12);
        await Expect(_page.Locator("#readout")).ToContainTextAsync("standard error");
        await Screenshot("map");
        await Type("Sectors", "5");
        await Expect(_page.Locator("#map-panel .failure")).ToContainTextAsync("multiple");
        await Screenshot("failure");
        await Type("Sectors", "");
        await Expect(_page.Locator(".failure")).ToHaveCountAsync(0);
        await _page.Locator("#map").PressAsync("0");

        await Show("Data");
        await Expect(_page.Locator("#cloud svg")).ToBeVisibleAsync();
        var cloud = (await _page.Locator("#cloud").BoundingBoxAsync())!;
        await _page.Mouse.MoveAsync(cloud.X + 55, cloud.Y + 8);
        await _page.Mouse.DownAsync();
        await _page.Mouse.MoveAsync(cloud.X + (0.6f * cloud.Width), cloud.Y + (0.4f * cloud.Height));
        await _page.Mouse.UpAsync();
        await Screenshot("data");
        var count = Number((await _page.Locator("#subject").InnerTextAsync()).Split(' ')[0]);
        await _page.GetByText("Leave out", new() { Exact = true }).First.ClickAsync();
        await Expect(_page.Locator("#subject")).ToContainTextAsync($"{count - 1} samples");

        // The command that is shown makes the raster that is exported.
        await Show("Export");
        await Expect(_page.Locator("#command")).ToContainTextAsync("--exclude");
        var command = await _page.Locator("#command").InnerTextAsync();
        var words = Word().Matches(command).Select(word => word.Value.Trim('\''));
        var ran = Explorer.Run([.. words.Skip(1), "--json"], Path.GetDirectoryName(folder["height.tif"])!);
        Assert.That((double)JsonNode.Parse(ran.Output)!["samples"]!, Is.EqualTo(count - 1));
        await Download("estimate", folder["exported.tif"]);
        Assert.That(GdalTools.ReadCells(folder["exported.tif"]), Is.EqualTo(GdalTools.ReadCells(folder["height.tif"])));
    }

    [Test]
    public async Task NamesFromAFileStayText()
    {
        const string Name = "<b id=made>x</b>";
        using var folder = new ScratchFolder();
        var rows = Enumerable.Range(0, 12).Select(i => $"{i % 4},{i / 4},{i * i % 7},{i}");
        using var explorer = new Explorer(folder.Write("a.csv", string.Join('\n', rows.Prepend($"x,y,{Name},other"))));
        await Open(explorer);
        await Expect(_page.Locator("#histogram")).ToContainTextAsync("Choose a field");
        await Screenshot("empty");
        await _page.Locator("#source-controls select").Nth(1).SelectOptionAsync(Name);
        await Expect(Rmse).ToHaveTextAsync(Digit());
        foreach (var view in new[] { "Data", "Variogram", "Validation", "Export" })
        {
            await Show(view);
            var panels = _page.Locator("main section:not([hidden])");
            await Expect(panels.Filter(new() { HasText = Name }).First).ToBeVisibleAsync();
        }

        await Expect(_page.Locator("#made")).ToHaveCountAsync(0);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\d")]
    private static partial Regex Digit();

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Word();

    private async Task Open(Explorer explorer)
    {
        _faults.Clear();
        _page = await _browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1366, Height = 768 },
            }
        );
        _page.SetDefaultTimeout(90_000);
        _page.PageError += (_, fault) => _faults.Add(fault);
        _page.Request += (_, request) =>
            _faults.AddRange(explorer.Address.IsBaseOf(new(request.Url)) ? [] : [request.Url]);
        await _page.GotoAsync($"{explorer.Address}");
    }

    private ILocator Exactly(string label) => _page.GetByLabel(label, new() { Exact = true });

    private Task Show(string view) => _page.GetByRole(AriaRole.Tab, new() { Name = view }).ClickAsync();

    private async Task Type(string label, string text)
    {
        await Exactly(label).FillAsync(text);
        await Exactly(label).PressAsync("Enter");
    }

    private async Task Rest() => await Expect(_page.Locator("[aria-busy=true]")).ToHaveCountAsync(0);

    private async Task<string> Picture()
    {
        await Rest();
        return await _page.Locator("#map").EvaluateAsync<string>("canvas => canvas.toDataURL()");
    }

    private async Task Download(string kind, string path)
    {
        await Rest();
        var download = await _page.RunAndWaitForDownloadAsync(() => _page.Locator($"#export-{kind}").ClickAsync());
        await download.SaveAsAsync(path);
    }

    private async Task Screenshot(string name)
    {
        if (Environment.GetEnvironmentVariable("GEOINTERP_SCREENSHOTS") is { } folder)
        {
            await Task.Delay(1000);
            await Rest();
            await _page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"workbench-{name}.png") });
        }
    }
}
