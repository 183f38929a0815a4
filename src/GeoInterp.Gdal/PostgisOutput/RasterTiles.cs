using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoInterp.Gdal;

/// <summary>
/// One of our GeoTIFFs as tiles in the well-known binary of PostGIS rasters, numbered by rows from the top left.
/// Those on the right and bottom edges are cut to the grid. One thread at a time.
/// </summary>
internal sealed class RasterTiles : IDisposable
{
    /// <summary>
    /// The nodata value. ST_Polygon and ST_DumpAsPolygons take NaN and the lowest float for data. This power of two is
    /// exact both as a float and in the 15 digits that PostGIS keeps when it writes a number as text.
    /// </summary>
    public const double NoData = -(1L << 47);

    private const int Size = GeoTiffWriter.TileSize;
    private const int HeaderBytes = 61;
    private const byte Float32Code = 10;
    private const byte Float64Code = 11;
    private const byte HasNoData = 0x40;

    private readonly string _path;
    private readonly DatasetHandle _dataset;
    private readonly nint[] _bands;
    private readonly PixelType _type;
    private readonly byte[] _buffer;

    public RasterTiles(string path)
    {
        using var scope = GdalScope.Enter();
        _path = path;
        Layout = RasterLayout.Read(path);
        _dataset = GdalApi.GDALOpenEx(LocalFile.Require(path), OpenModes.Raster, [Drivers.GeoTiff, null], null, 0);
        int bands = _dataset.IsInvalid ? 0 : GdalApi.GDALGetRasterCount(_dataset);
        _bands = [.. Enumerable.Range(1, bands).Select(number => GdalApi.GDALGetRasterBand(_dataset, number))];
        _type = bands == 0 ? PixelType.None : GdalApi.GDALGetRasterDataType(_bands[0]);
        if (_type is not (PixelType.Float32 or PixelType.Float64))
        {
            _dataset.Dispose();
            throw new InputException($"Cannot publish '{path}': it is not a GeoTIFF of float32 or float64 cells.");
        }

        Descriptions = [.. _bands.Select(band => NativeText.Read(GdalApi.GDALGetDescription(band)))];
        _buffer = new byte[HeaderBytes + (bands * (1 + (CellBytes * (1 + (Size * Size)))))];
    }

    public RasterLayout Layout { get; }

    /// <summary>The description of each band.</summary>
    public IReadOnlyList<string> Descriptions { get; }

    public int Count => checked(Columns * (((Layout.Height - 1) / Size) + 1));

    public string PixelTypeName => IsSingle ? "32BF" : "64BF";

    private bool IsSingle => _type == PixelType.Float32;

    private int CellBytes => IsSingle ? sizeof(float) : sizeof(double);

    private int Columns => ((Layout.Width - 1) / Size) + 1;

    public CellWindow Window(int tile)
    {
        int left = tile % Columns * Size;
        int top = tile / Columns * Size;
        return new(left, top, Math.Min(Size, Layout.Width - left), Math.Min(Size, Layout.Height - top));
    }

    /// <summary>The tile's place, with no bands.</summary>
    public byte[] Outline(int tile, int srid) => Header(Window(tile), srid, bands: 0);

    /// <summary>The tile with all its bands, valid until the next is read.</summary>
    public ReadOnlySpan<byte> Read(int tile, int srid)
    {
        var window = Window(tile);
        Header(window, srid, _bands.Length).CopyTo(_buffer, 0);
        int end = HeaderBytes;
        foreach (nint band in _bands)
        {
            _buffer[end++] = (byte)(HasNoData | (IsSingle ? Float32Code : Float64Code));
            var bytes = _buffer.AsSpan(end, CellBytes * (1 + (window.Width * window.Height)));
            end += bytes.Length;
            if (IsSingle)
            {
                ReadBand(band, window, (float)NoData, MemoryMarshal.Cast<byte, float>(bytes));
            }
            else
            {
                ReadBand(band, window, NoData, MemoryMarshal.Cast<byte, double>(bytes));
            }
        }

        // GDAL would keep what it has read until a twentieth of the memory is full.
        if (window.Left + window.Width == Layout.Width)
        {
            using var scope = GdalScope.Enter();
            Array.ForEach(_bands, band => _ = GdalApi.GDALFlushRasterCache(band));
        }

        return _buffer.AsSpan(0, end);
    }

    public void Dispose() => _dataset.Dispose();

    private byte[] Header(CellWindow window, int srid, int bands)
    {
        const byte LittleEndian = 1;
        const ushort Version = 0;
        const double Skew = 0;
        byte[] header = new byte[HeaderBytes];
        using var writer = new BinaryWriter(new MemoryStream(header));
        writer.Write(LittleEndian);
        writer.Write(Version);
        writer.Write(checked((ushort)bands));
        writer.Write(Layout.CellWidth);
        writer.Write(-Layout.CellHeight);
        writer.Write(Layout.Left + (window.Left * Layout.CellWidth));
        writer.Write(Layout.Top - (window.Top * Layout.CellHeight));
        writer.Write(Skew);
        writer.Write(Skew);
        writer.Write(srid);
        writer.Write((ushort)window.Width);
        writer.Write((ushort)window.Height);
        return header;
    }

    // A band is its nodata value followed by its cells.
    [MethodImpl(Lanes.Hot)]
    private void ReadBand<T>(nint band, CellWindow window, T noData, Span<T> values)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        using var scope = GdalScope.Enter();
        values[0] = noData;
        if (!CellReader.TryFetch(band, window, values[1..], _type, window.Width))
        {
            throw new EnvironmentException($"Cannot read the cells of '{_path}' to publish them: {scope.Reason}");
        }

        foreach (ref T cell in values[1..])
        {
            if (T.IsNaN(cell))
            {
                cell = noData;
            }
            else if (cell == noData)
            {
                throw new InputException(
                    $"A cell's value is {(long)NoData}, which marks nodata in PostGIS. Give the values in another unit."
                );
            }
        }
    }
}
