using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

/// <summary>How the maps of a job are run. With <paramref name="Sbatch"/>, the shards go to Slurm.</summary>
internal sealed record RunSettings(int? Threads, bool IsDry, bool IsForced, int? Shards, string[]? Sbatch);

/// <summary>Brings one map of a job up to date, under its lock.</summary>
internal sealed class MapRun(JobMap map, RunSettings settings, Session session, RunRecord record, JobContext context)
{
    private readonly Published _published = new(map.State.Read(context), map.Options, map.Folder);

    public static RunRecord Run(JobMap map, RunSettings settings, Session session)
    {
        var record = new RunRecord(map.Name);
        IDisposable? held = null;
        JobContext? begun = null;
        record.Attempt(session, () =>
        {
            held = settings.IsDry ? null : Lock(map, settings.IsForced, record);
            using var context = session.Begin(
                settings.Threads ?? map.Threads,
                overwrite: true,
                map.State,
                held is not null
            );
            begun = context;
            var isRepaired = held is not null && map.State.Repair(context);
            var run = new MapRun(map, settings, session, record, context);
            if (map.Grid is { } request)
            {
                run.RunGrid(request);
            }
            else
            {
                run.RunCommand();
            }

            if (isRepaired && record.Status == Status.Unchanged)
            {
                record.Status = Status.Updated;
            }
        });
        using (held)
        {
            if (begun is not null)
            {
                record.Add(begun);
                session.NoteTimes(begun);
            }

            if (!settings.IsDry && Directory.Exists(map.State.Path))
            {
                record.Keep(map.State, session, isLatest: held is not null);
            }
        }

        return record;
    }

    /// <summary>The words that start this program, for Slurm's jobs.</summary>
    private static string[] ThisProgram()
    {
        var host = Environment.ProcessPath ?? "dotnet";
        return Path.GetFileNameWithoutExtension(host) == "dotnet" ? [host, typeof(MapRun).Assembly.Location] : [host];
    }

    /// <summary>Takes the map's lock, unless another run holds it or has shards in Slurm's queue.</summary>
    private static IDisposable Lock(JobMap map, bool isForced, RunRecord record)
    {
        var held = map.State.TryLock() ?? throw Locked("holds its lock, so this one leaves.");
        try
        {
            // Jobs whose plan is merged have nothing left to do, so Slurm need not be within reach.
            var slurm = new Slurm(map.State);
            if (Directory.Exists(ShardPlan.FolderIn(map.State)) && slurm.Pending() is { Length: > 0 } jobs)
            {
                if (!isForced)
                {
                    var remedy = $"To end it, give --force, or scancel {string.Join(' ', jobs)}";
                    throw Locked($"is under way in Slurm, so this one leaves. {remedy}");
                }

                Slurm.Cancel(jobs);
            }

            slurm.Forget();
            return held;
        }
        catch
        {
            held.Dispose();
            throw;
        }

        EnvironmentException Locked(string how)
        {
            record.Details["locked"] = true;
            return new($"Another run of {map.Place} {how}");
        }
    }

    private void RunGrid(GridRequest request)
    {
        if (settings.Shards is { } count)
        {
            ShardPlanner.Check(request, count);
        }

        using var refresh = new GridRefresh(request, map.State, context);
        var lacksModel = map.KeepsModel && _published.Model is null;
        if (!settings.IsForced && !lacksModel && context.WithRetry(() => _published.IsCurrent(refresh.Inputs, request)))
        {
            LeaveAlone();
            return;
        }

        record.Status = context.WithRetry(() => Published.Exists(request)) ? Status.Updated : Status.Created;
        if (settings.IsDry)
        {
            DescribeFit(refresh, Fit(refresh));
            return;
        }

        var report = ReportOptions.Claim(map.Given, context);
        refresh.Claim();
        var fit = Fit(refresh);
        var state = _published.Next(record.RunId, refresh.Inputs) with { Model = fit.Kept };
        if (settings.Shards is { } shards && (fit.Missing.Length > 0 || settings.Sbatch is null))
        {
            DescribeFit(refresh, fit);
            Plan(refresh, fit, state, settings.Sbatch is null ? shards : Math.Min(shards, fit.Missing.Length));
            return;
        }

        Write(refresh, fit, state, report);
        SummariseTiles(fit, "computed");
    }

