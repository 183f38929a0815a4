namespace GeoInterp.Jobs;

internal sealed record Rename(string From, string To);

/// <summary>The last steps of a commit: finished files to move into place, and old sidecars to delete.</summary>
internal sealed record Renames(IReadOnlyList<Rename> Moves, IReadOnlyList<string> Stale)
{
    /// <summary>Moves the files and deletes the sidecars. It may be repeated: what is done is passed over.</summary>
    public void Apply()
    {
        var left = Moves.Where(move => File.Exists(move.From)).ToList();
        left.ForEach(move => Attempt(move.To, () => File.Move(move.From, move.To, overwrite: true)));
        foreach (var sidecar in Stale.Where(File.Exists))
        {
            Attempt(sidecar, () => File.Delete(sidecar));
        }

        foreach (var folder in FoldersOf(Moves.Select(move => move.To)))
        {
            Durable.FlushFolder(folder);
        }
    }

    public static IEnumerable<string> FoldersOf(IEnumerable<string> files) =>
        files.Select(Path.GetDirectoryName).OfType<string>().Distinct();

    /// <summary>Writes to a path, and reports a failure of the disk as that path's.</summary>
    public static void Attempt(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new EnvironmentException($"Cannot write '{path}': {error.Message}", error);
        }
    }
}
