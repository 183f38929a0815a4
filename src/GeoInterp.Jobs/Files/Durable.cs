using System.Runtime.InteropServices;

namespace GeoInterp.Jobs;

/// <summary>Writes that survive a crash of the process or the machine.</summary>
internal static partial class Durable
{
    private const string DraftEnding = ".new";

    /// <summary>Replaces a file in one step.</summary>
    public static void Write(string path, ReadOnlySpan<byte> content)
    {
        Draft(path, content);
        Adopt(path);
    }

    /// <summary>The half of <see cref="Write"/> that needs room on the disk. It leaves the file as it is.</summary>
    public static void Draft(string path, ReadOnlySpan<byte> content, string? modeOf = null)
    {
        using var file = File.OpenHandle(path + DraftEnding, FileMode.Create, FileAccess.Write);
        if (modeOf is not null && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(file, File.GetUnixFileMode(modeOf) | UnixFileMode.UserWrite);
        }

        RandomAccess.Write(file, content, 0);
        RandomAccess.FlushToDisk(file);
    }

    /// <summary>Replaces a file with its draft.</summary>
    public static void Adopt(string path)
    {
        File.Move(path + DraftEnding, path, overwrite: true);
        FlushFolder(Path.GetDirectoryName(path) ?? path);
    }

    public static void Flush(string path)
    {
        using var file = File.OpenHandle(path, access: FileAccess.Write, share: FileShare.ReadWrite);
        RandomAccess.FlushToDisk(file);
    }

    /// <summary>Puts a folder's renames on disk. .NET cannot open a folder, and Windows needs no flush.</summary>
    public static void FlushFolder(string path)
    {
        var folder = OperatingSystem.IsWindows() ? -1 : Open(path, 0);
        if (folder >= 0)
        {
            _ = Sync(folder);
            _ = Close(folder);
        }
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "fsync")]
    private static partial int Sync(int descriptor);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int descriptor);
}
