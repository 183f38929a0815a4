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
        var wantsHelp = arguments is [] or ["help", ..] || arguments.Contains("--help") || arguments.Contains("-h");
        var name = arguments is ["help", var topic, ..] ? topic : arguments.FirstOrDefault();
        var command = Array.Find(Subcommand.All, command => command.Name == name);
        if (arguments.Contains("--version"))
        {
            output.WriteLine($"geointerp {JobContext.Version}");
        }
        else if (wantsHelp && command is null)
        {
            HelpText.WriteOverview(output);
        }
        else if (command is null)
        {
            var names = Subcommand.All.Select(known => known.Name);
            throw new InputException(
                ArgumentParser.Nearest(name!, names) is { } near
                    ? $"There is no command '{name}'. Did you mean {near}?"
                    : $"The first argument must be a command: {Text.List(names, "or")}. See geointerp --help."
            );
        }
        else if (wantsHelp)
        {
            HelpText.Write(command, output);
        }
        else
        {
            return command.Execute(ArgumentParser.Parse(command, arguments.Skip(1)), _session);
        }

        return ExitCode.Done;
    }
}
