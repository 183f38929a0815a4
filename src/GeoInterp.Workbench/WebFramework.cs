using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace GeoInterp.Workbench;

/// <summary>
/// Finds ASP.NET Core beside the running .NET. A program that named it in its runtime configuration would pay for it
/// at every start, and not start without it.
/// </summary>
internal static class WebFramework
{
    public static void Load()
    {
        var runtime = new DirectoryInfo(RuntimeEnvironment.GetRuntimeDirectory());
        var versions = new DirectoryInfo(Path.Combine(runtime.FullName, "..", "..", "Microsoft.AspNetCore.App"));
        var folder = (versions.Exists ? versions.GetDirectories($"{Environment.Version.Major}.*") : []).MaxBy(one =>
            (one.Name == runtime.Name, Version.TryParse(one.Name, out var version) ? version : null)
        )
            ?? throw new EnvironmentException(
                $"explore needs the ASP.NET Core {Environment.Version.Major} runtime, which comes with the .NET SDK. "
                    + "Install it from https://dot.net."
            );
        AssemblyLoadContext.Default.Resolving += (context, name) =>
        {
            var path = Path.Combine(folder.FullName, $"{name.Name}.dll");
            return File.Exists(path) ? context.LoadFromAssemblyPath(path) : null;
        };
    }
}
