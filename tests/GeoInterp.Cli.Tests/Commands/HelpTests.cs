namespace GeoInterp.Cli.Tests.Commands;

public class HelpTests : CommandTest
{
    private static IEnumerable<string> Commands => Invocation.Commands.Select(command => command.Name);

    [TestCaseSource(nameof(Commands))]
    public void HelpIsShortAndHelpAllIsWhole(string name)
    {
        var options = Invocation.Commands.Single(command => command.Name == name).Options;
        var usual = Run($"{name} --help").Output;
        var all = Run($"{name} --help-all").Output;

        Assert.That(usual.Count('\n'), Is.AtMost(50));
        Assert.That(usual, usual == all ? Does.Not.Contain("--help-all") : Does.Contain("--help-all"));
        Assert.That(options.Where(option => !all.Contains($" {option.Name} {option.Values}")), Is.Empty);
        Assert.That(all.Split("Example:")[1], Is.EqualTo(usual.Split("Example:")[1]));
    }
}
