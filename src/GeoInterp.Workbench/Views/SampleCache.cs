using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Workbench;

/// <summary>
/// The samples that were read last, with their searches, so that a slider repeats neither. Thread-safe.
/// </summary>
internal sealed class SampleCache
{
    private readonly Lock _reading = new();
    private (string[] Options, LoadedSamples Samples)? _kept;

    /// <summary>With <paramref name="isFresh"/>, it reads them again.</summary>
    public LoadedSamples Get(string[] options, Func<LoadedSamples> read, bool isFresh = false)
    {
        using var scope = _reading.EnterScope();
        if (isFresh || _kept?.Options.SequenceEqual(options) != true)
        {
            var loaded = read();
            _kept = (options, loaded with { Samples = loaded.Samples.Remembering(new()) });
        }

        return _kept.Value.Samples;
    }
}
