using System.Collections.Concurrent;

namespace GeoInterp.Gdal;

/// <summary>
/// The latest tiles of a raster's first band, for any number of threads. A tile has a border of one cell, so the
/// neighbours of its cells are in it too. The border is NaN beyond the raster, unless that goes around the globe.
/// </summary>
internal sealed class TileCache(RasterFile file, bool wrapsAround)
{
    public const int Stride = Size + 2;

    private const int Size = 128;

    // About 270 MB. That holds a column of tiles, which places sorted by x need, of a raster 250,000 cells high.
    private const int MostTiles = 2000;

    private readonly ConcurrentDictionary<long, Tile> _tiles = new();
    private readonly Queue<Tile> _oldestFirst = new();
    private readonly Lock _gate = new();
    private readonly long _across = ((file.Width - 1) / Size) + 1;

    /// <summary>Where a cell is in its tile.</summary>
    public static int IndexOf(int column, int row) => (((row & (Size - 1)) + 1) * Stride) + (column & (Size - 1)) + 1;

    /// <summary>The tile of a cell. Keys ascend row by row, as files are stored.</summary>
    public long KeyOf(int column, int row) => ((uint)row / Size * _across) + ((uint)column / Size);

    public Tile? Find(long key) => _tiles.TryGetValue(key, out var tile) ? tile : null;

    public Tile Load(long key)
    {
        lock (_gate)
        {
            if (Find(key) is { } known)
            {
                return known;
            }

            var tile = new Tile(key, _oldestFirst.Count < MostTiles ? new double[Stride * Stride] : Evict());
            Fill(tile.Cells, ((int)(key % _across) * Size) - 1, ((int)(key / _across) * Size) - 1);
            _oldestFirst.Enqueue(tile);
            _tiles[key] = tile;
            return tile;
        }
    }

    private double[] Evict()
    {
        var oldest = _oldestFirst.Dequeue();
        _ = _tiles.TryRemove(oldest.Key, out _);
        return oldest.Retire();
    }

    private void Fill(double[] tile, int left, int top)
    {
        Array.Fill(tile, double.NaN);
        int firstRow = Math.Max(top, 0),
            firstColumn = Math.Max(left, 0),
            height = Math.Min(top + Stride, file.Height) - firstRow;
        Copy(firstColumn, Math.Min(left + Stride, file.Width) - firstColumn, firstColumn);
        if (wrapsAround && left < 0)
        {
            Copy(file.Width - 1, 1, -1);
        }

        if (wrapsAround && left + Stride > file.Width)
        {
            Copy(0, 1, file.Width);
        }

        void Copy(int from, int width, int to) =>
            file.Read(
                1,
                new(from, firstRow, width, height),
                tile.AsSpan(((firstRow - top) * Stride) + to - left),
                Stride
            );
    }
}
