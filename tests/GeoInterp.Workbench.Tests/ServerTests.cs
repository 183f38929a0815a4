using System.Diagnostics;
using System.Net;
using System.Net.NetworkInformation;

namespace GeoInterp.Workbench.Tests;

public sealed class ServerTests
{
    private Explorer _explorer;

    [OneTimeSetUp]
    public void Start() => _explorer = new(Explorer.Slagelse, "--value", "height");

    [OneTimeTearDown]
    public void Stop() => _explorer.Dispose();

    [Test]
    public void ItListensOnLoopbackAlone() =>
        Assert.That(
            IPGlobalProperties
                .GetIPGlobalProperties()
                .GetActiveTcpListeners()
                .Where(listener => listener.Port == _explorer.Address.Port)
                .Select(listener => listener.Address),
            Is.EqualTo(new[] { IPAddress.Loopback })
        );

    [TestCase(null, null, HttpStatusCode.OK)]
    [TestCase("Host", "localhost:PORT", HttpStatusCode.OK)]
    [TestCase("Origin", "http://127.0.0.1:PORT", HttpStatusCode.OK)]
    [TestCase("Host", "elsewhere.example:PORT", HttpStatusCode.Forbidden)]
    [TestCase("Host", "127.0.0.1:1", HttpStatusCode.Forbidden)]
    [TestCase("Origin", "http://elsewhere.example", HttpStatusCode.Forbidden)]
    [TestCase("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [TestCase("Origin", "null", HttpStatusCode.Forbidden)]
    public async Task AForeignHostOrOriginIsRefused(string? header, string? value, HttpStatusCode expected)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "source") { Content = new StringContent("{}") };
        if (header is not null)
        {
            request.Headers.Add(header, value!.Replace("PORT", $"{_explorer.Address.Port}"));
        }

        using var response = await _explorer.Client.SendAsync(request);
        Assert.That(response.StatusCode, Is.EqualTo(expected));
    }

    [Test]
    public async Task ARequestWithoutTheTokenIsRefused(
        [Values("/", "/main.js", "/source", "/00000000000000000000000000000000/")] string path
    )
    {
        using var response = await _explorer.Client.GetAsync(new Uri(path, UriKind.Relative));
        Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.Forbidden));
    }

    [TestCase("""{"drift": "other.tif"}""", "cannot set --drift")]
    [TestCase("""{"sql": "SELECT 1"}""", "cannot set --sql")]
    [TestCase("""{"report": "page.html"}""", "cannot set --report")]
    [TestCase("""{"method": "simple", "mean": "other.tif"}""", "takes a number")]
    [TestCase("""{"search-ellipse": ["--mask", "other.gpkg"]}""", "takes a number")]
    [TestCase("""{"value": "-o"}""", "'-o'")]
    public async Task ThePageCannotNameAFileOrAQuery(string options, string reason)
    {
        using var response = await _explorer.Post("export", $$"""{"kind": "estimate", "options": {{options}}}""");
        Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.BadRequest));
        Assert.That(await response.Content.ReadAsStringAsync(), Does.Contain(reason));
    }

    [Test]
    public async Task ItServesOnlyItsOwnFiles([Values("GeoInterp.Cli.dll", "..%2Fa.js", "heights.gpkg")] string name)
    {
        using var response = await _explorer.Client.GetAsync(new Uri(name, UriKind.Relative));
        Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.NotFound));
    }

    [Test]
    public async Task AnExportIsADownload()
    {
        using var response = await _explorer.Post("export", """{"kind": "job", "options": {"method": "idw"}}""");
        Assert.That($"{response.Content.Headers.ContentDisposition}", Does.Match("^attachment.*height.toml"));
        Assert.That(await response.Content.ReadAsStringAsync(), Does.Contain("output = \"height.tif\""));
    }

    [Test]
    public async Task ANewerRequestCancelsTheOneBefore()
    {
        // The first would take minutes.
        var slow = _explorer.Post("map", Question(side: 1200, "\"block\": 32"));
        while (!slow.IsCompleted)
        {
            await Task.Delay(300);
            (await _explorer.Post("map", Question(side: 5, "\"block\": 1"))).Dispose();
        }

        using var response = await slow;
        Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.Conflict));

        static string Question(int side, string more) =>
            $$"""
                {"west": 0, "south": 0, "east": 1e7, "north": 1e7, "side": {{side}},
                 "options": {"model": "{{Explorer.Model}}", "cell-size": 5, "max-neighbours": "all", {{more}} } }
                """;
    }

    [Test]
    public async Task TheWeightsOfACellSumToOne()
    {
        var found = await _explorer.Ask(
            "weights",
            $$"""{"x": 649000, "y": 6142000, "options": {"model": "{{Explorer.Model}}", "max-neighbours": 9} }"""
        );
        var weights = found["neighbours"]!.AsArray().Select(one => (double)one!["weight"]!).ToArray();
        Assert.That((weights.Length, weights.Sum()), Is.EqualTo((9, 1.0)).Within(1e-9));
    }

    [Test]
    public async Task AnswersAndErrorsSpellSettingsAsOptions()
    {
        using var queried = new Explorer(Explorer.Slagelse, "--sql", "SELECT * FROM heights");
        var samples = await queried.Ask("samples", """{"options": {"value": "height"} }""");
        Assert.That((string?)samples["place"], Does.StartWith("the result of --sql on"));
        foreach (var route in new[] { "source", "samples", "lags", "fit", "validation", "command" })
        {
            var answer = await queried.Ask(route, """{"options": {"value": "height"} }""");
            Assert.That(answer.ToJsonString(), Does.Not.Contain(@"\uFDD0"), route);
        }

        using var refusal = await queried.Post("samples", """{"options": {"value": "depth"} }""");
        Assert.That(await refusal.Content.ReadAsStringAsync(), Does.Contain("the result of --sql on"));
    }

    [Test]
    public void APortInUseIsNamed()
    {
        var (code, _, error) = Explorer.Run(["explore", Explorer.Slagelse, "--port", $"{_explorer.Address.Port}"]);
        Assert.That(code, Is.EqualTo(1));
        Assert.That(error, Does.Contain($"Port {_explorer.Address.Port} is in use"));
    }

    [Test]
    public void AnInputThatCannotBeReadIsRefusedBeforeItStarts()
    {
        var (code, output, error) = Explorer.Run(["explore", Explorer.Slagelse, "--value", "depth", "--no-browser"]);
        Assert.That((code, output), Is.EqualTo((2, "")));
        Assert.That(error, Does.Contain("height"));
    }

    [Test]
    public void EachRunHasItsOwnTokenAndEndsWhenItIsAskedTo()
    {
        using var other = new Explorer(Explorer.Slagelse);
        Assert.That(other.Address.AbsolutePath, Has.Length.EqualTo(34).And.Not.EqualTo(_explorer.Address.AbsolutePath));
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {other.Process.Id}"]);
        Assert.That(other.Process.WaitForExit(TimeSpan.FromSeconds(30)));
    }

    [Test]
    public void OtherCommandsDoNotNeedTheWebFramework() =>
        Assert.That(
            File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "GeoInterp.Cli.runtimeconfig.json")),
            Does.Contain("Microsoft.NETCore.App").And.Not.Contain("AspNetCore")
        );
}
