namespace GeoInterp.Gdal;

/// <summary>The files beside a dataset that describe it.</summary>
internal static class Sidecars
{
    /// <summary>Those to delete when a file is replaced, as they would be taken to describe the new one.</summary>
    public static string[] Of(string path)
    {
        string[] replacing = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".shp" => [".prj", ".cpg", ".qix", ".sbn", ".sbx"],
            ".asc" => [".prj"],
            _ => [],
        };
        string[] appended = [".aux.xml", ".ovr", ".msk", "-wal", "-shm"];
        return [.. appended.Select(end => path + end), .. replacing.Select(end => Path.ChangeExtension(path, end))];
    }
}
