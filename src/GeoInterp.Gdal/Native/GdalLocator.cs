using System.Runtime.InteropServices;

namespace GeoInterp.Gdal;

/// <summary>Finds GDAL's shared library and loads it.</summary>
internal static class GdalLocator
{
    public const string Variable = "GEOINTERP_GDAL";

    public const string InstallAdvice =
        "Install GDAL 3.6 or later (Debian and Ubuntu: apt-get install gdal-bin; Fedora: dnf install gdal; "
        + $"macOS: brew install gdal; Windows: OSGeo4W or conda), or set {Variable} to the path of its library.";

    // GDAL 3.6 has ABI number 32, and each minor release adds one.
    private const int OldestAbi = 32;
    private const int NewestAbi = 48;

    /// <summary>Loads the configured file or folder if there is one, or else the first candidate that loads.</summary>
    public static nint Load(string? configured, IEnumerable<string> candidates)
    {
        if (!string.IsNullOrEmpty(configured))
        {
            candidates = Directory.Exists(configured) ? LibrariesIn(configured) : [configured];
        }

        foreach (string candidate in candidates)
        {
            if (
                NativeLibrary.TryLoad(candidate, out nint library)
                && NativeLibrary.TryGetExport(library, nameof(GdalApi.GDALVersionInfo), out _)
            )
            {
                return library;
            }
        }

        bool isConfigured = !string.IsNullOrEmpty(configured);
        string cause = Path.Exists(configured) ? "holds no GDAL library that can be loaded" : "does not exist";
        string problem = isConfigured
            ? $"{Variable} is set to '{configured}', which {cause}."
            : "No GDAL library that can be loaded was found.";
        string fix = isConfigured ? $"Correct or unset it. {InstallAdvice}" : InstallAdvice;
        foreach (string path in candidates.Where(File.Exists))
        {
            if (Refusal(path) is { } refusal)
            {
                throw new EnvironmentException($"{problem} The system says: {refusal}. {Remedy(path, refusal) ?? fix}");
            }
        }

        throw new EnvironmentException($"{problem} {fix}");
    }

    /// <summary>Advice for a GDAL that needs its own libstdc++ or OpenSSL, as conda's does; otherwise null.</summary>
    public static string? Remedy(string path, string refusal) =>
        refusal.Contains("' not found (required by ", StringComparison.Ordinal)
            ? $"Start the program with LD_LIBRARY_PATH set to '{Path.GetDirectoryName(path)}'."
            : null;

    /// <summary>The paths and library names to try, in order. Install folders are searched only if need be.</summary>
    public static IEnumerable<string> UsualPlaces()
    {
        List<string> first = [.. LibrariesIn(AppContext.BaseDirectory)];
        if (OperatingSystem.IsLinux())
        {
            for (int abi = NewestAbi; abi >= OldestAbi; abi--)
            {
                first.Add($"libgdal.so.{abi}");
            }
        }

        return first.Append(FileName).Concat(InstallFolders().SelectMany(LibrariesIn));
    }

    private static string FileName =>
        OperatingSystem.IsWindows() ? "gdal.dll"
        : OperatingSystem.IsMacOS() ? "libgdal.dylib"
        : "libgdal.so";

    private static string[] InstallFolders()
    {
        string? conda = Environment.GetEnvironmentVariable("CONDA_PREFIX");
        if (OperatingSystem.IsWindows())
        {
            string osgeo = Environment.GetEnvironmentVariable("OSGEO4W_ROOT") ?? @"C:\OSGeo4W";
            string[] path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(';');
            return [.. path, conda is null ? "" : Path.Combine(conda, "Library", "bin"), Path.Combine(osgeo, "bin")];
        }

        string condaLibraries = conda is null ? "" : Path.Combine(conda, "lib");
        return [condaLibraries, "/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib"];
    }

    private static string[] LibrariesIn(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return [];
        }

        string pattern = OperatingSystem.IsWindows() ? "gdal*.dll" : "libgdal.*";
        string[] paths = Directory.GetFiles(Path.GetFullPath(folder), pattern, new EnumerationOptions());
        return [.. paths.OrderDescending(StringComparer.Ordinal)];
    }

    private static string? Refusal(string path)
    {
        try
        {
            NativeLibrary.Load(path);
            return null;
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            // The runtime puts general advice before the loader's own words.
            return error.Message.TrimEnd().Split('\n')[^1].TrimEnd('.');
        }
    }
}
