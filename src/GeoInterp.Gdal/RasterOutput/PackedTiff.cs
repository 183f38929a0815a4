using Microsoft.Win32.SafeHandles;

namespace GeoInterp.Gdal;

/// <summary>
/// A tile as a GeoTIFF stores it: one compressed block, or one for each band. Statistics are by band.
/// </summary>
internal sealed record PackedTile(CellStatistics[] Statistics, byte[][] Blocks);

/// <summary>Fills an empty GeoTIFF with tiles that were compressed earlier, with the same options.</summary>
internal sealed class PackedTiff : IDisposable
{
    private readonly FileStream _file;
    private readonly TiffBlocks _blocks;
    private readonly long[] _offsets;
    private readonly long[] _lengths;
    private readonly long[] _starts;
    private readonly SafeFileHandle _handle;
    private long _end;

    /// <summary>Opens a file from <see cref="GeoTiffWriter.CompleteEmpty"/>.</summary>
    public PackedTiff(string path)
    {
        _file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
        _blocks = new TiffBlocks(_file);
        _offsets = new long[_blocks.Count];
        _lengths = new long[_blocks.Count];
        _starts = new long[_blocks.Count];
        _handle = _file.SafeFileHandle;
        _end = _file.Length;
    }

    /// <summary>
    /// Compresses 256 x 256 cells of each band, of which the given part lies on the raster. Thread-safe.
    /// </summary>
    public static PackedTile Pack(
        int width,
        int height,
        CellType type,
        IReadOnlyList<string> creationOptions,
        IReadOnlyList<double[]> bands
    )
    {
        string path = VirtualFile.NewMemoryPath();
        try
        {
            var layout = new RasterLayout(width, height, Left: 0, Top: 0, CellWidth: 1, CellHeight: 1, Crs: null);
            using var writer = GeoTiffWriter.CreateBare(path, layout, type, bands.Count, creationOptions);
            writer.WriteTile(0, 0, bands);
            writer.Complete();
            var blocks = new TiffBlocks(new MemoryStream(VirtualFile.ReadStart(path, int.MaxValue, out _)));
            return new(writer.StatisticsOf(0), [.. Enumerable.Range(0, blocks.Count).Select(blocks.ReadBlock)]);
        }
        finally
        {
            _ = CplApi.VSIUnlink(path);
        }
    }

    /// <summary>Sets room aside at the end of the file for a tile's blocks.</summary>
    public void Reserve(int tile, int[] lengths)
    {
        _starts[tile] = _end;
        for (int plane = 0; plane < lengths.Length; plane++)
        {
            int index = (plane * (_offsets.Length / lengths.Length)) + tile;
            _offsets[index] = lengths[plane] == 0 ? 0 : _end;
            _lengths[index] = lengths[plane];
            _end += lengths[plane];
        }
    }

    /// <summary>Takes a reserved tile's blocks, one after another. Thread-safe.</summary>
    public void Write(int tile, ReadOnlySpan<byte> blocks) => RandomAccess.Write(_handle, blocks, _starts[tile]);

    public void Complete()
    {
        InputException.Unless(
            _blocks.TryPlace(_offsets, _lengths),
            $"The raster is too large for a classic TIFF. Give {Setting.Co} BIGTIFF=YES."
        );
        _file.Dispose();
    }

    public void Dispose() => _file.Dispose();
}
