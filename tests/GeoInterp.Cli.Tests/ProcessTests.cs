using System.Diagnostics;

namespace GeoInterp.Cli.Tests;

/// <summary>What only a process of its own can show: signals, the environment and the working folder.</summary>
public class ProcessTests : CommandTest
{
    /// <summary>explore runs until it is stopped, and has tests of its own.</summary>
    private static IEnumerable<string> Commands =>
        Invocation.Commands.Where(command => command is not ExploreCommand).Select(command => command.Name).Append("");

    [TestCaseSource(nameof(Commands))]
    public void HelpEndsWithAnExampleThatRuns(string command)
    {
        // A copy, as a job writes beside its own file.
        var sample = Directory.CreateDirectory(Folder["data/slagelse-sample"]).FullName;
        foreach (var file in Directory.GetFiles(Path.GetDirectoryName(SampleFile)!))
        {
            File.Copy(file, Path.Combine(sample, Path.GetFileName(file)));
        }

        var examples = Run($"{command} --help")
            .Output.Split("Example:")[^1]
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        Assert.That(examples[^1], Does.StartWith($"geointerp {command}"));
        foreach (var example in examples)
        {
            var ran = Finish(Start(example["geointerp ".Length..]));
            Assert.That(ran.Code, Is.Zero, ran.Error);
        }
    }

    [TestCase("DOTNET_EnableAVX512", "0")]
    [TestCase("DOTNET_EnableHWIntrinsic", "0")]
    [TestCase("LC_ALL", "da_DK.UTF-8")]
    public void TheProcessorAndTheLocaleChangeNothing(string variable, string value)
    {
        var options =
            $"{Sample} --model 'nugget(18.5) + exponential(psill=346, range=1890)' --max-neighbours 21 {Cells}";
        Assert.That(Finish(Start($"grid {options} --type float64 -o other.tif", (variable, value))).Code, Is.Zero);
        Assert.That(Raster("other.tif"), Is.EqualTo(Grid(options)).Within(1e-10));
    }

    [Test]
    public void AMissingGdalSaysWhatToInstall()
    {
        var ran = Finish(Start($"grid {Sample} -o map.tif", ("GEOINTERP_GDAL", Folder["libgdal.so"])));
        Assert.That((ran.Code, Folder.Files.Length), Is.EqualTo((1, 0)));
        Assert.That(ran.Error, Does.Contain("GEOINTERP_GDAL").And.Not.Contain("   at "));
    }

    [Test]
    public void AGdalWithoutItsCoordinateSystemsSaysWhatToSet()
    {
        var ran = Finish(Start($"grid {Sample} -o map.tif", ("PROJ_DATA", Folder.Root)));
        Assert.That((ran.Code, Folder.Files.Length), Is.EqualTo((1, 0)));
        Assert.That(ran.Error, Does.Contain("set PROJ_DATA").And.Not.Contain("   at "));
    }

    [Test]
    public void AnInterruptedRunKeepsTheOldRaster([Values("INT", "TERM")] string signal)
    {
        Folder.Write("map.tif", "old");
        var process = Start($"grid {Sample} {Model} --cell-size 0.5 -o map.tif --overwrite");
        while (
            !process.HasExited
            && Directory.GetFiles(Folder.Root, "map_variance.tif", SearchOption.AllDirectories).Length == 0
        )
        {
            Thread.Sleep(20);
        }

        GdalTools.Run("bash", "-c", $"kill -{signal} {process.Id}");
        Assert.That(Finish(process).Code, Is.EqualTo(130));
        Assert.That(Folder.Files, Is.EqualTo(new[] { "map.tif" }));
        Assert.That(File.ReadAllText(Folder["map.tif"]), Is.EqualTo("old"));
    }

    private static Ran Finish(Process process)
    {
        using (process)
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            if (!process.WaitForExit(TimeSpan.FromMinutes(2)))
            {
                process.Kill();
            }

            return new(process.ExitCode, output.Result, error.Result);
        }
    }

    /// <summary>A test run in the background passes on an ignored SIGINT, so env resets it.</summary>
    private Process Start(string command, params (string Name, string Value)[] environment) =>
        Process.Start(
            new ProcessStartInfo(
                "env",
                [
                    "--default-signal=INT",
                    .. environment.Select(variable => $"{variable.Name}={variable.Value}"),
                    "dotnet",
                    typeof(Invocation).Assembly.Location,
                    .. Words(command),
                ]
            )
            {
                WorkingDirectory = Folder.Root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
}
