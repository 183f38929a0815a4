using System.ComponentModel;
using System.Diagnostics;
using GeoInterp.Jobs;
using GeoInterp.Workbench;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

internal sealed class ExploreCommand()
    : Subcommand("explore", "INPUT [--value FIELD]", "Fit a variogram by eye, and watch the map follow.", Sample)
{
    public override OptionGroup[] Groups =>
        [
            InputGroup.With(Value.Reworded("The field to start with.")),
            WorkbenchGroup.With(
                Model.Reworded("The model to start from. What is left out is fitted. Default: auto."),
                Threads
            ),
        ];

    public override ExitCode Execute(GivenOptions given, Session session)
    {
        var port = given.Integer(Port) ?? 0;
        var opens = !given.Flag(NoBrowser);
        InputException.Unless(port is >= 0 and <= ushort.MaxValue, "--port must be from 1 to 65535.");
        var model = VariogramModel.Parse(given.Text(Model) ?? "auto");
        InputException.Unless(
            !model.HasError && !model.Terms.Any(term => term.IsZonal),
            "The workbench has no error term and no zonal one. Give a --model without them."
        );

        // A source that cannot be read is refused here, where the user is looking.
        var context = session.Begin(given.Integer(Threads), overwrite: false);
        InputException.Unless(
            InfoJob.Run(InputOptions.Read(given), context).Layers.Any(layer => layer.HasPoints),
            "The INPUT holds no points. For a table, name its coordinates with --x and --y."
        );
        session.Messages.ClearProgress();
        WebFramework.Load();
        var commandLine = new WorkbenchCommandLine(given, context.Workers.Count, session);
        Server.Run(commandLine, port, Announce, session.Cancellation);
        return ExitCode.Done;

        void Announce(string address)
        {
            session.Output.WriteLine(address);
            session.Output.Flush();
            session.Messages.Note("The workbench is at that address until you press Ctrl+C.");
            if (opens)
            {
                OpenBrowser(address, session.Messages);
            }
        }
    }

    private static void OpenBrowser(string address, Messages messages)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            messages.Note("No browser could be started. Open the address in one.");
        }
    }
}
