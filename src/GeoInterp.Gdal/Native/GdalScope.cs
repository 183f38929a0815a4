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
    private readonly List<string?> _optionNamesAndOldValues = [];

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

    public static GdalScope WhileLoading() => new();

    public GdalScope With(string option, string value)
    {
        nint old = CplApi.CPLGetThreadLocalConfigOption(option, null);
        _optionNamesAndOldValues.Add(option);
        _optionNamesAndOldValues.Add(old == 0 ? null : NativeText.Read(old));
        CplApi.CPLSetThreadLocalConfigOption(option, value);
        return this;
    }

    /// <summary>Stops GDAL from putting what a format cannot hold into an .aux.xml file.</summary>
    public GdalScope WithoutSidecars() => With("GDAL_PAM_ENABLED", "NO");

    public void Dispose()
    {
        for (int i = _optionNamesAndOldValues.Count - 2; i >= 0; i -= 2)
        {
            CplApi.CPLSetThreadLocalConfigOption(_optionNamesAndOldValues[i]!, _optionNamesAndOldValues[i + 1]);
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
}
