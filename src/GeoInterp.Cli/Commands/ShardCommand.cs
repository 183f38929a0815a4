using System.Text.Json.Nodes;
using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Cli;

internal sealed class ShardCommand()
    : Subcommand("shard", "PLAN --index I", "Compute one shard of a plan from run --shards.", " --index 0")
{
    private static readonly OptionSpec Index = new("index", "I", "The shard's number, from 0.");

    public override OptionGroup[] Groups => [new("Shard", Index), RunOptions.WithoutOutputs];

    public override string[] Examples =>
        [$"geointerp run {SampleFolder}/heights.toml --shards 1 --force", .. base.Examples];

    protected override string ExampleInput => $"{SampleFolder}/heights.state/{JobMap.Sole}/plan";

    public override ExitCode Execute(GivenOptions given, Session session)
    {
        _ = given.Required(Index);
        session.Messages.IsQuiet = given.Flag(RunOptions.Quiet);
        var plan = ShardPlan.Read(given.Input);
        var folder = ShardPlan.StateOf(given.Input);
        var map = JobFile.Restore(plan.Job);
        var context = session.Begin(given.Integer(RunOptions.Threads) ?? map.Threads, overwrite: true, folder);
        var result = ShardJob.Run(plan, given.Integer(Index)!.Value, map.Grid!, folder, context);
        session.NoteTimes(context, given.Flag(RunOptions.Verbose));
        if (given.Flag(RunOptions.Json))
        {
            var json = new JsonObject
            {
                ["run_id"] = plan.State.RunId,
                ["index"] = result.Shard,
                ["shards"] = result.Shards,
                ["samples"] = result.Samples,
                ["tiles"] = JsonParts.Tiles(result.Tiles, result.Computed),
            };
            session.Output.WriteLine(Session.Serialise(json.With(JsonParts.Of(context)), isIndented: true));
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
