using System.Text.Json.Nodes;
using GeoInterp.Algorithms;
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
    public override bool ReadsJobFile => true;

    public override OptionGroup[] Groups => [RefreshGroup, ClusterGroup, JobGeneralGroup];

    public override ExitCode Execute(GivenOptions given, Session session)
    {
        StateFolder.WarmUp();
        var job = new RunRecord("");
        var records = new List<JsonObject>();
        var isJson = given.Flag(Json);
        session.Messages.IsQuiet = given.Flag(Quiet);
        var isDry = given.Flag(DryRun);
        job.Attempt(session, () =>
        {
            var slurm = given.Integer(OnSlurm);
            string[]? sbatch = slurm is null
                ? null
                : [.. given.Texts(Sbatch).Select(option => $"--{option.TrimStart('-')}")];
            var settings = new RunSettings(
                given.Integer(Threads),
                isDry,
                given.Flag(Force),
                given.Flag(Verbose),
                slurm ?? given.Integer(Shards),
                sbatch
            );
            var waits = slurm is not null && given.Flag(Wait);
            var only = given.Texts(Only);
            given.RefuseUnasked();
            var maps = Read(given.Input, only, isDry, session);
            InputException.Unless(
                settings.Shards is null || maps.Any(map => map.Grid is not null),
                "Only a grid runs in shards, and this job has none. A grid of several fields runs whole."
            );
            if (slurm is not null && !isDry)
            {
                Slurm.Check();
            }

            isJson |= maps.Any(map => map.Given.Flag(Json));
            var isQuiet = session.Messages.IsQuiet;
            var unwritten = new List<(JobMap Map, Status Status)>();
            foreach (var map in maps.TakeWhile(_ => job.Code != ExitCode.Interrupted))
            {
                session.Messages.IsQuiet = isQuiet || map.Given.Flag(Quiet);
                session.Messages.Prefix = maps.Length > 1 ? $"{map.Name}: " : "";
                var own = settings with { IsVerbose = settings.IsVerbose || map.Given.Flag(Verbose) };
                var record = Waiting(map, unwritten, session) ?? new MapRun(map, own, session).Run();
                if (waits && record.Details.ContainsKey("slurm_jobs"))
                {
                    record.Attempt(session, () => AwaitMerge(map, record, session));
                }

                unwritten.AddRange(
                    record.Status == Status.Planned || (isDry && record.Status is (Status.Created or Status.Updated))
                        ? [(map, record.Status)]
                        : []
                );
                Show(record, session, isJson, maps.Length > 1, isDry);
                records.Add(record.Json());
                job.Status = record.Status > job.Status ? record.Status : job.Status;
                job.Code = job.Code == ExitCode.Done || record.Code == ExitCode.Interrupted ? record.Code : job.Code;
            }
        });
        if (job.Error is not null)
        {
            session.Messages.Fail(job.Error);
        }

        if (isJson)
        {
            var json = new JsonObject
            {
                ["status"] = RunRecord.Name(job.Status),
                ["dry_run"] = isDry,
                ["error"] = job.Error
                    ?? records.Select(record => (string?)record["error"]).FirstOrDefault(error => error is not null),
                ["maps"] = JsonParts.List(records, record => record),
            };
            session.Print(json);
        }

        return job.Code;
    }

    public static void Show(RunRecord record, Session session, bool isJson, bool namesMap = false, bool isDry = false)
    {
        session.Messages.ClearProgress();
        if (record.Error is not null)
        {
            session.Messages.Fail(record.Error);
        }

        if (!isJson && (!session.Messages.IsQuiet || isDry))
        {
            record.Print(session, namesMap, isDry);
        }
    }

    /// <summary>A monitor that reads the record must also see a job that can no longer be read.</summary>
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
                var record = new RunRecord(Path.GetFileName(state.Path)) { Status = Status.Failed };
                (record.Code, record.Error) = session.Explain(refusal);
                using var held = state.TryLock();
                record.Keep(state, session, isLatest: held is not null);
            }

            throw;
        }
    }

    /// <summary>A map that reads an output which this run has not written shares that output's status.</summary>
    private static RunRecord? Waiting(JobMap map, List<(JobMap Map, Status Status)> unwritten, Session session)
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

    /// <summary>Takes over what the merge put on record.</summary>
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
            .Select(line => JsonNode.Parse(line)!.AsObject())
            .FirstOrDefault(json => (string?)json["run_id"] == record.RunId && !json.ContainsKey("slurm_jobs"))
            ?? throw new EnvironmentException(
                $"The merge did not finish, so the old outputs stand. See the logs in '{slurm.Logs}', and run the job "
                    + "again."
            );
        record.Status = Enum.Parse<Status>((string)merged["status"]!, ignoreCase: true);
        record.Code = (ExitCode)(int)merged["exit_code"]!;
        record.Error = (string?)merged["error"] is { } error ? $"{error} The logs are in '{slurm.Logs}'." : null;
        record.Details["outputs"] = merged["outputs"]!.DeepClone();
        record.Summary.Add("Wrote", record.Error is null ? string.Join(", ", merged["outputs"]!.AsArray()) : null);
        record.Details["result"]!["cells"] = merged["result"]?["cells"]?.DeepClone();
        foreach (var warning in merged["warnings"]!.AsArray())
        {
            session.Messages.Warn((string)warning!);
            record.Details["warnings"]!.AsArray().Add(warning!.DeepClone());
        }
    }
}
