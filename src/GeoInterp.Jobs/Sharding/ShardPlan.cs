using System.Text.Json;
using System.Text.Json.Serialization;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>A map of a job file as it was written, with its variables unexpanded, so that it holds no secret.</summary>
internal sealed record JobSource(string Path, string Text, string Map);

/// <summary>A raster's grid, in a form that can be stored.</summary>
internal sealed record StoredLayout(
    int Width,
    int Height,
    double Left,
    double Top,
    double CellWidth,
    double CellHeight,
    string? Crs
)
{
    public static StoredLayout Of(RasterLayout layout) =>
        new(layout.Width, layout.Height, layout.Left, layout.Top, layout.CellWidth, layout.CellHeight, layout.Crs?.Wkt);

    public RasterLayout Restore() =>
        new(Width, Height, Left, Top, CellWidth, CellHeight, Crs is null ? null : Gdal.Crs.Parse(Crs));
}

/// <summary>
/// All that the shards of one run and their merge must agree on. It lasts for that run, and only the build that wrote
/// it reads it. Beside it lie the fingerprints of all tiles, and a <see cref="ShardFile"/> for each shard.
/// </summary>
internal sealed record ShardPlan(
    string Program,
    JobSource Job,
    RefreshState State,
    StoredLayout Layout,
    CellType Type,
    RasterHeader Header,
    IReadOnlyList<string>? Categories,
    Choices Choices,
    string MethodState,
    DataSpan Data,
    IReadOnlyList<FileStamp> Rasters,
    string? Strata,
    IReadOnlyList<int[]> Shards,
    IReadOnlyList<string> Digests
)
{
    public const int MaxShards = 1000;

    private const string FileName = "plan.json";

    public static string FolderIn(StateFolder state) => state.In("plan");

    public static StateFolder StateOf(string folder) =>
        new(Path.GetDirectoryName(StagedOutputs.Resolve(folder)) ?? folder);

    public static string FingerprintsIn(string folder) => Path.Combine(folder, "tiles.bin");

    public static string ShardIn(string folder, int shard) => Path.Combine(folder, $"shard-{shard}.bin");

    public static string PackPrefix(int shard) => $"shard-{shard}-";

    public static ShardPlan Read(string folder)
    {
        var file = Path.Combine(folder, FileName);
        InputException.Unless(
            File.Exists(file),
            File.Exists(folder)
                ? $"'{folder}' is a file. Give the plan's folder, which geointerp run JOB.toml {Setting.Shards} N "
                    + "prints."
                : $"There is no plan in '{folder}': it was merged already, the map is unchanged, or none was made with "
                    + $"geointerp run JOB.toml {Setting.Shards} N."
        );
        ShardPlan? plan = null;
        try
        {
            plan = JsonSerializer.Deserialize(File.ReadAllBytes(file), PlanJson.Default.ShardPlan);
        }
        catch (JsonException)
        {
            // Refused below, like the plan of another build.
        }

        InputException.Unless(
            plan is not null && plan.Program == Fingerprints.Program,
            $"The plan in '{folder}' is damaged, or from another build of GeoInterp. Install one build on every "
                + "machine, and run the job again."
        );
        return plan;
    }

    /// <summary>
    /// Refuses a file of the plan that is not as it was written. The last digest is that of the fingerprints.
    /// </summary>
    public BinaryReader Open(string file, Index digest) =>
        File.Exists(file) && Checksum.OfFile(file) == Digests[digest]
            ? new BinaryReader(File.OpenRead(file))
            : throw new EnvironmentException(
                $"'{file}' is missing or damaged, or a later run has replaced the plan. Run the job again."
            );

    public void Write(string folder)
    {
        // The job's text may hold a password, so the plan is no more open than the job file.
        var file = Path.Combine(folder, FileName);
        Durable.Draft(file, JsonSerializer.SerializeToUtf8Bytes(this, PlanJson.Default.ShardPlan), modeOf: Job.Path);
        Durable.Adopt(file);
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    WriteIndented = true,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(ShardPlan))]
internal sealed partial class PlanJson : JsonSerializerContext;
