using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>How rasters are stored.</summary>
internal sealed record RasterStorage
{
    /// <summary>The type of the cells. By default float32, unless that would lose the data.</summary>
    public CellType? Type { get; init; }

    public bool CloudOptimised { get; init; }

    public IReadOnlyList<string> CreationOptions { get; init; } = [];

    public bool IsByPixel => CreationOptions.Contains("INTERLEAVE=PIXEL", StringComparer.OrdinalIgnoreCase);
}

/// <summary>
/// A claimed raster. Tiles stream to a GeoTIFF, which is converted at the end if another format is wanted.
/// </summary>
internal sealed class RasterOutput(string stagedPath, RasterFormat format, RasterStorage storage) : IDisposable
{
    private GeoTiffWriter? _writer;
    private PackedTiff? _packed;

    /// <summary>The axis along the bands, for a format that can hold one.</summary>
    public CubeAxis? Cube { get; set; }

    private GeoTiffWriter Writer => _writer ?? throw new InvalidOperationException("The raster is not open.");

    private PackedTiff Packed => _packed ?? throw new InvalidOperationException("The raster takes no packed tiles.");

    private bool IsDirect => format == RasterFormat.GeoTiff;

    private string TiledPath => IsDirect ? stagedPath : stagedPath + ".tiles";

    /// <summary>The creation options of the GeoTIFF that takes the tiles.</summary>
    public static IReadOnlyList<string> TileOptions(RasterFormat format, RasterStorage storage) =>
        format == RasterFormat.GeoTiff ? storage.CreationOptions : [];

    /// <summary>Finds out before the work whether the format can hold the result.</summary>
    public void Check(RasterLayout layout, CellType type, int bands = 1)
    {
        if (!IsDirect)
        {
            RasterConverter.Check(format, layout, type, storage.CreationOptions, bands);
        }
    }

    /// <summary>Creates the file, with a band for each description.</summary>
    public void Open(
        RasterLayout layout,
        CellType type,
        IReadOnlyList<string> descriptions,
        IReadOnlyDictionary<string, string> metadata,
        bool isPacked = false
    ) =>
        _writer = GeoTiffWriter.Create(
            TiledPath,
            layout,
            type,
            descriptions,
            metadata,
            TileOptions(format, storage),
            isPacked
        );

    /// <summary>Names the values 1 to N of an open raster.</summary>
    public void NameCategories(IReadOnlyList<string> names) => Writer.NameCategories(names);

    public void WriteTile(int column, int row, IReadOnlyList<double[]> bands) => Writer.WriteTile(column, row, bands);

    public void WriteBand(int band, int column, int row, double[] cells) => Writer.WriteBands(column, row, band, cells);

    /// <summary>Ends the describing of a raster that was opened for packed tiles.</summary>
    public void TakePacked(CellStatistics[] statistics)
    {
        Writer.CompleteEmpty(statistics);
        _packed = new PackedTiff(TiledPath);
    }

    public void Reserve(int tile, int[] lengths) => Packed.Reserve(tile, lengths);

    public void WritePacked(int tile, ReadOnlyMemory<byte> blocks) =>
        Renames.Attempt(Path.GetFileName(stagedPath), () => Packed.Write(tile, blocks.Span));

    public void Complete()
    {
        if (_packed is null)
        {
            Writer.Complete();
        }
        else
        {
            _packed.Complete();
        }

        if (!IsDirect)
        {
            RasterConverter.Convert(TiledPath, stagedPath, format, storage.CreationOptions, Cube);
            File.Delete(TiledPath);
        }
    }

    public void Dispose()
    {
        _writer?.Dispose();
        _packed?.Dispose();
    }
}
