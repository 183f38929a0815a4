namespace GeoInterp.Cli.Tests.Options;

public class HabitTests : CommandTest
{
    [TestCase("--power 2", "--power does not apply here: it is for --method idw")]
    [TestCase("--method idw --model spherical", "--model does not apply")]
    [TestCase("--method idw --block 2", "--block does not apply")]
    [TestCase("--method idw --variance {v.tif}", "--variance does not apply")]
    [TestCase("--method nearest --max-neighbours 3", "--max-neighbours does not apply")]
    [TestCase("--mean 3", "--method simple")]
    [TestCase("--method simple", "Give --mean")]
    [TestCase("--lag-size 100", "--fit wls")]
    [TestCase(Model + " --fit wls", "open parameters")]
    [TestCase("--folds 3", "It is for validate")]
    [TestCase("--cellsize 5", "Did you mean --cell-size?")]
    [TestCase("--method kriging", "ordinary, simple")]
    [TestCase("--radius 1,5", "decimal point")]
    [TestCase("--radius 1 --radius 2", "twice")]
    [TestCase("--radius", "must be followed by DISTANCE")]
    [TestCase("--radius --overwrite", "must be followed by DISTANCE")]
    [TestCase("--extent 1 2 3", "XMIN YMIN XMAX YMAX")]
    [TestCase("--max-neighbours 2.5", "whole number or all")]
    [TestCase("--min-neighbours 9 --max-neighbours 4", "Lower the first")]
    [TestCase("--sectors 8 --max-neighbours 20", "multiple")]
    [TestCase("--type 1", "float32 or float64")]
    [TestCase("--threads 0", "--threads")]
    [TestCase("--model nugget + spherical", "Put quotes")]
    [TestCase("--model 'spherical(sill=3)'", "psill")]
    public void RefusesWrongOptions(string options, string message) =>
        Refuses($"grid {Sample} -o {{map.tif}} {options}", message);

    [TestCase("gird", "Did you mean grid?")]
    [TestCase("grid", "INPUT is missing")]
    [TestCase("grid {lost.gpkg} --value v -o {map.tif}", "lost.gpkg")]
    [TestCase("grid {lost.gpkg} --value v", "--output")]
    [TestCase("grid {lost.gpkg} --value v -o {map.png}", ".tif")]
    [TestCase("grid {lost.gpkg} --value v -o {nowhere/map.tif}", "does not exist")]
    public void RefusesWrongCommands(string command, string message) => Refuses(command, message);

    [Test]
    public void TakesOptionsInAnyOrderAndSpelling()
    {
        Folder.Write("in.csv", Five);
        Assert.That(
            Grid("--extent -4 4 6 6 {in.csv} --cell-size=2 --max-neighbors=1 --value V --method IDW"),
            Is.EqualTo(new[] { 3, 3, 4, 4, 4 })
        );
    }

    [Test]
    public void QuietPrintsNothingUnlessItMatters()
    {
        var ran = Run($"grid {Sample} {Model} {Cells} -o {{map.tif}} --quiet");
        Assert.That(ran.Output + ran.Error, Is.Empty);
    }

    [Test]
    public void NamesFromFilesCannotSteerATerminal()
    {
        MakeLayer("in.gpkg", Five, "-nln", "a\e[2Jb");
        Assert.That(Run("info {in.gpkg}").Output, Does.Contain("a [2Jb"));
    }

    [Test]
    public void OnlyATerminalGetsAProgressBar([Values] bool isTerminal)
    {
        using var error = new StringWriter();
        var messages = new Messages(error, isTerminal);
        messages.Progress("estimate", double.NaN);
        Thread.Sleep(150);
        messages.Progress("estimate", 0.5);
        Assert.That(error.ToString(), isTerminal ? Does.Match(@"#{15}-{15}\]  50% .* left$") : Is.Empty);
    }
}
