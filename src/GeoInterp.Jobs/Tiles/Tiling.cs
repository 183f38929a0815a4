using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>One tile of a raster, in cells from the top left. Those at the right and the bottom may be small.</summary>
internal sealed record RasterTile(int Number, int Left, int Top, int Width, int Height)
{
    /// <summary>Which of the raster's levels it is at, from 0.</summary>
    public int LevelIndex { get; init; }

    /// <summary>The height or the time of that level.</summary>
    public double Level { get; init; }

    public int Column => Left / Tiling.Size;

    public int Row => Top / Tiling.Size;
}

/// <summary>The tiles of a raster, numbered row by row from the top left.</summary>
internal sealed record Tiling(RasterLayout Layout)
{
    public const int Size = GeoTiffWriter.TileSize;
    public const int Cells = Size * Size;
    private const int PatchSize = 64;

    public int Count => Across * ((Layout.Height + Size - 1) / Size);

    private int Across => (Layout.Width + Size - 1) / Size;

    public RasterTile this[int number]
    {
        get
        {
            var (left, top) = (number % Across * Size, number / Across * Size);
            return new(number, left, top, Math.Min(Size, Layout.Width - left), Math.Min(Size, Layout.Height - top));
        }
    }

    /// <summary>
    /// Boxes that cover a tile's cells. The smaller they are, the closer they bound the samples in reach.
    /// </summary>
    public IEnumerable<BoundingBox> Patches(int number)
    {
        var (_, left, top, width, height) = this[number];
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
