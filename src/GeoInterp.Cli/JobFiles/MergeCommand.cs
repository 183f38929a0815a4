using GeoInterp.Jobs;
using GeoInterp.Reports;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

internal sealed class MergeCommand()
    : Subcommand(
        "merge",
        "PLAN",
        "Publish the rasters of a plan whose shards are all done.",
        $"{SampleFolder}/heights.state/{JobMap.Sole}/plan"
    )
{
    public override OptionGroup[] Groups => [JobGeneralGroup];

    public override string[] Examples => [.. new ShardCommand().Examples, .. base.Examples];

    public override ExitCode Execute(GivenOptions given, Session session)
    {
        session.SetVerbosity(given);
        var folder = ShardPlan.StateOf(given.Input);

        // A wrong plan is refused before the wait for the lock.
        ShardPlan.Read(given.Input);
        using var held = Lock(folder, session.Cancellation);

        // Whoever held the lock may have replaced the plan.
        var plan = ShardPlan.Read(given.Input);
        var record = new RunRecord(plan.Job.Map, plan.State.RunId);
        var context = session.Begin(given.Integer(Threads), overwrite: true, folder, holdsLock: true);
        record.Attempt(session, () => Merge(plan, folder, record, context));
        context.Dispose();
        record.Add(context);
        record.Keep(folder, session, isLatest: true);
        session.NoteTimes(context);
        record.Show(session, withSummary: !given.Flag(Json) && !given.Flag(Quiet));
        if (given.Flag(Json))
        {
            session.Print(record.Json());
        }

        return record.Code;
    }

    private static void Merge(ShardPlan plan, StateFolder folder, RunRecord record, JobContext context)
    {
        var request = JobFile.Restore(plan.Job).RequiredGrid;
        folder.Repair(context);
        record.Status = context.WithRetry(() => Published.Exists(request)) ? Status.Updated : Status.Created;
        var cells = MergeJob.Run(plan, request, folder, context);
        record.Details["result"] = EstimateJson.Of(cells, isGrid: true);
        record.Summary.AddEstimates("Cells", cells);
        record.Summary.Add("Wrote", string.Join(", ", context.Outputs.Names));
    }

    /// <summary>Waits up to a minute for the lock, which the submitting run or a timer's may still hold.</summary>
    private static IDisposable Lock(StateFolder folder, CancellationToken cancellation)
    {
        for (var tries = 0; tries < 300; tries++)
        {
            if (folder.TryLock() is { } held)
            {
                return held;
            }

            cancellation.WaitHandle.WaitOne(200);
            cancellation.ThrowIfCancellationRequested();
        }

        throw new EnvironmentException("Another run of this job holds its lock, so the merge leaves.");
    }
}
