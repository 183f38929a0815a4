using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>One run of the command line, from its arguments to its exit code.</summary>
internal sealed class Invocation(
    string[] arguments,
    TextWriter output,
    Messages messages,
    CancellationToken cancellation
) : IDisposable
{
    private readonly Session _session = new(arguments, output, messages, cancellation);

    /// <summary>Every command, in the order of the help.</summary>
    public static Subcommand[] Commands { get; } =
    [.. Subcommand.OnData, new RunCommand(), new ShardCommand(), new MergeCommand(), new CompletionCommand()];

    public ExitCode Run()
    {
        try
        {
            var code = Dispatch();
            output.Flush();
            return code;
        }
        catch (Exception error)
        {
            var (code, message) = _session.Explain(error);
            messages.Fail(message);
            return code;
        }
        finally
        {
            Dispose();
        }
    }

    /// <summary>Discards outputs that were not committed.</summary>
    public void Dispose() => _session.Dispose();

    private ExitCode Dispatch()
    {
        if (
            arguments is [var first, .. var before]
            && first.StartsWith(CompletionCommand.Request, StringComparison.Ordinal)
        )
        {
            CompletionCommand.Suggest(first[CompletionCommand.Request.Length..], before, Commands, output);
            return ExitCode.Done;
        }

        if (arguments.Contains("--version"))
        {
            output.WriteLine($"geointerp {JobContext.Version}");
            return ExitCode.Done;
        }

        var name = arguments is ["help", var topic, ..] ? topic : arguments.FirstOrDefault("");
        var command = Array.Find(Commands, command => command.Name == name);
        var showsAll = arguments.Contains("--help-all");
        if (showsAll || arguments is [] or ["help", ..] || arguments.Contains("--help") || arguments.Contains("-h"))
        {
            if (command is null)
            {
                HelpText.WriteOverview(Commands, output);
            }
            else
            {
                HelpText.Write(command, showsAll, output);
            }

            return ExitCode.Done;
        }

        return command?.Execute(ArgumentParser.Parse(command, arguments.Skip(1), Commands), _session)
            ?? throw Unknown(name);
    }

    private static InputException Unknown(string name)
    {
        var names = Commands.Select(command => command.Name);
        return ArgumentParser.Nearest(name, names) is { } near
            ? new($"There is no command '{name}'. Did you mean {near}?")
            : new($"The first argument must be a command: {Text.List(names, "or")}. See geointerp --help.");
    }
}
