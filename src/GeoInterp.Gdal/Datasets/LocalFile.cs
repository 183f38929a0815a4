namespace GeoInterp.Gdal;

internal static class LocalFile
{
    /// <summary>The full path of a readable file or folder, which GDAL cannot take for a URL or for data.</summary>
    public static string Require(string path)
    {
        if (!Path.Exists(path))
        {
            throw new InputException($"'{PostgisConnection.Redact(path)}' does not exist. Check the path.");
        }

        try
        {
            if (File.Exists(path))
            {
                File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete).Dispose();
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new EnvironmentException($"Cannot read '{path}': {failure.Message} Check its permissions.", failure);
        }

        return Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
    }
}
