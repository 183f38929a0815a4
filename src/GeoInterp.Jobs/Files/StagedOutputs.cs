using GeoInterp.Gdal;
using static GeoInterp.Jobs.Renames;

namespace GeoInterp.Jobs;

/// <summary>
/// Outputs are written in hidden folders beside their destinations, and renamed into place together. A run that
/// fails or is interrupted leaves the old files as they were.
/// </summary>
/// <param name="overwrite">Whether outputs may replace files that exist.</param>
/// <param name="owner">The mark of a map that runs one at a time, by which its dead runs' folders are found.</param>
/// <param name="scratchRoot">The folder for files that are no outputs, by default the temporary one.</param>
internal sealed class StagedOutputs(bool overwrite, string? owner = null, string? scratchRoot = null) : IDisposable
{
    private static readonly StringComparer PathComparer = OperatingSystem.IsLinux()
        ? StringComparer.Ordinal
        : StringComparer.OrdinalIgnoreCase;

    private readonly List<ClaimedFile> _claims = [];
    private readonly HashSet<string> _inputs = new(PathComparer);
    private readonly List<PostgisTable> _tables = [];
    private readonly List<Action> _transactions = [];
    private readonly List<string> _createdFolders = [];
    private readonly List<string> _names = [];
    private readonly Lock _finishing = new();
    private readonly List<string> _hidden = [];

    /// <summary>The outputs as their user named them.</summary>
    public IReadOnlyList<string> Names => _names;

    /// <summary>The files that the run has read.</summary>
    public IEnumerable<string> Inputs => _inputs.Order(StringComparer.Ordinal);

    public bool Overwrite => overwrite;

    private string Prefix => owner is null ? ".geointerp-" : $".geointerp-{owner}-";

    /// <summary>Marks files as inputs, which no output may replace.</summary>
    public void Protect(IEnumerable<string> files)
    {
        _inputs.UnionWith(files.Select(Resolve));
        _claims.ForEach(claim => RequireFree(claim.Destination));
    }

    /// <summary>Refuses an output table that is also an input.</summary>
    public void Protect(Func<PostgisTable, bool> isInput)
    {
        if (_tables.FirstOrDefault(isInput) is { } table)
        {
            throw new InputException($"The output {table.Place} is also an input. Give {Setting.Table} another name.");
        }
    }

    /// <summary>Checks that a file can be written, and returns where to write it and its sidecars.</summary>
    public string Claim(string path)
    {
        var destination = Resolve(path);
        var parent = Path.GetDirectoryName(destination);
        InputException.Unless(!Directory.Exists(destination), $"The output '{path}' is a folder. Give a file's name.");
        InputException.Unless(
            Directory.Exists(parent),
            $"The folder of the output '{path}' does not exist. Create it first."
        );
        InputException.Unless(
            !_claims.Exists(claim => PathComparer.Equals(claim.Destination, destination)),
            $"Two outputs would both be '{path}'. Give each its own name."
        );
        RequireFree(destination);
        var folder = NewFolder(parent, path);
        _claims.Add(new(destination, parent, folder));
        _names.Add(path);
        return Path.Combine(folder, Path.GetFileName(destination));
    }

    /// <summary>A folder that is removed when the run ends.</summary>
    public string Scratch() => NewFolder(scratchRoot ?? Path.GetTempPath(), scratchRoot ?? Path.GetTempPath());

    /// <summary>Removes the hidden folders that the owner's dead runs left in a folder.</summary>
    public void ClearDead(string parent)
    {
        if (owner is null)
        {
            return;
        }

        foreach (var dead in Directory.GetDirectories(parent, $"{Prefix}*").Except(_hidden))
        {
            Directory.Delete(dead, recursive: true);
        }
    }

    /// <summary>Makes a folder for outputs, which is removed again if the run leaves nothing in it.</summary>
    public void ClaimFolder(string path)
    {
        InputException.Unless(!File.Exists(path), $"'{path}' is a file. Give a folder's name.");
        if (!Directory.Exists(path))
        {
            Attempt(path, () => Directory.CreateDirectory(path));
            _createdFolders.Add(path);
        }
    }

