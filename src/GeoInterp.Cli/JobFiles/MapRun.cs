using System.Text.Json.Nodes;
using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

/// <summary>How the maps of a job are run. With <paramref name="Sbatch"/>, the shards go to Slurm.</summary>
internal sealed record RunSettings(
    int? Threads,
    bool IsDry,
    bool IsForced,
    bool IsVerbose,
    int? Shards,
    string[]? Sbatch
);

/// <summary>Brings one map of a job up to date, under its lock.</summary>
internal sealed class MapRun(JobMap map, RunSettings settings, Session session)
{
    private readonly RunRecord _record = new(map.Name);
    private JobContext _context = null!;
    private Published _published = null!;

    public RunRecord Run()
    {
        IDisposable? held = null;
        _record.Attempt(session, () =>
        {
            held = settings.IsDry ? null : Lock();
            using var context = _context = session.Begin(
                settings.Threads ?? map.Threads,
                overwrite: true,
                map.State,
                held is not null
            );
            var isRepaired = held is not null && map.State.Repair(context);
            _published = new(map.State.Read(context), map.Options, Path.GetDirectoryName(map.Source.Path)!);
            if (map.Grid is { } request)
            {
                RunGrid(request);
            }
            else
            {
                RunCommand();
            }

            _record.Status = isRepaired && _record.Status == Status.Unchanged ? Status.Updated : _record.Status;
        });
        using (held)
        {
            if (_context is not null)
            {
                _record.Take(_context);
                session.NoteTimes(_context, settings.IsVerbose);
            }

            if (!settings.IsDry && Directory.Exists(map.State.Path))
            {
                _record.Keep(map.State, session, isLatest: held is not null);
            }
        }

        return _record;
    }

