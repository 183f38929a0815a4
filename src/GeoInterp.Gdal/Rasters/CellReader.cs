using System.Buffers;
using System.Runtime.CompilerServices;

namespace GeoInterp.Gdal;

internal readonly record struct CellWindow(int Left, int Top, int Width, int Height);

/// <summary>
/// Turns what a band stores into values. GDAL's mask follows only one of a mask, nodata and alpha, and ignores an alpha
/// band of most types, so each is applied here. <paramref name="alpha"/> is 0 for none. It needs a scope.
/// </summary>
internal readonly unsafe struct CellReader(nint band, nint alpha)
{
    private const int AllValid = 1;

    public bool TryRead(CellWindow window, Span<double> cells, int stride)
    {
        if (!TryFetch(band, window, cells, PixelType.Float64, stride))
        {
            return false;
        }

        Decode(window, cells, stride);
        bool hasMask = GdalApi.GDALGetMaskFlags(band) != AllValid;
        return (!hasMask || TryHide(GdalApi.GDALGetMaskBand(band), window, cells, stride))
            && (alpha == 0 || TryHide(alpha, window, cells, stride));
    }

    /// <summary>Copies a window as the given type, with nothing applied.</summary>
    public static bool TryFetch<T>(nint band, CellWindow window, Span<T> cells, PixelType type, int stride)
        where T : unmanaged
    {
        var (left, top, width, height) = window;
        fixed (T* to = cells[..(((height - 1) * stride) + width)])
        {
            int rowBytes = height > 1 ? stride * sizeof(T) : 0;
            int status = GdalApi.GDALRasterIO(band, 0, left, top, width, height, to, width, height, type, 0, rowBytes);
            return status == 0;
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static bool TryHide(nint mask, CellWindow window, Span<double> cells, int stride)
    {
        byte[] kept = ArrayPool<byte>.Shared.Rent(window.Width * window.Height);
        bool isRead = TryFetch<byte>(mask, window, kept, PixelType.Byte, window.Width);
        for (int row = 0; isRead && row < window.Height; row++)
        {
            var flags = kept.AsSpan(row * window.Width, window.Width);
            for (int i = flags.IndexOf((byte)0); (uint)i < flags.Length; i++)
            {
                if (flags[i] == 0)
                {
                    cells[(row * stride) + i] = double.NaN;
                }
            }
        }

        ArrayPool<byte>.Shared.Return(kept);
        return isRead;
    }

    [MethodImpl(Lanes.Hot)]
    private void Decode(CellWindow window, Span<double> cells, int stride)
    {
        var type = GdalApi.GDALGetRasterDataType(band);
        double scale = GdalApi.GDALGetRasterScale(band, 0);
        double offset = GdalApi.GDALGetRasterOffset(band, 0);
        double declared = GdalApi.GDALGetRasterNoDataValue(band, out int hasNoData);
        double asStored = type == PixelType.Float32 ? (float)declared : declared;
        double noData = hasNoData == 0 ? double.NaN : asStored;

        // Before 3.7, GDAL reads signed bytes as unsigned.
        bool isSigned =
            type == PixelType.Byte
            && NativeText.Read(GdalApi.GDALGetMetadataItem(band, "PIXELTYPE", "IMAGE_STRUCTURE")) == "SIGNEDBYTE";
        for (int row = 0; row < window.Height; row++)
        {
            foreach (ref double cell in cells.Slice(row * stride, window.Width))
            {
                double stored = isSigned && cell > sbyte.MaxValue ? cell - 256 : cell;
                cell = stored != noData && double.IsFinite(stored) ? (stored * scale) + offset : double.NaN;
            }
        }
    }
}
