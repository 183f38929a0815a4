using System.Runtime.InteropServices;

namespace GeoInterp.Gdal;

/// <summary>GDAL's portability library: errors, options, memory and virtual files (cpl_*.h).</summary>
internal static unsafe partial class CplApi
{
    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void CPLPushErrorHandler(delegate* unmanaged<int, int, nint, void> handler);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void CPLPopErrorHandler();

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint CPLGetThreadLocalConfigOption(string key, string? fallback);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void CPLSetThreadLocalConfigOption(string key, string? value);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void CSLDestroy(nint list);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void VSIFree(nint memory);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial VirtualFileHandle VSIFOpenL(string path, string mode);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int VSIFSeekL(VirtualFileHandle file, long offset, int origin);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial long VSIFTellL(VirtualFileHandle file);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nuint VSIFReadL(void* buffer, nuint size, nuint count, VirtualFileHandle file);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int VSIFCloseL(nint file);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int VSIUnlink(string path);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int VSIRmdirRecursive(string path);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint VSIReadDir(string path);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint VSIReadDirRecursive(string path);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int CPLCopyFile(string destination, string source);
}
