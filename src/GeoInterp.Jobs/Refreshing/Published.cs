using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Compares what a map's last run published with its options and inputs as they are now.</summary>
internal sealed class Published(RefreshState? state, string options, string folder)
{
    public bool HasState => state is not null;

    public string? RunId => state?.RunId;

    public IEnumerable<string> OutputFolders => Renames.FoldersOf((state?.Outputs ?? []).Select(output => output.Path));

    /// <summary>The kept model, or null if there is none or it was fitted under other options.</summary>
    public KeptModel? Model => state?.Options == options ? state.Model : null;

    public static bool Exists(GridRequest request) =>
        request.Table is null
            ? File.Exists(request.Output)
            : PostgisRasters.RunIdOf(RasterTables.Of(request)[0]) is not null;

    /// <summary>
    /// A digest of what a finished command read, and its files if those are all. A file that changed while the command
    /// ran gives a digest that no later run will match.
    /// </summary>
    public static (string Inputs, FileStamp[]? Sources) Survey(JobContext context, DateTime start, string runId)
    {
        // A GeoPackage that is open elsewhere keeps its latest changes beside it.
        var files = context.Outputs.Inputs.SelectMany(file => new[] { file, $"{file}-wal" }).ToArray();
        var sources = context.Workers.Map(files, FileStamp.WithContent);
        var now = DateTime.UtcNow;
        if (sources.Any(source => source.Size > 0 && source.Modified >= start.Ticks && source.Modified <= now.Ticks))
        {
            return (runId, null);
        }

        var log = context.Inputs;
        var contents = sources.Select(source => source.Size > 0 ? source.Digest : null);
        var digest = new Digest().Add(contents).Add(log.Points).Add(log.Polygons);
        return ($"{digest}", !log.HasDatabase && context.Outputs.Names.Count > 0 ? sources : null);
    }

    public RefreshState Next(string runId, string inputs) => new(RefreshState.Version, runId, folder, options, inputs);

    /// <summary>Whether the same inputs gave outputs that are still as they were written.</summary>
    public bool IsCurrent(string inputs, GridRequest? request) =>
        state is not null
        && (state.Folder, state.Options, state.Inputs) == (folder, options, inputs)
        && (request is not { Table: null } || state.Outputs.Count >= request.Products.Length)
        && state.Outputs.All(output => output.IsUntouched() || output.HasSameContent())
        && (request is null || RasterTables.Of(request).All(table => PostgisRasters.RunIdOf(table) == state.RunId));

    /// <summary>Whether the outputs are current, as far as files alone can tell without a run.</summary>
    public bool HasSameSources() =>
        state?.Sources is { } sources
        && IsCurrent(state.Inputs, null)
        && sources.All(source => source.HasSameContent());
}
