using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

// Lets ReadyToRun compile the native call stubs ahead of time.
[assembly: DisableRuntimeMarshalling]

namespace GeoInterp.Gdal;

/// <summary>The native GDAL library, loaded once, when first needed.</summary>
internal static partial class GdalLibrary
{
    /// <summary>The name that imports use; the resolver maps it to the library that was found.</summary>
    public const string ImportName = "gdal";

    private const int OldestVersionNumber = 3_06_00_00;

    private static readonly Lazy<string> LoadedVersion = new(Load);

    /// <summary>The release, such as 3.6.2.</summary>
    public static string Version => LoadedVersion.Value;

    /// <summary>Starts loading in the background. A failure is reported at the first real use.</summary>
    public static void Preload()
    {
        // GDAL may bring OpenBLAS, whose threads would spin on the cores, and which nothing here calls.
        if (OperatingSystem.IsLinux())
        {
            _ = SetNativeVariable("OPENBLAS_NUM_THREADS", "1", overwrite: 0);
        }

        // While a library loads, a first call into the system waits for it. These are the ones that parsing makes.
        _ = (Stopwatch.GetTimestamp(), Environment.TickCount64, Environment.CurrentDirectory.GetHashCode());
        var loader = new Thread(LoadQuietly) { IsBackground = true, Name = "GDAL loader" };
        loader.Start();

        // Exiting runs GDAL's destructors, which must not meet a half-finished load.
        AppDomain.CurrentDomain.ProcessExit += (_, _) => loader.Join();
    }

    public static void Require() => _ = LoadedVersion.Value;

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetNativeVariable(string name, string value, int overwrite);

    private static void LoadQuietly()
    {
        try
        {
            Require();
        }
        catch (Exception)
        {
            // The Lazy keeps the exception and throws it again to whoever needs GDAL.
        }
    }

    private static string Load()
    {
        string? configured = Environment.GetEnvironmentVariable(GdalLocator.Variable);
        nint library = GdalLocator.Load(configured, GdalLocator.UsualPlaces());
        NativeLibrary.SetDllImportResolver(typeof(GdalLibrary).Assembly, (name, _, _) =>
            name == ImportName ? library : 0
        );

        string version = NativeText.Read(GdalApi.GDALVersionInfo("RELEASE_NAME"));
        string number = NativeText.Read(GdalApi.GDALVersionInfo("VERSION_NUM"));
        if (int.Parse(number, CultureInfo.InvariantCulture) < OldestVersionNumber)
        {
            throw new EnvironmentException($"GDAL {version} is too old. {GdalLocator.InstallAdvice}");
        }

        // A broken plug-in reports an error here, but only matters to a format that needs it.
        using var scope = GdalScope.WhileLoading();
        GdalApi.GDALAllRegister();
        RequireCrsDatabase();
        return version;
    }

    // Without this database GDAL goes on, but loses the codes of CRSs and blames the files.
    private static void RequireCrsDatabase()
    {
        using var scope = GdalScope.WhileLoading();
        using var reference = SpatialReferences.From("EPSG:4326");
        if (reference.IsInvalid)
        {
            throw new EnvironmentException(
                $"GDAL cannot read its database of coordinate systems: {scope.Reason} Activate the conda environment, "
                    + "use the OSGeo4W shell, or set PROJ_DATA to the folder of the proj.db that came with this GDAL."
            );
        }
    }
}
