namespace GeoInterp.Gdal;

internal static class WriteFailure
{
    /// <summary>The error for a file that cannot be written. Its inner exception holds the reason alone.</summary>
    public static EnvironmentException Of(string path, string reason) =>
        new(
            $"Cannot write '{path}': {reason} Check that the folder exists, is writable and has enough free space.",
            new IOException(reason)
        );
}
