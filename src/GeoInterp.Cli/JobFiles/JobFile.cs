using System.Text;
using System.Text.RegularExpressions;
using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>The maps of a job file, each with its options read and checked.</summary>
internal static partial class JobFile
{
    private const int LongestFile = 1 << 20;
    private const string HowToWrite = "Any command writes one with --save-job.";

    public static JobMap[] Read(string path, IReadOnlyList<string> only)
    {
        InputException.Unless(File.Exists(path), $"There is no job file '{path}'. {HowToWrite}");
        InputException.Unless(new FileInfo(path).Length < LongestFile, $"'{path}' is too large to be a job file.");
        try
        {
            return Parse(path, File.ReadAllText(path, new UTF8Encoding(false, throwOnInvalidBytes: true)), only);
        }
        catch (DecoderFallbackException)
        {
            throw new InputException($"'{path}' is not UTF-8 text, as a job file must be. {HowToWrite}");
        }
    }

    /// <summary>The state that earlier runs left, as far as a job file that cannot be run still tells where.</summary>
    public static IEnumerable<StateFolder> StatesOf(string path)
    {
        List<string> roots = [Path.ChangeExtension(StagedOutputs.Resolve(path), ".state")];
        if (File.Exists(path) && new FileInfo(path).Length < LongestFile)
        {
            var named = StateKey().Matches(File.ReadAllText(path)).Select(match => match.Groups[1].Value);
            roots.AddRange(named.Select(root => Path.GetFullPath(root, JobWriter.FolderOf(path))));
        }

        return roots
            .Distinct()
            .Where(Directory.Exists)
            .SelectMany(Directory.GetDirectories)
            .Select(folder => new StateFolder(folder))
            .Where(state => File.Exists(state.LastRun));
    }

    public static JobMap Restore(JobSource source) => Parse(source.Path, source.Text, [source.Map])[0];

    [GeneratedRegex("""^\s*state\s*=\s*["']([^"'\0]+)["']""", RegexOptions.Multiline)]
    private static partial Regex StateKey();

    private static JobMap[] Parse(string path, string text, IReadOnlyList<string> only)
    {
        var full = StagedOutputs.Resolve(path);
        var entries = new TomlEntries(path, text);
        var version = Array.Find(entries.Shared, entry => entry.Key == JobWriter.VersionKey);
        if (version is not null && !version.Values.SequenceEqual([$"{JobWriter.Version}"]))
        {
            throw entries.Fault(
                version.Line,
                $"this release reads {JobWriter.VersionKey} = {JobWriter.Version}. For a later one, upgrade GeoInterp."
            );
        }

        var all = entries.Maps.DefaultIfEmpty((Name: JobMap.Sole, Entries: [])).ToArray();
        var unknown = only.Except(all.Select(map => map.Name)).FirstOrDefault();
        InputException.Unless(
            unknown is null,
            $"'{path}' has no map '{unknown}'. It has {Text.List(all.Select(map => map.Name))}."
        );
        var shared = entries.Shared.Where(entry => entry.Key != JobWriter.VersionKey).ToArray();
        var maps = all.Where(map => only.Count == 0 || only.Contains(map.Name))
            .Select(map => new JobMap(new(full, text, map.Name), entries, [.. shared, .. map.Entries]))
            .ToArray();

        // A default need not apply to every map, but one that applies to none is a slip.
        if (maps.Length == all.Length && Array.Find(shared, entry => !maps.Any(map => map.Uses(entry))) is { } unused)
        {
            throw maps[0].Refusal(unused);
        }

        var clash = maps.SelectMany(map => map.Destinations.Select(name => (name, map.Name)))
            .GroupBy(pair => pair.name, pair => pair.Name)
            .FirstOrDefault(group => group.Count() > 1);
        InputException.Unless(
            clash is null,
            $"In '{path}', the maps {Text.List(clash?.Take(2) ?? [])} would both write {clash?.Key}. Give each its own "
                + "output."
        );
        return maps;
    }
}
