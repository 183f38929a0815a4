using System.Diagnostics;
using System.Text.Json.Nodes;
using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

/// <summary>Of several maps' statuses, the latest in this list stands for the job.</summary>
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

    public string Map => map;

    /// <summary>It sorts by time.</summary>
    public string RunId => field ??= runId ?? $"{_started:yyyyMMdd'T'HHmmss'Z'}-{Random.Shared.Next():x8}";

    public Status Status { get; set; }

    public ExitCode Code { get; set; }

    public string? Error { get; set; }

    /// <summary>More keys of the record.</summary>
    public JsonObject Details { get; } = [];

    public Summary Summary { get; set; } = new();

    public static string Name(Status status) => $"{status}".ToLowerInvariant();

    /// <summary>Runs the work, and takes any error as this map's failure.</summary>
    public void Attempt(Session session, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            ((Code, Error), Status) = (session.Explain(error), Status.Failed);
        }

        _elapsed = Stopwatch.GetElapsedTime(_clock).TotalSeconds;
    }

    public void Take(JobContext context)
    {
        var outputs = Details["outputs"]?.DeepClone();
        Details.With(JsonParts.Of(context));
        Details["outputs"] = Status is Status.Failed or Status.Planned
            ? new JsonArray()
            : outputs ?? Details["outputs"]!.DeepClone();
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

    /// <summary>A record that cannot be kept does not undo the run.</summary>
    public void Keep(StateFolder folder, Session session, bool isLatest)
    {
        try
        {
            folder.Record(Session.Serialise(Json(), isIndented: false), isLatest);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            session.Messages.Warn($"The record of this run could not be kept: {error.Message}");
        }
    }

    public void Print(Session session, bool namesMap, bool isDry = false)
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