    private RefreshFit Fit(GridRefresh refresh)
    {
        var fit = refresh.Fit(map.KeepsModel, settings.IsForced ? null : _published.Model, settings.IsForced);
        record.Details["model_kept"] = fit.ReusedModel;
        record.Details["tiles"] = JsonParts.Tiles(fit.Tiles.Length, fit.Missing.Length);
        return fit;
    }

    private void DescribeFit(GridRefresh refresh, RefreshFit fit)
    {
        record.Summary.Add("Options", OptionText.Join(OptionText.All(fit.Fitted.Method), refresh.Grid.Options));
        SummariseTiles(fit, "out of date");
        record.Details["result"] = EstimateJson.Of(refresh.Grid.Input, fit.Fitted);
    }

    private void SummariseTiles(RefreshFit fit, string what) =>
        record.Summary.Add("Tiles", $"{Text.Count(fit.Missing.Length)} of {Text.Count(fit.Tiles.Length)} {what}");

    private void Write(GridRefresh refresh, RefreshFit fit, RefreshState state, ReportOptions? report)
    {
        // A plan from before must not be merged over this newer map.
        ShardPlanner.Discard(map.State);
        try
        {
            Publish(Result.Of(refresh.Write(fit, record.RunId), ReportContent.Of, EstimateJson.Of), report, state);
        }
        finally
        {
            refresh.Tidy(fit.Tiles);
        }
    }

    private void Plan(GridRefresh refresh, RefreshFit fit, RefreshState state, int shards)
    {
        var slurm = new Slurm(map.State);
        var plan = ShardPlan.FolderIn(map.State);

        if (settings.IsForced)
        {
            refresh.Tidy(kept: []);
        }

        ShardPlanner.Write(refresh, fit, shards, map.Source, state, map.State, context);
        record.Status = Status.Planned;
        record.Details["plan"] = plan;
        record.Details["shards"] = shards;
        if (settings.Sbatch is { } options)
        {
            var jobs = slurm.Submit(ThisProgram(), shards, options);
            record.Details["slurm_jobs"] = JsonParts.List(jobs, job => job);
            record.Summary.Add(
                "Slurm",
                $"array {jobs[0]} of {Text.Count(shards, "shard")}, then merge {jobs[1]}; logs in {slurm.Logs}"
            );
            return;
        }

        record.Summary.Add(
            "Shards",
            $"geointerp shard {OptionText.Quote(plan)} --index I, for I from 0 to {shards - 1}"
        );
        record.Summary.Add("Then", $"geointerp merge {OptionText.Quote(plan)}");
    }

    /// <summary>
    /// Runs a map that has no tiles. Only a run shows what it reads from a database, so its result may be dropped.
    /// </summary>
    private void RunCommand()
    {
        if (!settings.IsForced && _published.HasSameSources())
        {
            LeaveAlone();
            return;
        }

        var start = DateTime.UtcNow;
        var report = ReportOptions.Claim(map.Given, context);
        var result = map.Job(context);
        var (inputs, sources) = Published.Survey(context, start, record.RunId);
        if (!settings.IsForced && _published.IsCurrent(inputs, null))
        {
            LeaveAlone();
            if (context.Outputs.Names.Count == 0)
            {
                Describe(result);
            }

            return;
        }

        record.Status = _published.HasState || context.Outputs.Names.Any(File.Exists) ? Status.Updated : Status.Created;
        if (settings.IsDry)
        {
            Describe(result);
            return;
        }

        Publish(result, report, _published.Next(record.RunId, inputs) with { Sources = sources });
    }

    private void Publish(Result result, ReportOptions? report, RefreshState state)
    {
        report?.Write(result.Content(), session.CommandLine);
        session.Cancellation.ThrowIfCancellationRequested();
        map.State.Publish(state, context);
        Describe(result);
        record.Summary.AddOutputs(context);
    }

    private void Describe(Result result)
    {
        record.Summary = result.Content().Summary;
        record.Details["result"] = result.Json();
    }

    private void LeaveAlone()
    {
        record.Status = Status.Unchanged;
        record.Details["published_run_id"] = _published.RunId;

        if (!settings.IsDry)
        {
            ShardPlanner.Discard(map.State);
            _published.OutputFolders.Append(map.State.Path).ToList().ForEach(context.Outputs.ClearDead);
        }
    }
}
