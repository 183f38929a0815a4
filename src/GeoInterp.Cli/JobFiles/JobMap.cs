using System.Text.RegularExpressions;
using GeoInterp.Gdal;
using GeoInterp.Jobs;
using static GeoInterp.Cli.OptionTable;
using static GeoInterp.Cli.OptionTraits;

namespace GeoInterp.Cli;

/// <summary>One map of a job file: a command and its options, with variables filled in and paths made full.</summary>
internal sealed partial class JobMap
{
    /// <summary>The name of the map of a file that has no [maps.NAME].</summary>
    public const string Sole = "main";

    private static readonly DataCommand[] Commands = [.. Subcommand.OnData.OfType<DataCommand>()];
    private static readonly string[] AllKeys = [.. Commands.SelectMany(KeysOf).Select(option => option.Key).Distinct()];

    private readonly TomlEntries _file;
    private readonly Dictionary<string, Entry> _entries = [];
    private readonly Option[] _keys;
    private readonly GridRequest? _rasters;

    /// <summary>Reads and checks a map. Of <paramref name="entries"/> with one key, the last holds.</summary>
    public JobMap(JobSource source, TomlEntries file, Entry[] entries)
    {
        Source = source;
        _file = file;
        Array.ForEach(entries, entry => _entries[KeyOf(entry)] = entry);
        if (_entries.Values.FirstOrDefault(entry => !AllKeys.Contains(KeyOf(entry))) is { } unknown)
        {
            throw Refusal(unknown);
        }

        var name = Required(CommandKey, "\"grid\"");
        Command = Array.Find(Commands, command => command.Name == name)
            ?? throw file.Fault(
                _entries[CommandKey.Key].Line,
                $"command takes {Text.List(Commands.Select(command => command.Name), "or")}, not '{name}'."
            );
        _keys = KeysOf(Command);
        var written = new Dictionary<string, string[]>();
        var resolved = new Dictionary<string, string[]>();
        foreach (var option in _keys)
        {
            if (ValuesOf(option) is { } values)
            {
                written[option.Name] = values;
                resolved[option.Name] = Array.ConvertAll(values, value => Resolve(option, value));
            }
        }

        var lacksInput = Command.MayLackInput && !_entries.ContainsKey(InputKey.Key);
        Given = new(lacksInput ? "" : Resolve(InputKey, Required(InputKey, "\"wells.gpkg\"")), _keys, resolved);
        try
        {
            var hasFields = Command is GridCommand && FieldOptions.AreGiven(Given);
            Grid = Command is GridCommand && !hasFields ? GridCommand.Read(Given) : null;
            _rasters = hasFields ? GridJob.Rasters(FieldOptions.Read(Given, GridCommand.Read)) : Grid;
            Job = Command.Prepare(Given);
            Threads = Given.Integer(OptionTable.Threads);
        }
        catch (InputException refusal)
        {
            throw Placed(refusal);
        }

        KeepsModel = Grid is not null && Given.Flag(KeepModelKey);
        var root = Given.Text(StateKey) ?? Path.ChangeExtension(source.Path, ".state");
        State = new(Path.Combine(StagedOutputs.Resolve(root), Name));

        // These apply to every map, though some are read only when it runs.
        Array.ForEach([CommandKey, InputKey, .. ReportGroup.Options, .. GeneralGroup.Options], option =>
            Given.Flag(option)
        );
        if (_entries.Values.FirstOrDefault(entry => !entry.IsShared && !Uses(entry)) is { } stray)
        {
            throw Refusal(stray);
        }

        var words = Given
            .Options.Where(BearsOnOutputs)
            .OrderBy(option => option.Name, StringComparer.Ordinal)
            .SelectMany(option => written[option.Name].Prepend(option.Name));
        Options = new Digest().Add(words.Select(PostgisConnection.Redact)).ToString();
    }

    public JobSource Source { get; }

    public string Name => Source.Map;

    /// <summary>The folder of the job file, from which its paths start.</summary>
    public string Folder => Path.GetFullPath("..", Source.Path);

    /// <summary>The file and the map, as messages name them.</summary>
    public string Place => $"'{Path.GetFileName(Source.Path)}'{(_file.Maps.Count == 0 ? "" : $", map {Name}")}";

    public DataCommand Command { get; }

    public GivenOptions Given { get; }

    /// <summary>The request of a grid of one field, which alone is made from stored tiles. Null for others.</summary>
    public GridRequest? Grid { get; }

    public GridRequest RequiredGrid => Grid ?? throw new InputException($"{Place} has no grid to run in shards.");

    public Func<JobContext, Result> Job { get; }

    public int? Threads { get; }

    public bool KeepsModel { get; }

    public StateFolder State { get; }

    /// <summary>A digest of the options that bear on the outputs, as the file has them. The state stores it.</summary>
    public string Options { get; }

    /// <summary>Its main outputs, as messages name them.</summary>
    public IEnumerable<string> Destinations =>
        (_rasters, Given.PeekText(Output), Given.PeekText(Table)) switch
        {
            ({ Table: null } files, _, _) => files.Products.Select(product => $"'{files.PathOf(product)}'"),
            ({ } tables, _, _) => RasterTables.Of(tables).Select(table => table.Place),
            (_, { } connection, { } table) => [new PostgisTable(connection, table).Place],
            (_, { } file, _) => [$"'{file}'"],
            _ => [],
        };

