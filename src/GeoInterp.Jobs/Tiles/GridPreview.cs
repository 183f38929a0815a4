using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// Every so many cells of a raster, row by row from the top left and NaN for nodata, to draw it small.
/// </summary>
internal sealed class GridPreview
{
    private const int LongestSide = 600;

    private readonly int _stride;
    private readonly RasterLayout _full;

    public GridPreview(RasterLayout full, IReadOnlyList<Band> bands)
    {
        _full = full;
        Bands = bands;
        _stride = (Math.Max(full.Width, full.Height) + LongestSide - 1) / LongestSide;
        Layout = full with
        {
            Width = (full.Width + _stride - 1) / _stride,
            Height = (full.Height + _stride - 1) / _stride,
            CellWidth = full.CellWidth * _stride,
            CellHeight = full.CellHeight * _stride,
        };
        Cells = new Predictions(Layout.Width * Layout.Height, bands.Count);
    }

    public RasterLayout Layout { get; }

    public IReadOnlyList<Band> Bands { get; }

    /// <summary>Which level it shows, where its title does not say.</summary>
    public string? Label { get; init; }

    public Predictions Cells { get; private set; }

    /// <summary>A preview from a function of a band and a cell of the full raster, counted row by row.</summary>
    public static GridPreview Of(RasterLayout full, IReadOnlyList<Band> bands, Func<int, int, double> value)
    {
        var preview = new GridPreview(full, bands);
        for (var cell = 0; cell < preview.Cells.Outcomes.Length; cell++)
        {
            var (row, column) = Math.DivRem(cell, preview.Layout.Width);
            for (var band = 0; band < bands.Count; band++)
            {
                preview.Cells.Bands[band][cell] = value(
                    band,
                    (preview.Middle(row, full.Height) * full.Width) + preview.Middle(column, full.Width)
                );
            }
        }

        return preview;
    }

    /// <summary>Estimates the preview's own cells, for a map whose tiles are not all made anew.</summary>
    public static GridPreview Estimate(
        Interpolant interpolant,
        RasterLayout full,
        CellMask? mask,
        Workers workers,
        double? level = null
    )
    {
        var preview = new GridPreview(full, interpolant.Bands);
        var x = new double[preview.Cells.Outcomes.Length];
        var y = new double[preview.Cells.Outcomes.Length];
        var isKept = new bool[full.Width];
        for (var row = 0; row < preview.Layout.Height; row++)
        {
            var top = preview.Middle(row, full.Height);
            Array.Fill(isKept, true);
            mask?.Fill(top, 0, isKept);
            for (var column = 0; column < preview.Layout.Width; column++)
            {
                var left = preview.Middle(column, full.Width);
                var cell = (row * preview.Layout.Width) + column;
                x[cell] = isKept[left] ? full.Left + ((left + 0.5) * full.CellWidth) : double.NaN;
                y[cell] = full.Top - ((top + 0.5) * full.CellHeight);
            }
        }

        var z = level is { } height ? Array.ConvertAll(x, _ => height) : null;
        preview.Cells = interpolant.Predict(new Targets(x, y, z), workers);
        return preview;
    }

    /// <summary>Keeps those cells of a tile that the preview shows.</summary>
    public void Take(RasterTile tile, Predictions cells)
    {
        var (left, top) = (tile.Left, tile.Top);
        const int Size = GeoTiffWriter.TileSize;
        for (var row = top / _stride; row < Layout.Height && row * _stride < top + Size; row++)
        {
            for (var column = left / _stride; column < Layout.Width && column * _stride < left + Size; column++)
            {
                var y = Middle(row, _full.Height) - top;
                var x = Middle(column, _full.Width) - left;
                if (x is >= 0 and < Size && y is >= 0 and < Size)
                {
                    var (from, to) = ((y * Size) + x, (row * Layout.Width) + column);
                    for (var band = 0; band < Bands.Count; band++)
                    {
                        Cells.Bands[band][to] = cells.Bands[band][from];
                    }
                }
            }
        }
    }

    private int Middle(int index, int count) => Math.Min((index * _stride) + (_stride / 2), count - 1);
}
