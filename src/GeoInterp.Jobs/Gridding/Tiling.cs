using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>The tiles of a raster, numbered row by row from the top left.</summary>
internal sealed record Tiling(RasterLayout Layout)
{
    public const int Size = GeoTiffWriter.TileSize;

    private const int PatchSize = 64;

    public int Across => (Layout.Width + Size - 1) / Size;

    public int Count => Across * ((Layout.Height + Size - 1) / Size);

    /// <summary>In cells. Tiles at the right and the bottom may be smaller.</summary>
    public (int Left, int Top, int Width, int Height) this[int tile] =>
        (tile % Across * Size, tile / Across * Size) is var (left, top)
            ? (left, top, Math.Min(Size, Layout.Width - left), Math.Min(Size, Layout.Height - top))
            : default;

    /// <summary>
    /// The threads that take a tile each, and those that then share it. A small raster would otherwise leave most idle.
    /// </summary>
    public (Workers OverTiles, Workers WithinTile) Share(Workers workers, int tiles)
    {
        var inWholeTiles = (double)Layout.Width * Layout.Height / (Size * Size) * tiles / Count;
        var over = (int)Math.Clamp(inWholeTiles, 1, workers.Count);
        return (workers with { Count = over }, workers with { Count = workers.Count / over });
    }

    /// <summary>
    /// Boxes that cover a tile's cells. The smaller they are, the closer they bound the samples in reach.
    /// </summary>
    public IEnumerable<BoundingBox> Patches(int tile)
    {
        var (left, top, width, height) = this[tile];
        for (var row = top; row < top + height; row += PatchSize)
        {
            for (var column = left; column < left + width; column += PatchSize)
            {
                var right = Math.Min(column + PatchSize, left + width);
                var bottom = Math.Min(row + PatchSize, top + height);
                yield return new(
                    Layout.Left + (column * Layout.CellWidth),
                    Layout.Top - (bottom * Layout.CellHeight),
                    Layout.Left + (right * Layout.CellWidth),
                    Layout.Top - (row * Layout.CellHeight)
                );
            }
        }
    }
}