    /// <summary>The file among another map's outputs that this one reads, if there is one.</summary>
    public string? InputFrom(JobMap other) =>
        Command
            .Options.SelectMany(Given.PeekTexts)
            .Prepend(Given.Input)
            .SelectMany(value => new[] { value, value.Split('=', 2)[^1] })
            .FirstOrDefault(value => other.Destinations.Contains($"'{value}'"));

    /// <summary>
    /// Whether an entry, or one that takes its place, has an effect here. Turning a flag off always has.
    /// </summary>
    public bool Uses(Entry entry) => entry.Switch == false || (RowOf(entry) is { } option && Given.WasAsked(option));

    /// <summary>The error for an entry whose key is unknown, or has no effect here.</summary>
    public InputException Refusal(Entry entry)
    {
        var key = KeyOf(entry);
        if (key == JobWriter.VersionKey)
        {
            return _file.Fault(entry.Line, $"{key} belongs above the first map.");
        }

        if (!AllKeys.Contains(key))
        {
            var tidied = key.ToLowerInvariant().Replace('_', '-').TrimStart('-');
            var near = ArgumentParser.Nearest(tidied, AllKeys.Append(JobWriter.VersionKey), int.MaxValue);
            return _file.Fault(entry.Line, $"there is no key '{entry.Key}'. The nearest is {near}.");
        }

        var owners = Commands.Where(command => KeysOf(command).Any(option => option.Key == key));
        var reason = RowOf(entry) is { } own ? own.AppliesTo : Text.List(owners.Select(command => command.Name));
        return _file.Fault(
            entry.Line,
            $"{entry.Key} does not apply here{(reason is null ? "" : $": it is for {reason}")}. Leave it out, or "
                + "change the other keys."
        );
    }

    private static Option[] KeysOf(DataCommand command)
    {
        var ofJob = command is GridCommand ? JobKeyGroup : JobKeyGroup.Without(KeepModelKey);
        return [.. ofJob.Options, .. command.Options.Where(option => option.Name != SaveJob.Name)];
    }

    private static string KeyOf(Entry entry) => ArgumentParser.InOurSpelling($"--{entry.Key}")[2..];

    [GeneratedRegex(@"\$\$\{|\$\{(?<name>[A-Za-z_][A-Za-z0-9_]*)\}|\$\{")]
    private static partial Regex Variable();

    private Option? RowOf(Entry entry)
    {
        var key = KeyOf(entry);
        return Array.Find(_keys, option => option.Key == key);
    }

    /// <summary>Whether a new value of an option makes the map out of date. A grid's tiles outlast its gates.</summary>
    private bool BearsOnOutputs(Option option) =>
        Given.WasAsked(option) && !option.Has(NoEffectOnOutputs) && !(option.Has(QualityGate) && Grid is not null);

    /// <summary>An error with its place in the file, which is a key's line if that setting is its subject.</summary>
    private InputException Placed(InputException refusal)
    {
        var diagnostic = refusal.Diagnostic;
        var subject = diagnostic.Text is [Diagnostic.Mark, ..] ? diagnostic.Settings.First() : null;
        return Given.Options.FirstOrDefault(option => option.Setting == subject) is { } named
            ? _file.Fault(_entries[named.Key].Line, OptionText.Spell(diagnostic.Text).TrimStart('-'))
            : new InputException($"In {Place}: {diagnostic}", refusal);
    }

    private string Required(Option option, string example) =>
        ValuesOf(option)?[0]
        ?? throw new InputException(
            $"In {Place}, the key {option.Key} is missing. Add it, as in {option.Key} = {example}."
        );

    private string Resolve(Option option, string value) =>
        OptionPaths.Move(option, value, Folder, path => Path.GetFullPath(path, Folder));

    /// <summary>An option's values, with variables filled in. Null when it is not given, or is turned off.</summary>
    private string[]? ValuesOf(Option option)
    {
        if (!_entries.TryGetValue(option.Key, out var entry) || entry.Switch == false)
        {
            return null;
        }

        var values = Array.ConvertAll(entry.Values, value => Expand(value, entry));
        if (option.ValueCount > 1 && values is [var words])
        {
            values = words.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        }

        var (fits, wanted) = option.ValueCount switch
        {
            0 => (entry.Switch is not null, "true or false, without quotes"),
            > 1 => (values.Length == option.ValueCount, $"a list: [{option.Values.Replace(" ", ", ")}]"),
            _ when option.Has(Repeats) => (values.Length > 0, "a value, or a list of them"),
            _ => (values.Length == 1, entry.Switch is null ? "one value that is not empty" : "a value, not true"),
        };
        return fits && !values.Any(value => value.Length == 0 || value.Contains('\0'))
            ? values
            : throw _file.Fault(entry.Line, $"{entry.Key} takes {wanted}. {option.Help}".TrimEnd());
    }

    /// <summary>Replaces each ${NAME} by that environment variable, and each $${ by ${.</summary>
    private string Expand(string value, Entry entry)
    {
        return value.Contains("${", StringComparison.Ordinal) ? Variable().Replace(value, Replacement) : value;

        string Replacement(Match match) =>
            match.Groups["name"].Value switch
            {
                "" when match.Value == "$${" => "${",
                "" => throw _file.Fault(entry.Line, "write a variable as ${NAME}, and a plain ${ as $${."),
                var name => Environment.GetEnvironmentVariable(name)
                    ?? throw _file.Fault(
                        entry.Line,
                        $"the environment variable {name} is not set. A scheduler does not pass on those of your shell."
                    ),
            };
    }
}
