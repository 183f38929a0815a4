using System.Text.Json.Nodes;
using GeoInterp.Jobs;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

internal sealed class ShardCommand()
    : Subcommand(
        "shard",
        "PLAN --index I",
        "Compute one shard of a plan from run --shards.",
        $"{SampleFolder}/heights.state/{JobMap.Sole}/plan --index 0"
    )
{
    public override OptionGroup[] Groups => [ShardGroup, JobGeneralGroup];

    public override string[] Examples =>
        [$"geointerp run {SampleFolder}/heights.toml --shards 1 --force", .. base.Examples];

    public override ExitCode Execute(GivenOptions given, Session session)
    {
        var index = given.Integer(OptionTable.Index) ?? throw given.Missing(OptionTable.Index);
        session.SetVerbosity(given);
        var plan = ShardPlan.Read(given.Input);
        var folder = ShardPlan.StateOf(given.Input);
        var map = JobFile.Restore(plan.Job);
        var context = session.Begin(given.Integer(Threads) ?? map.Threads, overwrite: true, folder);
        var result = ShardJob.Run(plan, index, map.RequiredGrid, folder, context);
        session.NoteTimes(context);
        if (given.Flag(Json))
        {
            var json = new JsonObject
            {
                ["run_id"] = plan.State.RunId,
                ["index"] = result.Shard,
                ["shards"] = result.Shards,
                ["samples"] = result.Samples,
                ["tiles"] = JsonParts.Tiles(result.Tiles, result.Computed),
            };
            session.Print(json.With(JsonParts.Of(context)));
        }
        else if (!session.Messages.IsQuiet)
        {
            session.Output.WriteLine(
                $"Shard {result.Shard} of {result.Shards}: {Text.Count(result.Computed)} of "
                    + $"{Text.Count(result.Tiles, "tile")} computed, from "
                    + $"{Text.Count(result.Tiles == 0 ? 0 : result.Samples, "sample")}."
            );
        }

        return ExitCode.Done;
    }
}
