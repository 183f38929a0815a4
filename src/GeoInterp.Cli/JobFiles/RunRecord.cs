using System.Diagnostics;
using System.Text.Json.Nodes;
using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

/// <summary>What became of a map. Of several, the one that comes last here stands for the job.</summary>
internal enum Status
{
    Unchanged,
    Created,
    Updated,

    /// <summary>Its shards are ready to be run, or in a queue.</summary>
    Planned,
    Failed,
}

/// <summary>What one run did to one map, for people and for programs. A key, once released, stays.</summary>
internal sealed class RunRecord(string map, string? runId = null)
{
    private readonly DateTime _started = DateTime.UtcNow;
    private readonly long _clock = Stopwatch.GetTimestamp();
    private double _elapsed;

    /// <summary>The name of the run, which sorts by time.</summary>
    public string RunId => field ??= runId ?? $"{_started:yyyyMMdd'T'HHmmss'Z'}-{Random.Shared.Next():x8}";

    public Status Status { get; set; }

    public ExitCode Code { get; set; }

    public string? Error { get; set; }

    /// <summary>More keys of the record.</summary>
    public JsonObject Details { get; } = [];

    public Summary Summary { get; set; } = new();

    public static string Name(Status status) => $"{status}".ToLowerInvariant();

    /// <summary>Whether the outputs are new, or in a dry run would be.</summary>
    public bool HasNewOutputs => Status is Status.Created or Status.Updated;

    /// <summary>Runs the work, and takes any error as this map's failure.</summary>
    public void Attempt(Session session, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            Fail(session, error);
        }

        _elapsed = Stopwatch.GetElapsedTime(_clock).TotalSeconds;
    }

    public void Fail(Session session, Exception error)
    {
        Status = Status.Failed;
        (Code, Error) = session.Explain(error);
    }

    /// <summary>Adds a job's warnings and times, and its outputs if they were published.</summary>
    public void Add(JobContext context)
    {
        Details.With(JsonParts.Of(context));

        // A map that was left alone has none, even where a repair makes it count as updated.
        if (!HasNewOutputs || Details.ContainsKey("published_run_id"))
        {
            Details["outputs"] = new JsonArray();
        }
    }

    public JsonObject Json() =>
        new JsonObject
        {
            ["format_version"] = RefreshState.Version,
            ["map"] = map,
            ["status"] = Name(Status),
            ["run_id"] = RunId,
            ["started"] = $"{_started:yyyy-MM-dd'T'HH:mm:ss.fff'Z'}",
            ["elapsed"] = Math.Round(_elapsed, 3),
            ["version"] = JobContext.Version,
            ["exit_code"] = (int)Code,
            ["error"] = Error,
        }.With(Details);

    /// <summary>Stores the record in the map's state. If that fails, the run still stands.</summary>
    public void Keep(StateFolder folder, Session session, bool isLatest)
    {
        try
        {
            folder.Record(Json().Serialise(isIndented: false), isLatest);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            session.Messages.Warn($"The record of this run could not be kept: {error.Message}");
        }
    }

    /// <summary>Shows any error and, if <paramref name="withSummary"/>, the status and the summary.</summary>
    public void Show(Session session, bool withSummary, bool namesMap = false, bool isDry = false)
    {
        session.Messages.ClearProgress();
        if (Error is not null)
        {
            session.Messages.Fail(Error);
        }

        if (withSummary)
        {
            var heading = new Summary();
            heading.Add("Map", namesMap ? map : null);
            heading.Add("Status", isDry && Status != Status.Failed ? $"would be {Name(Status)}" : Name(Status));
            Summary.Facts.InsertRange(0, heading.Facts);
            SummaryText.Write(Summary, session.Output);
            session.Output.Write(namesMap ? Environment.NewLine : "");
            session.Output.Flush();
        }
    }
}
