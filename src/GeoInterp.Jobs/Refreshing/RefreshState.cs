using System.Text.Json.Serialization;

namespace GeoInterp.Jobs;

/// <summary>A file by its content. Its size and time spare the reading of one that has not been touched.</summary>
internal sealed record FileStamp(string Path, long Size, long Modified, string? Digest = null)
{
    public static FileStamp Of(string path) =>
        new FileInfo(path) is { Exists: true } file
            ? new(path, file.Length, file.LastWriteTimeUtc.Ticks)
            : new(path, -1, 0);

    public static FileStamp WithContent(string path) =>
        Of(path) with
        {
            Digest = File.Exists(path) ? Checksum.OfFile(path) : null,
        };

    public bool IsUntouched() => Of(Path) == this with { Digest = null };

    public bool HasSameContent() => Of(Path).Size == Size && WithContent(Path).Digest == Digest;
}

/// <summary>What the last run that published a map knew. A key, once released, keeps its meaning.</summary>
/// <param name="FormatVersion">See <see cref="Version"/>.</param>
/// <param name="RunId">That run's id, which its rasters carry.</param>
/// <param name="Folder">That of the job file. A job that has moved has other outputs.</param>
/// <param name="Options">A digest of the options that bear on the outputs.</param>
/// <param name="Inputs">A digest of all that was read.</param>
internal sealed record RefreshState(int FormatVersion, string RunId, string Folder, string Options, string Inputs)
{
    public const int Version = 1;

    public IReadOnlyList<FileStamp> Outputs { get; init; } = [];

    /// <summary>When only files were read, those files: if none has changed, the command need not run.</summary>
    public IReadOnlyList<FileStamp>? Sources { get; init; }

    public KeptModel? Model { get; init; }
}

/// <summary>The renames that publish a run, and the state that holds once they are done.</summary>
internal sealed record Journal(int FormatVersion, Renames Renames, RefreshState State);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    WriteIndented = true,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(RefreshState))]
[JsonSerializable(typeof(Journal))]
internal sealed partial class StoredJson : JsonSerializerContext;
