using System.Buffers;
using System.Runtime.InteropServices;

namespace GeoInterp.Gdal;

/// <summary>
/// Writes a GeoTIFF tile by tile, from any threads and in any order. Nodata is NaN, which no value can
/// equal. Without <see cref="Complete"/> the file is unfinished, and the caller deletes it.
/// </summary>
internal sealed class GeoTiffWriter : IDisposable
{
    public const int TileSize = 256;

    private const int TileCells = TileSize * TileSize;

    private readonly Lock _gate = new();
    private readonly string _path;
    private readonly RasterLayout _layout;
    private readonly CellType _type;
    private readonly bool _isLossy;
    private readonly DatasetHandle _dataset;
    private readonly int _tileColumns;
    private readonly int _tileRows;
    private readonly CellStatistics[][] _statisticsByBandAndTile;
    private string? _failure;

    public GeoTiffWriter(string path, RasterLayout layout, CellType type, int bands, CreationOptions options)
    {
        _path = path;
        _layout = layout;
        _type = type;
        _isLossy = options.IsLossy;
        _tileColumns = ((layout.Width - 1) / TileSize) + 1;
        _tileRows = ((layout.Height - 1) / TileSize) + 1;
        int tiles = checked(_tileColumns * _tileRows);
        _statisticsByBandAndTile = [.. Enumerable.Range(0, bands).Select(_ => new CellStatistics[tiles])];

        using var scope = GdalScope.Enter().WithoutSidecars();
        var pixelType = type == CellType.Float32 ? PixelType.Float32 : PixelType.Float64;
        nint driver = Drivers.Get(Drivers.GeoTiff);
        _dataset = GdalApi.GDALCreate(driver, path, layout.Width, layout.Height, bands, pixelType, options.ToList());
        ThrowIfFailed(scope, _dataset.IsInvalid);
        if (options.AnyGiven && scope.Warnings.Count > 0)
        {
            // GDAL warns of a value that it ignores.
            _dataset.Dispose();
            throw options.Refusal(scope.Reason);
        }
    }

    private int BandCount => _statisticsByBandAndTile.Length;