    private static string[] ThisProgram() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, typeof(MapRun).Assembly.Location]
            : [Environment.ProcessPath!];

    private IDisposable Lock()
    {
        var held = map.State.TryLock() ?? throw Locked("holds its lock, so this one leaves.");
        try
        {
            // Jobs whose plan is merged have nothing left to do, so Slurm need not be within reach.
            var slurm = new Slurm(map.State);
            var hasPlan = Directory.Exists(ShardPlan.FolderIn(map.State));
            if (hasPlan && slurm.Pending() is { Length: > 0 } jobs)
            {
                Slurm.Cancel(
                    settings.IsForced
                        ? jobs
                        : throw Locked(
                            "is under way in Slurm, so this one leaves. To end it, give --force, or scancel "
                                + $"{string.Join(' ', jobs)}"
                        )
                );
            }

            slurm.Forget();
            return held;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    private EnvironmentException Locked(string how)
    {
        _record.Details["locked"] = true;
        return new($"Another run of {map.Place} {how}");
    }

    private void RunGrid(GridRequest request)
    {
        if (settings.Shards is { } count)
        {
            ShardPlanner.Check(request, count);
        }

        using var refresh = new GridRefresh(request, map.State, _context);
        var lacksModel = map.KeepsModel && _published.Model is null;
        if (
            !settings.IsForced
            && !lacksModel
            && _context.WithRetry(() => _published.IsCurrent(refresh.Inputs, request))
        )
        {
            LeaveAlone();
            return;
        }

        _record.Status = _context.WithRetry(() => Published.Exists(request)) ? Status.Updated : Status.Created;
        if (settings.IsDry)
        {
            Fit(refresh);
            DescribeFit(refresh);
            return;
        }

        var report = ReportOptions.Claim(map.Given, _context);
        refresh.Claim();
        var state = Fit(refresh);
        if (settings.Shards is not null && (refresh.Missing.Length > 0 || settings.Sbatch is null))
        {
            DescribeFit(refresh);
            Plan(refresh, state);
            return;
        }

        Write(refresh, state, report);
        _record.Summary.Add(
            "Tiles",
            $"{Text.Count(refresh.Missing.Length)} of {Text.Count(refresh.Tiles.Length)} computed"
        );
    }

    private RefreshState Fit(GridRefresh refresh)
    {
        refresh.Fit(map.KeepsModel, settings.IsForced ? null : _published.Model, settings.IsForced);
        _record.Details["model_kept"] = refresh.ReusedModel;
        _record.Details["tiles"] = JsonParts.Tiles(refresh.Tiles.Length, refresh.Missing.Length);
        return _published.Next(_record.RunId, refresh.Inputs) with { Model = refresh.Kept };
    }

    private void DescribeFit(GridRefresh refresh)
    {
        _record.Summary.Add("Options", OptionText.Join(OptionText.All(refresh.Fitted.Method), refresh.Grid.Options));
        _record.Summary.Add(
            "Tiles",
            $"{Text.Count(refresh.Missing.Length)} of {Text.Count(refresh.Tiles.Length)} out of date"
        );
        _record.Details["result"] = EstimateJson.Of(refresh.Grid.Input, refresh.Fitted);
    }

    private void Write(GridRefresh refresh, RefreshState state, ReportOptions? report)
    {
        // A plan from before must not be merged over this newer map.
        ShardPlanner.Discard(map.State);
        try
        {
            var result = refresh.Write(_record.RunId);
            Publish(new(() => ReportContent.Of(result), () => EstimateJson.Of(result)), report, state);
        }
        finally
        {
            refresh.Tidy();
        }
    }

    private void Plan(GridRefresh refresh, RefreshState state)
    {
        var slurm = new Slurm(map.State);
        var plan = ShardPlan.FolderIn(map.State);
        var shards = settings.Sbatch is null
            ? settings.Shards!.Value
            : Math.Min(settings.Shards!.Value, refresh.Missing.Length);
        if (settings.IsForced)
        {
            refresh.Tidy(all: true);
        }

        ShardPlanner.Write(refresh, shards, map.Source, state, map.State, _context);
        _record.Status = Status.Planned;
        _record.Details["plan"] = plan;
        _record.Details["shards"] = shards;
        if (settings.Sbatch is { } options)
        {
            var jobs = slurm.Submit(ThisProgram(), shards, options);
            _record.Details["slurm_jobs"] = JsonParts.List(jobs, job => job);
            _record.Summary.Add(
                "Slurm",
                $"array {jobs[0]} of {Text.Count(shards, "shard")}, then merge {jobs[1]}; logs in {slurm.Logs}"
            );
            return;
        }

        _record.Summary.Add(
            "Shards",
            $"geointerp shard {OptionText.Quote(plan)} --index I, for I from 0 to {shards - 1}"
        );
        _record.Summary.Add("Then", $"geointerp merge {OptionText.Quote(plan)}");
    }

    /// <summary>
    /// Only a run shows what a command reads, so with a database it runs, and its result may be dropped.
    /// </summary>
    private void RunCommand()
    {
        if (!settings.IsForced && _published.HasSameSources())
        {
            LeaveAlone();
            return;
        }

        var start = DateTime.UtcNow;
        var report = ReportOptions.Claim(map.Given, _context);
        var result = map.Job(_context);
        var (inputs, sources) = Published.Survey(_context, start, _record.RunId);
        if (!settings.IsForced && _published.IsCurrent(inputs, null))
        {
            LeaveAlone();
            Describe(_context.Outputs.Names.Count == 0 ? result : null);
            return;
        }

        _record.Status =
            _published.HasState || _context.Outputs.Names.Any(File.Exists) ? Status.Updated : Status.Created;
        if (settings.IsDry)
        {
            Describe(result);
            return;
        }

        Publish(result, report, _published.Next(_record.RunId, inputs) with { Sources = sources });
    }

    private void Publish(Result result, ReportOptions? report, RefreshState state)
    {
        report?.Write(result.Content(), session.CommandLine);
        session.Cancellation.ThrowIfCancellationRequested();
        map.State.Publish(state, _context);
        Describe(result);
        _record.Summary.Add(
            "Wrote",
            _context.Outputs.Names.Count == 0 ? null : string.Join(", ", _context.Outputs.Names)
        );
    }

    private void Describe(Result? result)
    {
        if (result is not null)
        {
            _record.Summary = result.Content().Summary;
            _record.Details["result"] = result.Json();
        }
    }

    private void LeaveAlone()
    {
        _record.Status = Status.Unchanged;
        _record.Details["published_run_id"] = _published.RunId;
        _record.Details["outputs"] = new JsonArray();
        if (!settings.IsDry)
        {
            ShardPlanner.Discard(map.State);
            _published.OutputFolders.Append(map.State.Path).ToList().ForEach(_context.Outputs.ClearDead);
        }
    }
}
