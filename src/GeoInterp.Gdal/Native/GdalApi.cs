using System.Runtime.InteropServices;

namespace GeoInterp.Gdal;

/// <summary>Drivers, datasets and bands (gdal.h, gdal_alg.h). A status is zero on success.</summary>
internal static unsafe partial class GdalApi
{
    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALVersionInfo(string request);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void GDALAllRegister();

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetDriverByName(string name);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALIdentifyDriverEx(string path, OpenModes modes, nint drivers, nint siblings);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint GDALGetDatasetDriver(DatasetHandle dataset);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint GDALGetDriverShortName(nint driver);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GDALValidateCreationOptions(nint driver, string?[]? options);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial DatasetHandle GDALOpenEx(
        string path,
        OpenModes modes,
        string?[]? drivers,
        string?[]? options,
        nint siblings
    );

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial DatasetHandle GDALCreate(
        nint driver,
        string path,
        int width,
        int height,
        int bands,
        PixelType type,
        string?[]? options
    );

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial DatasetHandle GDALCreateCopy(
        nint driver,
        string path,
        DatasetHandle source,
        int strict,
        string?[]? options,
        nint progress,
        nint state
    );

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void GDALClose(nint dataset);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint GDALGetFileList(DatasetHandle dataset);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int GDALGetRasterXSize(DatasetHandle dataset);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int GDALGetRasterYSize(DatasetHandle dataset);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int GDALGetRasterCount(DatasetHandle dataset);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int GDALGetGeoTransform(DatasetHandle dataset, [Out] double[] coefficients);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int GDALSetGeoTransform(DatasetHandle dataset, double[] coefficients);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint GDALGetSpatialRef(DatasetHandle dataset);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int GDALSetSpatialRef(DatasetHandle dataset, SpatialReferenceHandle reference);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetMetadata(DatasetHandle dataset, string? domain);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GDALSetMetadata(DatasetHandle dataset, nint items, string? domain);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GDALSetMetadataItem(DatasetHandle dataset, string key, string? value, string? domain);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GDALSetMetadataItem(nint band, string key, string? value, string? domain);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetMetadataItem(nint band, string key, string? domain);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetMetadataItem(DatasetHandle dataset, string key, string? domain);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint GDALGetDescription(nint band);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void GDALSetDescription(nint band, string description);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint GDALGetRasterBand(DatasetHandle dataset, int number);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial PixelType GDALGetRasterDataType(nint band);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int GDALSetRasterNoDataValue(nint band, double value);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int GDALWriteBlock(nint band, int column, int row, void* cells);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int GDALDatasetGetLayerCount(DatasetHandle dataset);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint GDALDatasetGetLayer(DatasetHandle dataset, int index);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALDatasetGetLayerByName(DatasetHandle dataset, string name);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALDatasetExecuteSQL(
        DatasetHandle dataset,
        string statement,
        nint area,
        string? dialect
    );

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void GDALDatasetReleaseResultSet(DatasetHandle dataset, nint layer);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALDatasetCreateLayer(
        DatasetHandle dataset,
        string name,
        SpatialReferenceHandle reference,
        uint geometryType,
        string?[]? options
    );

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int GDALDatasetStartTransaction(DatasetHandle dataset, int force);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int GDALDatasetCommitTransaction(DatasetHandle dataset);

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
