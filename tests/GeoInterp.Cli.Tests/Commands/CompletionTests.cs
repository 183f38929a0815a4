using System.Diagnostics;
using GeoInterp.Cli.Tests.Crashes;

namespace GeoInterp.Cli.Tests.Commands;

public class CompletionTests : CommandTest
{
    [TestCase("v", "validate variogram voronoi")]
    [TestCase("help gr", "grid")]
    [TestCase("grid in.csv --max-n", "--max-neighbours")]
    [TestCase("grid --help", "--help --help-all")]
    [TestCase("grid --fol", "")]
    [TestCase("validate --fol", "--fold-size --folds")]
    [TestCase("grid --method n", "natural nearest")]
    [TestCase("validate --method idw --method a", "all average")]
    [TestCase("series --method c", "cubic")]
    [TestCase("grid --transform ", "box-cox log none normal-score rank")]
    [TestCase("grid --max-neighbors ", "all")]
    [TestCase("completion ", "bash powershell zsh")]
    [TestCase("grid ", "")]
    [TestCase("grid --method idw ", "")]
    [TestCase("grid --method idw -o ", "")]
    [TestCase("grid --extent 0 -1 ", "")]
    [TestCase("gird --m", "")]
    public void OffersTheWordsThatMayFollow(string line, string expected)
    {
        var words = line.Split(' ');
        var ran = Try([CompletionCommand.Request + words[^1], .. words[..^1]]);
        Assert.That((ran.Code, ran.Error), Is.EqualTo((0, "")));
        Assert.That(ran.Output.ReplaceLineEndings(" ").Trim(), Is.EqualTo(expected));
    }

    [Test]
    public void EachShellHasAScript([Values("bash", "zsh", "PowerShell")] string shell) =>
        Assert.That(Run($"completion {shell}").Output, Does.Contain(CompletionCommand.Request));

    [Test]
    public void AnotherShellIsRefused() => Refuses("completion fish", "bash, zsh or powershell");

    [TestCase("grid 'my file.csv' --method mi", "minimum-curvature")]
    [TestCase("grid --type =", "float32 float64")]
    [TestCase("grid --kernel = g", "gaussian")]
    [TestCase("grid ''", "")]
    public void TheScriptWorksInBash(string words, string expected)
    {
        var script = $$"""
            geointerp() { '{{ProgramProcess.Dotnet}}' '{{typeof(Invocation).Assembly.Location}}' "$@"; }
            eval "$(geointerp completion bash)"
            COMP_WORDS=(geointerp {{words}})
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            _geointerp geointerp
            echo "${COMPREPLY[*]}"
            """;
        using var bash = Process.Start(new ProcessStartInfo("bash", ["-c", script]) { RedirectStandardOutput = true })!;
        Assert.That(bash.StandardOutput.ReadToEnd().Trim(), Is.EqualTo(expected));
    }
}
