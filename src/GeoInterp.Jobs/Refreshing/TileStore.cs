using System.Collections.Concurrent;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// Finished tiles by their fingerprints, in a folder of packs. A refresh, a resumed run and a merge all ask it the same
/// thing: is there a tile of exactly these inputs? Safe to use from several threads.
/// </summary>
internal sealed class TileStore : IDisposable
{
    /// <summary>Each run and each shard adds a pack, and each pack is an open file.</summary>
    private const int MostSmallPacks = 32;
    private const long SmallPack = 64 << 20;

    private readonly string _folder;
    private readonly List<TilePack> _packs = [];
    private readonly ConcurrentDictionary<UInt128, StoredTile> _tiles = new();
    private readonly Lazy<TilePack> _own;

    /// <summary>Reads the packs whose names start with <paramref name="prefix"/>, and adds to one that does.</summary>
    public TileStore(string folder, string prefix = "")
    {
        _folder = folder;
        _own = new(() => NewPack(prefix));
        var files = Directory.Exists(folder) ? new DirectoryInfo(folder).GetFiles($"{prefix}*.pack") : [];

        // A name ends with its time. A later copy of a tile wins, as it was made because the earlier would not do.
        var oldestFirst = files.OrderBy(one => one.Name[Math.Max(0, one.Name.Length - 32)..], StringComparer.Ordinal);
        foreach (var file in oldestFirst)
        {
            _packs.Add(new(file.FullName, FileMode.Open));
            foreach (var tile in _packs[^1].Tiles())
            {
                _tiles[tile.Fingerprint] = tile;
            }
        }
    }

    public StoredTile? Find(UInt128 fingerprint, DataSpan data) =>
        _tiles.TryGetValue(fingerprint, out var tile) && tile.Tally.HoldsFor(data) ? tile : null;

    public void Add(UInt128 fingerprint, Tally tally, PackedTile[] rasters) =>
        Renames.Attempt(_folder, () => _tiles[fingerprint] = _own.Value.Append(fingerprint, tally, rasters));

    public void Flush()
    {
        if (_own.IsValueCreated)
        {
            Renames.Attempt(_folder, _own.Value.Flush);
        }
    }

    /// <summary>
    /// Deletes the packs that are mostly out of date, and small ones when they are many, after copying the tiles that
    /// are still wanted. Only the holder of the job's lock may call it.
    /// </summary>
    public void TryTidy(IEnumerable<UInt128> wanted, JobContext context)
    {
        try
        {
            Tidy(wanted);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            context.Warn($"Old tiles could not be cleared from '{_folder}': {error.Message}");
        }
    }

    public void Dispose() => _packs.ForEach(pack => pack.Dispose());

    private void Tidy(IEnumerable<UInt128> wanted)
    {
        var live = wanted.Where(_tiles.ContainsKey).Select(key => _tiles[key]).ToLookup(tile => tile.Pack);
        var small = _packs.Count(pack => pack.Length < SmallPack) > MostSmallPacks ? SmallPack : 0;
        // A tile's description takes about 512 bytes.
        var wasteful = _packs.FindAll(pack =>
            pack.Length < small
            || 3 * live[pack].Sum(tile => tile.Size + 512L) < 2 * pack.Length
            || !live.Contains(pack)
        );
        var successor = new Lazy<TilePack>(() => NewPack(""));
        foreach (var pack in wasteful.OrderBy(pack => live[pack].Count()))
        {
            foreach (var tile in live[pack])
            {
                if (pack.Read(tile) is { } blocks)
                {
                    _tiles[tile.Fingerprint] = successor.Value.Append(tile, blocks);
                }
            }

            pack.Dispose();
            File.Delete(pack.Path);
            _packs.Remove(pack);
        }
    }

    private TilePack NewPack(string prefix)
    {
        Directory.CreateDirectory(_folder);
        var name = $"{prefix}{DateTime.UtcNow.Ticks:x16}-{Random.Shared.NextInt64(1L << 40):x10}.pack";
        _packs.Add(new(Path.Combine(_folder, name), FileMode.CreateNew));
        return _packs[^1];
    }
}
