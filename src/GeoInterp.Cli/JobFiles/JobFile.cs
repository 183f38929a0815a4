using System.Text;
using System.Text.RegularExpressions;
using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>The maps of a job file, each with its options read and checked.</summary>
internal static partial class JobFile
{
    public const string VersionKey = "format-version";
    public const int Version = 1;

    private const int LongestFile = 1 << 20;

    /// <summary>With links followed, so that every name of a job leads to one state and one lock.</summary>
    public static string FolderOf(string path) => Path.GetDirectoryName(StagedOutputs.Resolve(path))!;

    public static JobMap[] Read(string path, IReadOnlyList<string> only)
    {
        InputException.Unless(
            File.Exists(path),
            $"There is no job file '{path}'. Any command writes one with --save-job."
        );
        InputException.Unless(new FileInfo(path).Length < LongestFile, $"'{path}' is too large to be a job file.");
        try
        {
            return Parse(path, File.ReadAllText(path, new UTF8Encoding(false, throwOnInvalidBytes: true)), only);
        }
        catch (DecoderFallbackException)
        {
            throw new InputException(
                $"'{path}' is not UTF-8 text, as a job file must be. Any command writes one with --save-job."
            );
        }
    }

    /// <summary>The state that earlier runs left, as far as a job file that cannot be run still tells where.</summary>
    public static IEnumerable<StateFolder> StatesOf(string path)
    {
        List<string> roots = [Path.ChangeExtension(StagedOutputs.Resolve(path), ".state")];
        if (File.Exists(path) && new FileInfo(path).Length < LongestFile)
        {
            roots.AddRange(
                StateKey()
                    .Matches(File.ReadAllText(path))
                    .Select(match => Path.GetFullPath(match.Groups[1].Value, FolderOf(path)))
            );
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
        if (
            Array.Find(entries.Shared, entry => entry.Key == VersionKey) is { } version
            && !version.Values.SequenceEqual([$"{Version}"])
        )
        {
            throw entries.Fault(
                version.Line,
                $"this release reads {VersionKey} = {Version}. For a later one, upgrade GeoInterp."
            );
        }

        var all = entries.Maps.DefaultIfEmpty((Name: JobMap.Sole, Entries: [])).ToArray();
        var unknown = only.Except(all.Select(map => map.Name)).FirstOrDefault();
        InputException.Unless(
            unknown is null,
            $"'{path}' has no map '{unknown}'. It has {Text.List(all.Select(map => map.Name))}."
        );
        var shared = entries.Shared.Where(entry => entry.Key != VersionKey).ToArray();
        JobMap[] maps =
        [
            .. from map in all
            where only.Count == 0 || only.Contains(map.Name)
            select new JobMap(new(full, text, map.Name), entries, [.. shared, .. map.Entries]),
        ];

        // A default need not apply to every map, but one that applies to none is a slip.
        if (maps.Length == all.Length && Array.Find(shared, entry => !maps.Any(map => map.Uses(entry))) is { } idle)
        {
            throw maps[0].Refusal(idle);
        }

        var twin = maps.SelectMany(map => map.Destinations.Select(name => (name, map.Name)))
            .GroupBy(pair => pair.name, pair => pair.Name)
            .FirstOrDefault(group => group.Count() > 1);
        InputException.Unless(
            twin is null,
            $"In '{path}', the maps {Text.List(twin?.Take(2) ?? [])} would both write {twin?.Key}. Give each its own "
                + "output."
        );
        return maps;
    }
}
