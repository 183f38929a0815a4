using System.Runtime.InteropServices;

namespace GeoInterp.Gdal;

/// <summary>The cells of a band, and their contours (gdal.h, gdal_alg.h).</summary>
internal static unsafe partial class BandApi
{
    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int GDALRasterIO(
        nint band,
        int write,
        int left,
        int top,
        int width,
        int height,
        void* cells,
        int bufferWidth,
        int bufferHeight,
        PixelType type,
        int cellSpacing,
        int rowSpacing
    );

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int GDALFlushRasterCache(nint band);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint GDALGetMaskBand(nint band);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int GDALGetMaskFlags(nint band);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int GDALGetRasterColorInterpretation(nint band);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int GDALGetDataTypeSizeBytes(PixelType type);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial double GDALGetRasterNoDataValue(nint band, out int isSet);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial double GDALGetRasterScale(nint band, nint isSet);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial double GDALGetRasterOffset(nint band, nint isSet);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GDALAddBand(DatasetHandle dataset, PixelType type, string?[] options);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GDALContourGenerateEx(
        nint band,
        nint layer,
        string?[] options,
        delegate* unmanaged<double, nint, nint, int> progress,
        nint state
    );
}
