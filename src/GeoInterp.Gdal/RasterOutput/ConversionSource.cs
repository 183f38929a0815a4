using System.Globalization;
using System.Security;

namespace GeoInterp.Gdal;

/// <summary>A view of a finished GeoTIFF with the nodata value and metadata that another format wants.</summary>
internal static class ConversionSource
{
    private const double UsualNoData = -9999;

    private static readonly string[] Statistics = ["MINIMUM", "MAXIMUM", "MEAN", "STDDEV", "VALID_PERCENT"];

    public static DatasetHandle Open(
        string path,
        DatasetHandle geoTiff,
        RasterLayout layout,
        RasterFormat format,
        CubeAxis? cube
    )
    {
        int[] numbers = [.. Enumerable.Range(1, GdalApi.GDALGetRasterCount(geoTiff))];
        var bands = numbers.Select(number => BandXml(path, GdalApi.GDALGetRasterBand(geoTiff, number), number, format));
        string xml = $"""
            <VRTDataset rasterXSize="{layout.Width}" rasterYSize="{layout.Height}">{string.Concat(bands)}</VRTDataset>
            """;
        var view = GdalApi.GDALOpenEx(xml, OpenModes.Raster, ["VRT", null], null, 0);
        if (view.IsInvalid)
        {
            return view;
        }

        _ = layout.Georeference(view);
        _ = GdalApi.GDALSetMetadata(view, GdalApi.GDALGetMetadata(geoTiff, null), null);
        foreach (int number in numbers)
        {
            Describe(view, number, GdalApi.GDALGetRasterBand(geoTiff, number), format, cube is null);
        }

        cube?.Describe(view);
        return view;
    }

    private static string BandXml(string path, nint band, int number, RasterFormat format) =>
        $"""
            <VRTRasterBand band="{number}" dataType="{GdalApi.GDALGetRasterDataType(band)}">
              <NoDataValue>{(format.NeedsNumericNoData ? NumberOutsideRange(band, format) : "nan")}</NoDataValue>
              <ComplexSource>
                <SourceFilename>{SecurityElement.Escape(path)}</SourceFilename>
                <SourceBand>{number}</SourceBand>
                <NODATA>nan</NODATA>
              </ComplexSource>
            </VRTRasterBand>
            """;

    private static void Describe(DatasetHandle view, int number, nint band, RasterFormat format, bool isFlat)
    {
        nint viewBand = GdalApi.GDALGetRasterBand(view, number);
        string description = NativeText.Read(GdalApi.GDALGetDescription(band));
        GdalApi.GDALSetDescription(viewBand, description);

        // A cube would give the first band's statistics to all.
        var keys = (isFlat ? Statistics : []).Select(name => $"STATISTICS_{name}");
        foreach (string key in keys.Where(key => Item(band, key).Length > 0))
        {
            _ = GdalApi.GDALSetMetadataItem(viewBand, key, Item(band, key), null);
        }

        string[] categories = CategoryNames.Of(band);
        _ = CategoryNames.Store(viewBand, categories);

        // GDAL 3.6 keeps no metadata for a GeoPackage's band.
        if (format == RasterFormat.GeoPackage)
        {
            for (int i = 0; i < categories.Length; i++)
            {
                _ = GdalApi.GDALSetMetadataItem(view, CategoryNames.Key(i), categories[i], null);
            }
        }

        if (format == RasterFormat.NetCdf)
        {
            _ = GdalApi.GDALSetMetadataItem(viewBand, "long_name", description, null);
        }
    }

    private static string Item(nint band, string key) => NativeText.Read(GdalApi.GDALGetMetadataItem(band, key, null));

    // Readers compare with nodata loosely, so it keeps clear of the values and not just apart from them.
    private static string NumberOutsideRange(nint band, RasterFormat format)
    {
        bool known = double.TryParse(Item(band, "STATISTICS_MINIMUM"), CultureInfo.InvariantCulture, out double least);
        if (known && least < float.MinValue / 2)
        {
            throw new InputException(
                $"The values reach so low that {format.Name} has no number left for nodata. Write a .tif file."
            );
        }

        return (known && least > UsualNoData + 1 ? UsualNoData : float.MinValue).ToString(CultureInfo.InvariantCulture);
    }
}
