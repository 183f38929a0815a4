using System.ComponentModel;
using System.Diagnostics;
using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using GeoInterp.Workbench;

namespace GeoInterp.Cli;

internal sealed class ExploreCommand()
    : Subcommand("explore", "INPUT [--value FIELD]", "Fit a variogram by eye, and watch the map follow.", "")
{
    private static readonly OptionSpec Port = new("port", "N", "The port on 127.0.0.1. Default: a free one.");
    private static readonly OptionSpec NoBrowser = new("no-browser", "", "Only print the address.");

    public override OptionGroup[] Groups =>
        [
            InputOptions.Group.Reword("value", "The field to start with."),
            new(
                "Workbench",
                KrigingOptions.Model with
                {
                    Help = "The model to start from. What is left out is fitted. Default: auto.",
                },
                Port,
                NoBrowser,
                RunOptions.Threads
            ),
        ];

    public override ExitCode Execute(GivenOptions given, Session session)
    {
        var port = given.Integer(Port) ?? 0;
        var opens = !given.Flag(NoBrowser);
        InputException.Unless(port is >= 0 and <= ushort.MaxValue, "--port must be from 1 to 65535.");
        var model = VariogramModel.Parse(given.Text(KrigingOptions.Model) ?? "auto");
        InputException.Unless(
            !model.HasError && !model.Terms.Any(term => term.IsZonal),
            "The workbench has no error term and no zonal one. Give a --model without them."
        );

        // A source that cannot be read is refused here, where the user is looking.
        var context = session.Begin(given.Integer(RunOptions.Threads), overwrite: false);
        InputException.Unless(
            InfoJob.Run(InputOptions.Read(given), context).Layers.Any(layer => layer.HasPoints),
            "The INPUT holds no points. For a table, name its coordinates with --x and --y."
        );
        session.Messages.ClearProgress();
        WebFramework.Load();
        Server.Run(new WorkbenchCommands(given, context.Workers.Count, session), port, Announce, session.Cancellation);
        return ExitCode.Done;

        void Announce(string address)
        {
            session.Output.WriteLine(address);
            session.Output.Flush();
            session.Messages.Note("The workbench is at that address until you press Ctrl+C.");
            try
            {
                var start = new ProcessStartInfo(address) { UseShellExecute = true };
                using var browser = opens ? Process.Start(start) : null;
            }
            catch (Win32Exception)
            {
                session.Messages.Note("No browser could be started. Open the address in one.");
            }
        }
    }
}
