namespace GeoInterp.Gdal;

/// <summary>Finds cut-off files in formats whose lost cells GDAL reads without an error. It needs a scope.</summary>
internal static class RasterIntegrity
{
    private const int PcRasterHeaderLength = 256;

    public static void Check(DatasetHandle dataset, string path, string shownAs) =>
        Check(dataset, path, shownAs, [path]);

    private static void Check(DatasetHandle dataset, string path, string shownAs, HashSet<string> seen)
    {
        switch (Drivers.NameOf(dataset))
        {
            case "ENVI" when EnviNumber(dataset, "file_compression") == 0:
                RequireLength(EnviNumber(dataset, "header_offset") + BytesOfCells(dataset));
                break;
            case "PCRaster":
                RequireLength(PcRasterHeaderLength + BytesOfCells(dataset));
                break;
            case "netCDF" when File.Exists(path):
                RequireLength(NetCdfHeader.PromisedLength(path));
                break;
            case Drivers.GeoPackage:
                FileIntegrity.CheckSqlite(path, shownAs);
                break;
            case "VRT":
                foreach (string file in NativeText.TakeList(GdalApi.GDALGetFileList(dataset)).Where(File.Exists))
                {
                    CheckSource(Path.GetFullPath(file), shownAs, seen);
                }

                break;
        }

        void RequireLength(long promised)
        {
            _ = VirtualFile.ReadStart(path, 0, out long length);
            FileIntegrity.RequireLength(path, length, promised, shownAs);
        }
    }

    private static void CheckSource(string path, string shownAs, HashSet<string> seen)
    {
        if (seen.Add(path))
        {
            string?[] drivers = ["ENVI", "PCRaster", "netCDF", Drivers.GeoPackage, "VRT", null];
            using var source = GdalApi.GDALOpenEx(path, OpenModes.Raster, drivers, null, 0);
            if (!source.IsInvalid)
            {
                Check(source, path, shownAs, seen);
            }
        }
    }

    private static long EnviNumber(DatasetHandle dataset, string key) =>
        long.TryParse(NativeText.Read(GdalApi.GDALGetMetadataItem(dataset, key, "ENVI")), out long number) ? number : 0;

    private static long BytesOfCells(DatasetHandle dataset) =>
        (long)GdalApi.GDALGetRasterXSize(dataset)
        * GdalApi.GDALGetRasterYSize(dataset)
        * Enumerable
            .Range(1, GdalApi.GDALGetRasterCount(dataset))
            .Select(band => GdalApi.GDALGetRasterDataType(GdalApi.GDALGetRasterBand(dataset, band)))
            .Sum(GdalApi.GDALGetDataTypeSizeBytes);
}
