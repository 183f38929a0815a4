using System.Text.Json.Nodes;
using GeoInterp.Jobs;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

internal sealed class RunCommand()
    : Subcommand(
        "run",
        "JOB.toml",
        "Bring the maps of a job file up to date.",
        $"{SampleFolder}/heights.toml --dry-run"
    )
{
    /// <summary>A map whose outputs this run has only planned, or would have written.</summary>
    private sealed record Unwritten(JobMap Map, Status Status);

    public override bool ReadsJobFile => true;

    public override OptionGroup[] Groups => [RefreshGroup, ClusterGroup, JobGeneralGroup];

    public override ExitCode Execute(GivenOptions given, Session session)
    {
        StateFolder.WarmUp();
        session.SetVerbosity(given);
        var isJson = given.Flag(Json);
        var isDry = given.Flag(DryRun);
        var job = new RunRecord("");
        var records = new List<RunRecord>();
        job.Attempt(session, RunMaps);
        job.Show(session, withSummary: false);

        var all = records.Prepend(job).ToList();
        var firstFailed = all.Find(record => record.Error is not null);
        if (isJson)
        {
            var json = new JsonObject
            {
                ["status"] = RunRecord.Name(all.Max(record => record.Status)),
                ["dry_run"] = isDry,
                ["error"] = firstFailed?.Error,
                ["maps"] = JsonParts.List(records, record => record.Json()),
            };
            session.Print(json);
        }

        return IsInterrupted() ? ExitCode.Interrupted : firstFailed?.Code ?? ExitCode.Done;

        bool IsInterrupted() => records is [.., { Code: ExitCode.Interrupted }];

        void RunMaps()
        {
            var settings = ReadSettings(given);
            var waits = settings.Sbatch is not null && given.Flag(Wait);
            var only = given.Texts(Only);
            given.RefuseUnasked();
            var maps = Read(given.Input, only, isDry, session);
            InputException.Unless(
                settings.Shards is null || maps.Any(map => map.Grid is not null),
                "Only a grid runs in shards, and this job has none. A grid of several fields runs whole."
            );
            if (settings.Sbatch is not null && !isDry)
            {
                Slurm.Check();
            }

            isJson |= maps.Any(map => map.Given.Flag(Json));
            var unwritten = new List<Unwritten>();
            foreach (var map in maps.TakeWhile(_ => !IsInterrupted()))
            {
                session.SetVerbosity(given, map.Given);
                session.Messages.Prefix = maps.Length > 1 ? $"{map.Name}: " : "";
                var record = Postponed(map, unwritten, session) ?? MapRun.Run(map, settings, session);
                if (waits && record.Details.ContainsKey("slurm_jobs"))
                {
                    record.Attempt(session, () => AwaitMerge(map, record, session));
                }

                record.Show(
                    session,
                    withSummary: !isJson && (isDry || !session.Messages.IsQuiet),
                    maps.Length > 1,
                    isDry
                );
                records.Add(record);
                if (record.Status == Status.Planned || (isDry && record.HasNewOutputs))
                {
                    unwritten.Add(new(map, record.Status));
                }
            }
        }
    }

    private static RunSettings ReadSettings(GivenOptions given)
    {
        var slurm = given.Integer(OnSlurm);
        var sbatch = slurm is null ? null : Array.ConvertAll(given.Texts(Sbatch), text => $"--{text.TrimStart('-')}");
        return new(
            given.Integer(Threads),
            given.Flag(DryRun),
            given.Flag(Force),
            slurm ?? given.Integer(Shards),
            sbatch
        );
    }

    /// <summary>Reads the maps. A failure goes on their records, so that a monitor of those sees it too.</summary>
    private static JobMap[] Read(string path, string[] only, bool isDry, Session session)
    {
        try
        {
            return JobFile.Read(path, only);
        }
        catch (InputException refusal) when (!isDry && only.Length == 0)
        {
            foreach (var state in JobFile.StatesOf(path))
            {
                var record = new RunRecord(Path.GetFileName(state.Path));
                record.Fail(session, refusal);
                using var held = state.TryLock();
                record.Keep(state, session, isLatest: held is not null);
            }

            throw;
        }
    }

    /// <summary>
    /// The record of a map that reads an output which this run has left unwritten, with that output's status. Null for
    /// a map that can run.
    /// </summary>
    private static RunRecord? Postponed(JobMap map, List<Unwritten> unwritten, Session session)
    {
        foreach (var (other, status) in unwritten)
        {
            if (map.InputFrom(other) is { } file)
            {
                session.Messages.Note(
                    $"It waits for '{Path.GetFileName(file)}', and is left for a run after that is written."
                );
                return new(map.Name) { Status = status };
            }
        }

        return null;
    }

    /// <summary>Waits for Slurm, and takes over what the merge put on record.</summary>
    private static void AwaitMerge(JobMap map, RunRecord record, Session session)
    {
        var slurm = new Slurm(map.State);
        session.Messages.Note(
            $"Waiting for Slurm. Its jobs go on if this is interrupted. Their logs are in '{slurm.Logs}'."
        );
        slurm.Wait(session.Cancellation);
        var merged = map.State.Records()
            .Reverse()
            .Where(line => line.Contains(record.RunId, StringComparison.Ordinal))
            .Select(line => JsonNode.Parse(line))
            .OfType<JsonObject>()
            .FirstOrDefault(json => (string?)json["run_id"] == record.RunId && !json.ContainsKey("slurm_jobs"))
            ?? throw new EnvironmentException(
                $"The merge did not finish, so the old outputs stand. See the logs in '{slurm.Logs}', and run the job "
                    + "again."
            );
        var outputs = merged["outputs"]?.AsArray() ?? [];
        var warnings = merged["warnings"]?.AsArray() ?? [];
        record.Status = Enum.Parse<Status>($"{merged["status"]}", ignoreCase: true);
        record.Code = Enum.Parse<ExitCode>($"{merged["exit_code"]}");
        record.Error = (string?)merged["error"] is { } error ? $"{error} The logs are in '{slurm.Logs}'." : null;
        record.Details["outputs"] = outputs.DeepClone();
        record.Summary.Add("Wrote", record.Error is null ? string.Join(", ", outputs) : null);
        record.Details["result"]?["cells"] = merged["result"]?["cells"]?.DeepClone();
        foreach (var warning in warnings.GetValues<string>())
        {
            session.Messages.Warn(warning);
            record.Details["warnings"]?.AsArray().Add((JsonNode)warning);
        }
    }
}