    /// <summary>Creates the file, whatever its extension, with a band per description. Options are KEY=VALUE.</summary>
    public static GeoTiffWriter Create(
        string path,
        RasterLayout layout,
        CellType type,
        IReadOnlyList<string> descriptions,
        IReadOnlyDictionary<string, string> metadata,
        IReadOnlyList<string> creationOptions,
        bool isEmpty = false
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Math.Min(layout.Width, layout.Height));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Math.Min(layout.CellWidth, layout.CellHeight));
        ArgumentOutOfRangeException.ThrowIfZero(descriptions.Count);
        using var scope = GdalScope.Enter();
        var options = GeoTiffOptions.From(creationOptions, descriptions.Count);
        if (options.AnyGiven || (layout.Crs is { } crs && !GeoTiffRehearsal.IsStoredByCode(crs)))
        {
            GeoTiffRehearsal.Run(layout with { Width = 1, Height = 1 }, type, descriptions, options);
        }

        if (isEmpty)
        {
            var others = creationOptions.Where(one => !one.StartsWith("SPARSE_OK", StringComparison.OrdinalIgnoreCase));
            options = GeoTiffOptions.From([.. others, "SPARSE_OK=TRUE"], descriptions.Count);
        }

        var writer = new GeoTiffWriter(Path.GetFullPath(path), layout, type, descriptions.Count, options);
        try
        {
            writer.Describe(descriptions, metadata);
            return writer;
        }
        catch
        {
            writer.Dispose();
            throw;
        }
    }

    /// <summary>Creates a file for its blocks alone, with no description and no place.</summary>
    public static GeoTiffWriter CreateBare(
        string path,
        RasterLayout layout,
        CellType type,
        int bands,
        IReadOnlyList<string> creationOptions
    )
    {
        using var scope = GdalScope.Enter();
        var writer = new GeoTiffWriter(path, layout, type, bands, GeoTiffOptions.From(creationOptions, bands));
        for (int band = 0; band < bands; band++)
        {
            _ = GdalApi.GDALSetRasterNoDataValue(writer.Band(band), TileEncoder.NoData);
        }

        return writer;
    }

    public CellStatistics[] StatisticsOf(int tile) => Array.ConvertAll(_statisticsByBandAndTile, band => band[tile]);

    /// <summary>Closes a file that was created empty, for <see cref="PackedTiff"/> to fill.</summary>
    public void CompleteEmpty(CellStatistics[] bands)
    {
        for (int band = 0; band < BandCount; band++)
        {
            _statisticsByBandAndTile[band][0] = bands[band];
        }

        Complete();
    }

    /// <summary>Fills the first tile with zeros and closes the file, for a trial of its options.</summary>
    public void CompleteWithZeros()
    {
        WriteTile(0, 0, [.. Enumerable.Repeat(new double[TileCells], BandCount)]);
        Complete();
    }

    /// <summary>Names the values 1 to N of every band.</summary>
    public void NameCategories(IReadOnlyList<string> names)
    {
        lock (_gate)
        {
            using var scope = GdalScope.Enter().WithoutSidecars();
            int status = Enumerable.Range(0, BandCount).Sum(band => CategoryNames.Store(Band(band), names));
            ThrowIfFailed(scope, status != 0);
        }
    }

    /// <summary>Takes each band's 256 x 256 cells by row, NaN for nodata. Any beyond the edge are ignored.</summary>
    public void WriteTile(int tileColumn, int tileRow, params IReadOnlyList<double[]> bands)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(bands.Count, BandCount);
        WriteBands(tileColumn, tileRow, 0, bands);
    }

    /// <summary>Writes a tile of some of the bands, which must not be interleaved by pixel.</summary>
    public unsafe void WriteBands(int tileColumn, int tileRow, int first, params IReadOnlyList<double[]> bands)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)tileColumn, (uint)_tileColumns);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)tileRow, (uint)_tileRows);
        double[] buffer = ArrayPool<double>.Shared.Rent(checked(bands.Count * TileCells));
        try
        {
            for (int band = 0; band < bands.Count; band++)
            {
                var stored = buffer.AsSpan(band * TileCells, TileCells);
                var statistics = Encode(tileColumn, tileRow, bands[band], stored);
                _statisticsByBandAndTile[first + band][(tileRow * _tileColumns) + tileColumn] = statistics;
            }

            // One lock for all bands, since interleaved ones share a block that is otherwise written again and again.
            lock (_gate)
            {
                ObjectDisposedException.ThrowIf(_dataset.IsClosed, this);
                using var scope = GdalScope.Enter();
                for (int band = 0; band < bands.Count; band++)
                {
                    fixed (double* block = &buffer[band * TileCells])
                    {
                        // Writing whole blocks bypasses GDAL's cache, which would grow to a share of all memory.
                        int status = GdalApi.GDALWriteBlock(Band(first + band), tileColumn, tileRow, block);
                        ThrowIfFailed(scope, status != 0);
                    }
                }
            }
        }
        finally
        {
            ArrayPool<double>.Shared.Return(buffer);
        }
    }

    /// <summary>Stores the statistics and closes the file. Tiles that were never written are nodata.</summary>
    public void Complete()
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_dataset.IsClosed, this);
            using var scope = GdalScope.Enter().WithoutSidecars();

            // Merging in the tiles' own order gives the same bits whatever order they came in.
            if (!_isLossy)
            {
                for (int band = 0; band < BandCount; band++)
                {
                    var statistics = _statisticsByBandAndTile[band].Aggregate((total, tile) => total.Merge(tile));
                    statistics.StoreIn(Band(band), (long)_layout.Width * _layout.Height);
                }
            }

            _dataset.CloseInScope();
            ThrowIfFailed(scope, failed: false);
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _dataset.Dispose();
        }
    }

    private CellStatistics Encode(int tileColumn, int tileRow, double[] cells, Span<double> stored)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(cells.Length, TileCells);
        int width = Math.Min(TileSize, _layout.Width - (tileColumn * TileSize));
        int height = Math.Min(TileSize, _layout.Height - (tileRow * TileSize));
        return _type == CellType.Float32
            ? TileEncoder.Encode(cells, width, height, MemoryMarshal.Cast<double, float>(stored)[..TileCells])
            : TileEncoder.Encode(cells, width, height, stored);
    }

    public void Describe(IReadOnlyList<string> descriptions, IReadOnlyDictionary<string, string> metadata)
    {
        using var scope = GdalScope.Enter().WithoutSidecars();
        int status = _layout.Georeference(_dataset);
        foreach (var (key, value) in metadata)
        {
            status |= GdalApi.GDALSetMetadataItem(_dataset, key, value, null);
        }

        for (int band = 0; band < BandCount; band++)
        {
            GdalApi.GDALSetDescription(Band(band), descriptions[band]);
            status |= GdalApi.GDALSetRasterNoDataValue(Band(band), TileEncoder.NoData);
        }

        ThrowIfFailed(scope, status != 0);
    }

    private nint Band(int index) => GdalApi.GDALGetRasterBand(_dataset, index + 1);

    // One failure spoils the file, so every later call reports it too.
    private void ThrowIfFailed(GdalScope scope, bool failed)
    {
        if (failed || scope.Error is not null || _failure is not null)
        {
            _failure ??= scope.Reason;
            throw WriteFailure.Of(_path, _failure);
        }
    }
}
