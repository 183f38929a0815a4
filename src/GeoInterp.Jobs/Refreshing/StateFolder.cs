using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace GeoInterp.Jobs;

/// <summary>
/// What one map of a job keeps between runs. All of it can be made again, so whatever is damaged is passed over.
/// </summary>
internal sealed class StateFolder(string path)
{
    private const long LongestLog = 8 << 20;

    public string Path => path;

    public string Tiles => In("tiles");

    public string LastRun => In("last-run.json");

    /// <summary>The mark on the hidden folders of this map's outputs, by which a dead run's are found.</summary>
    public string Owner { get; } = $"{new Digest().Add(path)}"[..12];

    private string State => In("state.json");

    private string Journal => In("journal.json");

    /// <summary>Starts the serialiser on an idle core, as its first use takes a tenth of a small refresh.</summary>
    public static void WarmUp() => _ = Task.Run(() => JsonSerializer.Deserialize("null", StoredJson.Default.Journal));

    public string In(string name) => System.IO.Path.Combine(path, name);

    /// <summary>Takes the lock, or gives null if another run has it. The system frees that of a dead run.</summary>
    public IDisposable? TryLock()
    {
        try
        {
            Directory.CreateDirectory(path);
            return new FileStream(In("lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (error.HResult is 11 or 35 or unchecked((int)0x80070020))
        {
            // EWOULDBLOCK on Linux and on macOS, and the sharing violation of Windows.
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new EnvironmentException(
                $"Cannot keep the job's state in '{path}': {error.Message} Name another folder with the key state.",
                error
            );
        }
    }

    public RefreshState? Read(JobContext context) => Read(State, StoredJson.Default.RefreshState, context);

    /// <summary>Finishes the publishing of a run that died in the middle of it. True if there was one.</summary>
    public bool Repair(JobContext context)
    {
        var journal = Read(Journal, StoredJson.Default.Journal, context);
        if (journal is not null)
        {
            context.Note("An earlier run was stopped while it published. Its outputs are now all in place.");
            Draft(journal.State);
            Finish(journal);
        }

        File.Delete(Journal);
        return journal is not null;
    }

    /// <summary>Moves the staged outputs into place, after a journal by which the next run can finish that.</summary>
    public void Publish(RefreshState state, JobContext context) =>
        context.Stage("publish", () => Commit(state, context.Outputs));

    /// <summary>Adds a line to the log of runs. A full log is set aside, in place of the one before it.</summary>
    public void Record(string line, bool isLatest)
    {
        var log = In("runs.jsonl");
        if (isLatest && FileStamp.Of(log).Size > LongestLog)
        {
            File.Move(log, In("runs.old.jsonl"), overwrite: true);
        }

        // A line that a crash cut short must not swallow this one.
        using (var file = new FileStream(log, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite))
        {
            file.Position = Math.Max(0, file.Length - 1);
            file.Write(Encoding.UTF8.GetBytes(file.ReadByte() is -1 or '\n' ? $"{line}\n" : $"\n{line}\n"));
        }

        if (isLatest)
        {
            File.WriteAllText(LastRun + ".new", $"{line}\n");
            File.Move(LastRun + ".new", LastRun, overwrite: true);
        }
    }

    public IEnumerable<string> Records() => File.ReadLines(In("runs.jsonl"));

    private static TStored? Read<TStored>(string file, JsonTypeInfo<TStored> type, JobContext context)
        where TStored : class
    {
        try
        {
            using var json = JsonDocument.Parse(File.ReadAllBytes(file));
            return json.RootElement.GetProperty("format_version").GetInt32() == RefreshState.Version
                ? json.Deserialize(type)
                : throw new JsonException("It is from a later release.");
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
        catch (Exception error) when (IsDamage(error))
        {
            context.Warn($"'{file}' is damaged or from a later release, so this run does not rely on it.");
            return null;
        }
    }

    private static bool IsDamage(Exception error) =>
        error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException or IOException;

    private RefreshState Commit(RefreshState state, StagedOutputs outputs)
    {
        outputs.Commit(Move, Describe);
        return state;

        // A full disk must stop the run before the first rename, not after the last.
        void Describe(IReadOnlyList<Rename> moves)
        {
            var stamps = moves.Select(move => FileStamp.WithContent(move.From) with { Path = move.To });
            state = state with { Outputs = [.. stamps] };
            Draft(state);
        }

        void Move(Renames renames)
        {
            var journal = new Journal(RefreshState.Version, renames, state);
            var json = JsonSerializer.SerializeToUtf8Bytes(journal, StoredJson.Default.Journal);
            Renames.Attempt(Journal, () => Durable.Write(Journal, json));
            outputs.KeepStaged();
            Finish(journal);
        }
    }

    private void Draft(RefreshState state) =>
        Renames.Attempt(State, () =>
            Durable.Draft(State, JsonSerializer.SerializeToUtf8Bytes(state, StoredJson.Default.RefreshState))
        );

    private void Finish(Journal journal)
    {
        journal.Renames.Apply();
        Renames.Attempt(State, () => Durable.Adopt(State));
        File.Delete(Journal);
        var staging = Renames.FoldersOf(journal.Renames.Moves.Select(move => move.From));
        foreach (var folder in staging.Where(Directory.Exists))
        {
            Directory.Delete(folder, recursive: false);
        }
    }
}
