using System.Buffers;
using System.Collections.Concurrent;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Builds a run's rasters from stored tiles, without decoding them.</summary>
internal static class TileAssembly
{
    /// <summary>
    /// Writes the rasters. <paramref name="remake"/> is given the numbers of the tiles whose blocks turn out to be
    /// damaged.
    /// </summary>
    public static void Write(
        RasterSet rasters,
        RasterHeader header,
        StoredTile[] tiles,
        Func<int[], StoredTile[]> remake,
        JobContext context
    ) => context.Stage("write", () =>
        {
            rasters.Open(
                header,
                [
                    .. tiles[0]
                        .Statistics.Select((bands, raster) => bands.Select((_, band) => Total(raster, band)).ToArray()),
                ]
            );
            var damaged = Copy([.. tiles.Index()], rasters, context);
            if (damaged.Length > 0 && Copy([.. damaged.Zip(remake(damaged))], rasters, context).Length > 0)
            {
                throw new IOException(
                    $"Tiles that were just written beside '{tiles[0].Pack.Path}' do not read back. Check the disk."
                );
            }

            rasters.Complete();
            return rasters;

            CellStatistics Total(int raster, int band) =>
                tiles.Select(tile => tile.Statistics[raster][band]).Aggregate((total, next) => total.Merge(next));
        });

    /// <summary>Copies tiles into the rasters, and returns the numbers of the damaged ones.</summary>
    private static int[] Copy((int Number, StoredTile Tile)[] tiles, RasterSet rasters, JobContext context)
    {
        Array.ForEach(tiles, one => rasters.Reserve(one.Number, one.Tile.Lengths));
        var damaged = new ConcurrentBag<int>();
        var done = 0;
        context.Workers.ForEach(tiles.Length, (_, item) =>
        {
            var (number, tile) = tiles[item];
            var buffer = ArrayPool<byte>.Shared.Rent(tile.Size);
            if (tile.Pack.TryRead(tile, buffer))
            {
                rasters.WritePacked(number, buffer, tile.Lengths);
            }
            else
            {
                damaged.Add(number);
            }

            ArrayPool<byte>.Shared.Return(buffer);
            context.Progress("write", (double)Interlocked.Increment(ref done) / tiles.Length);
        });
        return [.. damaged.Order()];
    }
}
