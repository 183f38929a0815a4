namespace GeoInterp.Gdal;

/// <summary>The names of a band's values 1 to N, as metadata. GDAL's own category names would need a sidecar.</summary>
internal static class CategoryNames
{
    public static string Key(int index) => $"CATEGORY_{index + 1}";

    /// <summary>Stores the names in a band's metadata, and returns zero on success.</summary>
    public static int Store(nint band, IReadOnlyList<string> names) =>
        names.Select((name, index) => GdalApi.GDALSetMetadataItem(band, Key(index), name, null)).Sum();

    public static string[] Of(nint band) =>
        [
            .. Enumerable
                .Range(0, int.MaxValue)
                .Select(index => GdalApi.GDALGetMetadataItem(band, Key(index), null))
                .TakeWhile(name => name != 0)
                .Select(NativeText.Read),
        ];
}
