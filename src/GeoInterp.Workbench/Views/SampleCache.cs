using GeoInterp.Jobs;

namespace GeoInterp.Workbench;

/// <summary>Keeps the samples that were read last, and their searches, for the next request. Thread-safe.</summary>
internal sealed class SampleCache
{
    private readonly Lock _reading = new();
    private (string[] Options, LoadedSamples Samples)? _kept;

    /// <summary>Gives the kept samples. It reads them if the options changed, or fresh ones are asked for.</summary>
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
