using System.Runtime.CompilerServices;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Estimates the cells of one tile at a time, at their centres. Per-thread scratch.</summary>
internal sealed class TileEstimator(Interpolant interpolant, RasterLayout layout, CellMask? mask, Workers workers)
{
    private const int Size = GeoTiffWriter.TileSize;
    private static readonly int[] Order = HilbertCurve.Square(int.Log2(Size));

    private readonly Predictor?[] _predictors = new Predictor?[workers.Count];
    private readonly Predictions _cells = new(Size * Size, interpolant.Bands.Count);
    private readonly bool[] _wanted = new bool[Size * Size];

    /// <summary>The cells of a tile, row by row. The result is valid until the next call.</summary>
    public Predictions Estimate(RasterTile tile)
    {
        _cells.Clear();
        MarkWanted(tile);

        // Shorter batches keep several threads equally busy.
        var size = TargetBatch.Capacity / (workers.Count > 1 ? 4 : 1);
        workers.ForEach(Order.Length / size, (worker, part) =>
        {
            var predictor = _predictors[worker] ??= new(interpolant, workers.Cancellation);
            Fill(predictor.Batch, Order.AsSpan(part * size, size), tile.Left, tile.Top, tile.Level);
            predictor.Run();
            _cells.Take(predictor.Batch);
        });
        return _cells;
    }

    [MethodImpl(Lanes.Hot)]
    private void Fill(TargetBatch batch, ReadOnlySpan<int> cells, int left, int top, double level)
    {
        batch.Count = 0;
        foreach (var cell in cells)
        {
            if (_wanted[cell])
            {
                var (x, y) = (left + (cell % Size) + 0.5, top + (cell / Size) + 0.5);
                batch.Add(cell, layout.Left + (x * layout.CellWidth), layout.Top - (y * layout.CellHeight), level);
            }
        }
    }

    private void MarkWanted(RasterTile tile)
    {
        Array.Clear(_wanted);
        for (var row = 0; row < tile.Height; row++)
        {
            var cells = _wanted.AsSpan(row * Size, tile.Width);
            cells.Fill(true);
            mask?.Fill(tile.Top + row, tile.Left, cells);
        }
    }
}