    public void Claim(PostgisTable table)
    {
        _tables.Add(table);
        _names.Add(table.Place);
    }

    /// <summary>Adds a transaction to the commit. It runs first, as it is likelier to fail than a rename.</summary>
    public void AtCommit(Action transaction) => _transactions.Add(transaction);

    /// <summary>Leaves the staged files to whoever has recorded their renames.</summary>
    public void KeepStaged() =>
        _hidden.RemoveAll(folder =>
            _claims.Exists(claim => claim.Folder == folder) && Directory.GetFiles(folder).Length > 0
        );

    /// <summary>
    /// Flushes every file, and then renames them or lets <paramref name="publish"/> do so. <paramref name="meanwhile"/>
    /// may read the files while they are flushed.
    /// </summary>
    public void Commit(Action<Renames>? publish = null, Action<IReadOnlyList<Rename>>? meanwhile = null)
    {
        using var scope = _finishing.EnterScope();
        List<Rename> moves =
        [
            .. from claim in _claims
            from file in Directory.GetFiles(claim.Folder)
            select new Rename(file, Path.Combine(claim.Parent, Path.GetFileName(file))),
        ];
        moves.ForEach(move => RequireFree(move.To));
        Action[] tasks =
        [
            () => moves.ForEach(move => Attempt(move.To, () => Durable.Flush(move.From))),
            () => meanwhile?.Invoke(moves),
        ];
        Workers.All.ForEach(tasks.Length, (_, task) => tasks[task]());
        _transactions.ForEach(transaction => transaction());
        var stale = _claims
            .Where(claim => File.Exists(claim.Destination))
            .SelectMany(claim => Sidecars.Of(claim.Destination))
            .Where(file => !_inputs.Contains(file) && !moves.Exists(move => move.To == file));
        publish ??= renames => renames.Apply();
        publish(new(moves, [.. stale]));
    }

    /// <summary>Removes what was staged. A signal handler may call it; it waits for a commit under way.</summary>
    public void Dispose()
    {
        using var scope = _finishing.EnterScope();
        foreach (var folder in _hidden.Where(Directory.Exists))
        {
            Directory.Delete(folder, recursive: true);
        }

        foreach (var folder in _createdFolders.Where(Directory.Exists).Where(IsEmpty))
        {
            Directory.Delete(folder);
        }
    }

    private static bool IsEmpty(string folder) => Directory.GetFileSystemEntries(folder).Length == 0;

    /// <summary>The full path with every link followed, so that two names of one file compare equal.</summary>
    public static string Resolve(string path)
    {
        InputException.Unless(path.Length > 0 && !path.Contains('\0'), "A file's name is empty or not valid.");
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var parent = Path.GetDirectoryName(full);
        var file = new FileInfo(parent is null ? full : Path.Combine(Resolve(parent), Path.GetFileName(full)));
        var target = file.LinkTarget is null ? null : file.ResolveLinkTarget(returnFinalTarget: true);
        return target is null ? file.FullName : Resolve(target.FullName);
    }

    private string NewFolder(string parent, string name)
    {
        var folder = Path.Combine(parent, Prefix + Path.GetRandomFileName());
        Attempt(name, () => ClearDead(parent));
        Attempt(name, () => Directory.CreateDirectory(folder));
        _hidden.Add(folder);
        return folder;
    }

    private void RequireFree(string destination)
    {
        InputException.Unless(
            !_inputs.Contains(destination),
            $"The output '{destination}' is also an input. Give it another name."
        );
        InputException.Unless(
            overwrite || !File.Exists(destination),
            $"'{destination}' exists. Give {Setting.Overwrite} to replace it."
        );
    }

    /// <summary>An output, the folder that it goes to, and the hidden folder that it is written in.</summary>
    private sealed record ClaimedFile(string Destination, string Parent, string Folder);
}
