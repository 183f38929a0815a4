using System.Buffers;
using GeoInterp.Gdal;
using Microsoft.Win32.SafeHandles;

namespace GeoInterp.Jobs;

/// <summary>A finished tile in a pack, whose blocks are still on disk.</summary>
/// <param name="Fingerprint">A hash of all that its cells depend on, its place included.</param>
/// <param name="Tally">What became of its cells.</param>
/// <param name="Statistics">The statistics of its cells, by raster and band.</param>
/// <param name="Lengths">The lengths of its blocks, by raster.</param>
/// <param name="Checksum">The checksum of its blocks.</param>
/// <param name="Pack">The pack that holds it.</param>
internal sealed record StoredTile(
    UInt128 Fingerprint,
    Tally Tally,
    CellStatistics[][] Statistics,
    int[][] Lengths,
    ulong Checksum,
    TilePack Pack
)
{
    public long Position { get; init; }

    public int Size => Lengths.Sum(raster => raster.Sum());
}

/// <summary>
/// A file to which one run appends tiles. Each is a mark, the length and hash of its description, the description, and
/// its blocks. A tile that a crash cut short, and all after it, are simply not found.
/// </summary>
internal sealed class TilePack(string path, FileMode mode) : IDisposable
{
    /// <summary>"GIT" and the format's version.</summary>
    private const uint Mark = 0x01_54_49_47;
    private const int HeadSize = 16;

    private readonly SafeFileHandle _file = File.OpenHandle(
        path,
        mode,
        mode == FileMode.Open ? FileAccess.Read : FileAccess.ReadWrite,
        FileShare.ReadWrite | FileShare.Delete
    );
    private readonly Lock _appending = new();
    private long _end;

    public string Path => path;

    public long Length => RandomAccess.GetLength(_file);

    public IEnumerable<StoredTile> Tiles()
    {
        var head = new byte[HeadSize];
        var length = Length;
        var position = 0L;
        while (RandomAccess.Read(_file, head, position) == HeadSize)
        {
            var size = BitConverter.ToInt32(head, 4);
            var isHead = BitConverter.ToUInt32(head) == Mark && size is > 0 and < 1 << 20;
            var description = new byte[isHead ? size : 0];
            RandomAccess.Read(_file, description, position + HeadSize);
            if (!isHead || Checksum.Of(description) != BitConverter.ToUInt64(head, 8))
            {
                yield break;
            }

            var tile = Parse(description) with { Position = position + HeadSize + size };
            position = tile.Position + tile.Size;
            if (position <= length)
            {
                yield return tile;
            }
        }
    }

    /// <summary>Adds a tile. It is safe to call from several threads.</summary>
    public StoredTile Append(UInt128 fingerprint, Tally tally, PackedTile[] rasters)
    {
        var parts = rasters.SelectMany(raster => raster.Blocks).ToList();
        var buffer = ArrayPool<byte>.Shared.Rent(parts.Sum(part => part.Length));
        var size = 0;
        foreach (var part in parts)
        {
            part.CopyTo(buffer, size);
            size += part.Length;
        }

        var blocks = buffer.AsMemory(0, size);
        var statistics = Array.ConvertAll(rasters, raster => raster.Statistics);
        var lengths = Array.ConvertAll(rasters, raster => Array.ConvertAll(raster.Blocks, block => block.Length));
        var tile = Append(new(fingerprint, tally, statistics, lengths, Checksum.Of(blocks.Span), this), blocks);
        ArrayPool<byte>.Shared.Return(buffer);
        return tile;
    }

    public StoredTile Append(StoredTile tile, ReadOnlyMemory<byte> blocks)
    {
        var description = Describe(tile);
        byte[] head =
        [
            .. BitConverter.GetBytes(Mark),
            .. BitConverter.GetBytes(description.Length),
            .. BitConverter.GetBytes(Checksum.Of(description)),
            .. description,
        ];
        using var scope = _appending.EnterScope();
        RandomAccess.Write(_file, [head, blocks], _end);
        tile = tile with { Pack = this, Position = _end + head.Length };
        _end = tile.Position + tile.Size;
        return tile;
    }

    /// <summary>Reads a tile's blocks, one after another, into a buffer. False when they are damaged.</summary>
    public bool TryRead(StoredTile tile, Span<byte> buffer) =>
        RandomAccess.Read(_file, buffer[..tile.Size], tile.Position) == tile.Size
        && Checksum.Of(buffer[..tile.Size]) == tile.Checksum;

    /// <summary>A tile's blocks, or null when they are damaged.</summary>
    public byte[]? Read(StoredTile tile)
    {
        var blocks = new byte[tile.Size];
        return TryRead(tile, blocks) ? blocks : null;
    }

    public void Flush() => RandomAccess.FlushToDisk(_file);

    public void Dispose() => _file.Dispose();

    private static byte[] Describe(StoredTile tile)
    {
        var stream = new MemoryStream();
        var tally = tile.Tally;
        using var writer = new BinaryWriter(stream);
        writer.WriteArray<UInt128>([tile.Fingerprint, tile.Checksum]);
        writer.WriteArray<int>(tally.Outcomes);
        writer.WriteArray<double>([tally.Min, tally.Max, tally.Below, tally.Above, tally.DataMin, tally.DataMax]);
        writer.Write(tile.Lengths.Length);
        foreach (var (statistics, lengths) in tile.Statistics.Zip(tile.Lengths))
        {
            writer.WriteArray<CellStatistics>(statistics);
            writer.WriteArray<int>(lengths);
        }

        return stream.ToArray();
    }

    private StoredTile Parse(byte[] description)
    {
        using var reader = new BinaryReader(new MemoryStream(description));
        var hashes = reader.ReadArray<UInt128>();
        var outcomes = reader.ReadArray<int>();
        var numbers = reader.ReadArray<double>();
        Tally tally = new(outcomes, numbers[0], numbers[1], (int)numbers[2], (int)numbers[3], numbers[4], numbers[5]);
        var statistics = new CellStatistics[reader.ReadInt32()][];
        var lengths = new int[statistics.Length][];
        for (var raster = 0; raster < statistics.Length; raster++)
        {
            statistics[raster] = reader.ReadArray<CellStatistics>();
            lengths[raster] = reader.ReadArray<int>();
        }

        return new(hashes[0], tally, statistics, lengths, (ulong)hashes[1], this);
    }
}
