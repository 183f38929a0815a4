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
        using var session = _session;
        try
        {
            var code = Dispatch();
            output.Flush();
            return code;
        }
        catch (Exception error)
        {
            var (code, message) = session.Explain(error);
            messages.Fail(message);
            return code;
        }
    }

    /// <summary>Discards outputs that were not committed.</summary>
    public void Dispose() => _session.Dispose();

    private ExitCode Dispatch()
    {
        var first = arguments.FirstOrDefault("help");
        var name = arguments is ["help", var topic, ..] ? topic : first;
        var command = Array.Find(Commands, command => command.Name == name);
        var wantsHelp = first == "help" || arguments.Any(word => word is "--help" or "--help-all" or "-h");
        if (first.StartsWith(CompletionCommand.Request, StringComparison.Ordinal))
        {
            CompletionCommand.Suggest(first[CompletionCommand.Request.Length..], arguments[1..], Commands, output);
        }
        else if (arguments.Contains("--version"))
        {
            output.WriteLine($"geointerp {JobContext.Version}");
        }
        else if (wantsHelp)
        {
            var showsAll = arguments.Contains("--help-all");
            output.WriteLine(command is null ? HelpText.Overview(Commands) : HelpText.Of(command, showsAll));
        }
        else
        {
            var known = command ?? throw Unknown(name);
            return known.Execute(ArgumentParser.Parse(known, arguments.Skip(1), Commands), _session);
        }

        return ExitCode.Done;
    }

    private static InputException Unknown(string name)
    {
        var names = Commands.Select(command => command.Name);
        return ArgumentParser.Nearest(name, names) is { } near
            ? new($"There is no command '{name}'. Did you mean {near}?")
            : new($"The first argument must be a command: {Text.List(names, "or")}. See geointerp --help.");
    }
}
