namespace GeoInterp.Gdal;

/// <summary>Files as GDAL names them: on disk, inside an archive or in memory.</summary>
internal static class VirtualFile
{
    private const int FromStart = 0;
    private const int FromEnd = 2;
    private const int BlockLength = 1 << 16;

    private static int _memoryPaths;

    /// <summary>A name in GDAL's memory file system that nothing else uses.</summary>
    public static string NewMemoryPath() => $"/vsimem/geointerp-{Interlocked.Increment(ref _memoryPaths)}";

    /// <summary>Reads the first bytes of a file, up to a count. Gives none if the file cannot be opened.</summary>
    public static byte[] ReadStart(string path, int count, out long fileLength)
    {
        fileLength = 0;
        using var file = CplApi.VSIFOpenL(path, "rb");
        if (file.IsInvalid || CplApi.VSIFSeekL(file, 0, FromEnd) != 0)
        {
            return [];
        }

        fileLength = CplApi.VSIFTellL(file);
        return CplApi.VSIFSeekL(file, 0, FromStart) == 0 ? Read(file, (int)Math.Min(count, fileLength)) : [];
    }

    public static IEnumerable<byte[]> ReadBlocks(string path, long offset)
    {
        using var file = CplApi.VSIFOpenL(path, "rb");
        if (file.IsInvalid || CplApi.VSIFSeekL(file, offset, FromStart) != 0)
        {
            yield break;
        }

        while (Read(file, BlockLength) is { Length: > 0 } block)
        {
            yield return block;
        }
    }

    private static unsafe byte[] Read(VirtualFileHandle file, int count)
    {
        byte[] bytes = new byte[count];
        fixed (byte* buffer = bytes)
        {
            int read = (int)CplApi.VSIFReadL(buffer, 1, (nuint)count, file);
            return read == count ? bytes : bytes[..read];
        }
    }
}
