using System.CommandLine;
using System.CommandLine.Completions;

namespace GeoInterp.Cli;

/// <summary>
/// Prints the script that completes geointerp in a shell. At each press of Tab, that script asks the program for the
/// words to offer, so it need not change when options do. Where there are none, the shell offers file names.
/// </summary>
internal sealed class CompletionCommand()
    : Subcommand(
        "completion",
        "bash|zsh|powershell",
        "Print a script that makes Tab complete commands and options.",
        "bash"
    )
{
    /// <summary>
    /// Starts the scripts' first argument. The unfinished word ends it, and the words before that follow.
    /// </summary>
    public const string Request = "__complete=";

    private static readonly string[] Shells = ["bash", "zsh", "powershell"];

    public override OptionGroup[] Groups => [];

    /// <summary>
    /// Prints the words that may stand after <paramref name="before"/> and begin with <paramref name="start"/>.
    /// </summary>
    public static void Suggest(string start, string[] before, Subcommand[] commands, TextWriter output)
    {
        var words = SymbolToComplete(start, before, commands)?.GetCompletions(CompletionContext.Empty) ?? [];
        foreach (var word in words.Where(word => word.Label.StartsWith(start, StringComparison.OrdinalIgnoreCase)))
        {
            output.WriteLine(word.Label);
        }
    }

    public override ExitCode Execute(GivenOptions given, Session session)
    {
        using var script = typeof(CompletionCommand).Assembly.GetManifestResourceStream(given.Input.ToLowerInvariant())
            ?? throw new InputException($"completion takes {Text.List(Shells, "or")}, not '{given.Input}'.");
        session.Output.Write(new StreamReader(script).ReadToEnd());
        return ExitCode.Done;
    }

    /// <summary>The command whose options come next, or the argument whose choices do. Null for a file name.</summary>
    private static Symbol? SymbolToComplete(string start, string[] before, Subcommand[] commands)
    {
        if (before is [] or ["help"])
        {
            return OneOf([.. commands.Select(command => command.Name), "--help", "--version"]);
        }

        if (Array.Find(commands, command => command.Name == before[0]) is not { } subcommand)
        {
            return null;
        }

        if (start.StartsWith('-'))
        {
            var command = ArgumentParser.Declare(subcommand);
            command.Add(OneOf("--help", "--help-all"));
            return command;
        }

        var words = before.Select(ArgumentParser.InOurSpelling).ToArray();
        var last = Array.FindLastIndex(words, ArgumentParser.IsOption);
        var option = last < 0 ? null : Array.Find(subcommand.Options, option => option.Name == words[last]);
        if (option is not null && words.Length - last <= option.ValueCount)
        {
            return OneOf(option.Choices);
        }

        return subcommand is CompletionCommand && words.Length == 1 ? OneOf(Shells) : null;
    }

    private static Argument<string> OneOf(params string[] choices) =>
        new Argument<string>("WORD").AcceptOnlyFromAmong(choices);
}
