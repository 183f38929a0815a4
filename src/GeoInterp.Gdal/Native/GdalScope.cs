using System.Runtime.InteropServices;

namespace GeoInterp.Gdal;

/// <summary>
/// Surrounds every use of GDAL: collects this thread's errors instead of letting GDAL print them, and undoes the
/// thread's configuration options at the end. Other users of GDAL in the process are not affected.
/// </summary>
internal sealed unsafe class GdalScope : IDisposable
{
    private const int WarningClass = 2;
    private const int MostWarningsKept = 100;

    [ThreadStatic]
    private static GdalScope? _current;

    private readonly GdalScope? _outer = _current;
    private readonly List<string> _warnings = [];
    private readonly List<SavedOption> _savedOptions = [];

    private GdalScope()
    {
        CplApi.CPLPushErrorHandler(&Collect);
        _current = this;
    }

    /// <summary>The first error, which is usually the cause of any others.</summary>
    public string? Error { get; private set; }

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>What GDAL said about a failed call, as a sentence.</summary>
    public string Reason => AsSentence(Error ?? (_warnings.Count > 0 ? _warnings[0] : "GDAL gave no reason"));

    public static GdalScope Enter()
    {
        // The outer scope may be the one that is loading it.
        if (_current is null)
        {
            GdalLibrary.Require();
        }

        return new GdalScope();
    }

    /// <summary>A scope for the code that loads GDAL, which cannot wait for the load to end.</summary>
    public static GdalScope WhileLoading() => new();

    /// <summary>Sets a configuration option for this thread until the scope ends.</summary>
    public GdalScope With(string option, string value)
    {
        nint old = CplApi.CPLGetThreadLocalConfigOption(option, null);
        _savedOptions.Insert(0, new SavedOption(option, old == 0 ? null : NativeText.Read(old)));
        CplApi.CPLSetThreadLocalConfigOption(option, value);
        return this;
    }

    /// <summary>Stops GDAL from putting what a format cannot hold into an .aux.xml file.</summary>
    public GdalScope WithoutSidecars() => With("GDAL_PAM_ENABLED", "NO");

    /// <summary>Throws if a call that writes to the path failed, or if GDAL has reported an error.</summary>
    public void RequireWritten(string path, bool succeeded = true)
    {
        if (!succeeded || Error is not null)
        {
            throw WriteFailure.Of(path, Reason);
        }
    }

    public void Dispose()
    {
        foreach (var option in _savedOptions)
        {
            CplApi.CPLSetThreadLocalConfigOption(option.Name, option.Value);
        }

        CplApi.CPLPopErrorHandler();
        _current = _outer;
    }

    private static string AsSentence(string message) =>
        string.Join(' ', message.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).TrimEnd('.') + ".";

    [UnmanagedCallersOnly]
    private static void Collect(int errorClass, int number, nint message)
    {
        if (_current is not { } scope)
        {
            return;
        }

        if (errorClass > WarningClass)
        {
            scope.Error ??= NativeText.Read(message);
        }
        else if (errorClass == WarningClass && scope._warnings.Count < MostWarningsKept)
        {
            scope._warnings.Add(NativeText.Read(message));
        }
    }

    private sealed record SavedOption(string Name, string? Value);
}
