using System.Text.RegularExpressions;
using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>One map of a job file: a command and its options, with variables filled in and paths made full.</summary>
internal sealed partial class JobMap
{
    /// <summary>The name of the map of a file that has no [maps.NAME].</summary>
    public const string Sole = "main";

    private static readonly OptionSpec CommandKey = new("command", "NAME", "");
    private static readonly OptionSpec InputKey = new("input", "TARGETS", "");
    private static readonly OptionSpec StateKey = new("state", "FOLDER", "");
    private static readonly OptionSpec KeepModelKey = new("keep-model", "", "", "the grid of one field");

    private readonly TomlEntries _file;
    private readonly Dictionary<string, Entry> _entries = [];
    private readonly string _folder;
    private readonly GridRequest? _rasters;

    /// <summary>Of <paramref name="entries"/> with one key, the last holds.</summary>
    public JobMap(JobSource source, TomlEntries file, Entry[] entries)
    {
        Source = source;
        _file = file;
        _folder = Path.GetDirectoryName(source.Path)!;
        Array.ForEach(entries, entry => _entries[NameOf(entry)] = entry);
        if (_entries.Values.FirstOrDefault(entry => !AllKeys.Contains(NameOf(entry))) is { } unknown)
        {
            throw Refusal(unknown);
        }

        var name = Required(CommandKey, "\"grid\"");
        var commands = Subcommand.All.OfType<DataCommand>().ToArray();
        Command = Array.Find(commands, command => command.Name == name)
            ?? throw file.Fault(
                _entries[CommandKey.Name].Line,
                $"command takes {Text.List(commands.Select(command => command.Name), "or")}, not '{name}'."
            );
        var given = Keys.Select(option => (option, Values: ValuesOf(option)))
            .Where(pair => pair.Values is not null)
            .ToArray();
        Given = new(
            Command.MayLackInput && !_entries.ContainsKey(InputKey.Name)
                ? ""
                : Resolve(InputKey, Required(InputKey, "\"wells.gpkg\"")),
            given.ToDictionary(
                pair => pair.option.Name,
                pair => Array.ConvertAll(pair.Values!, value => Resolve(pair.option, value))
            )
        );
        try
        {
            var hasFields = Command is GridCommand && FieldOptions.AreGiven(Given);
            Grid = Command is GridCommand && !hasFields ? GridCommand.Read(Given) : null;
            _rasters = hasFields ? GridJob.Rasters(FieldOptions.Read(Given, GridCommand.Read)) : Grid;
            Job = Command.Prepare(Given);
            Threads = Given.Integer(RunOptions.Threads);
        }
        catch (InputException refusal)
        {
            var message = OptionText.Spell(refusal.Diagnostic.Text);
            var named = given
                .Where(pair => Regex.IsMatch(message, $"^{pair.option}(?![a-z-])"))
                .Select(pair => _entries[pair.option.Name])
                .FirstOrDefault();
            throw named is null
                ? new InputException($"In {Place}: {message}", refusal)
                : file.Fault(named.Line, message[2..]);
        }

        KeepsModel = Grid is not null && Given.Flag(KeepModelKey);
        var root = Given.Text(StateKey) ?? Path.ChangeExtension(source.Path, ".state");
        State = new(Path.Combine(StagedOutputs.Resolve(root), Name));
        _ = ReportOptions.AreGiven(Given);
        Array.ForEach([CommandKey, InputKey, .. RunOptions.Group.Options], option => Given.Flag(option));
        if (_entries.Values.FirstOrDefault(entry => !entry.IsShared && !Uses(entry)) is { } stray)
        {
            throw Refusal(stray);
        }

        OptionSpec[] idle =
        [
            StateKey,
            KeepModelKey,
            .. RunOptions.Group.Options,
            .. Grid is null ? [] : GridCommand.Gates.Options,
        ];
        var words =
            from pair in given.OrderBy(pair => pair.option.Name, StringComparer.Ordinal)
            where Given.WasAsked(pair.option.Name) && !idle.Contains(pair.option)
            from word in pair.Values!.Prepend($"{pair.option}")
            select PostgisConnection.Redact(word);
        Options = new Digest().Add(words).ToString();
    }

    public JobSource Source { get; }

    public string Name => Source.Map;

    public string Place => $"'{Path.GetFileName(Source.Path)}'{(_file.Maps.Count == 0 ? "" : $", map {Name}")}";

    public DataCommand Command { get; }

    public GivenOptions Given { get; }

    /// <summary>Null for all but the grid of one field, which alone is made from stored tiles.</summary>
    public GridRequest? Grid { get; }

    public Func<JobContext, Result> Job { get; }

    public int? Threads { get; }

    public bool KeepsModel { get; }

    public StateFolder State { get; }

    /// <summary>A digest of the options that bear on the outputs.</summary>
    public string Options { get; }

    /// <summary>Its main outputs, as messages name them.</summary>
    public IEnumerable<string> Destinations =>
        _rasters is { Table: null } ? _rasters.Products.Select(product => $"'{_rasters.PathOf(product)}'")
        : _rasters is not null ? RasterTables.Of(_rasters).Select(table => table.Place)
        : Given.Text(RunOptions.Output("", "")) is not { } output ? []
        : Given.Text(InputOptions.Table) is { } name ? [new PostgisTable(output, name).Place]
        : [$"'{output}'"];

    /// <summary>The file among another map's outputs that this one reads, if there is one.</summary>
    public string? InputFrom(JobMap other) =>
        Command
            .Options.SelectMany(option => Given.Peek(option) ? Given.Texts(option) : [])
            .Prepend(Given.Input)
            .SelectMany(value => new[] { value, value.Split('=', 2)[^1] })
            .FirstOrDefault(value => other.Destinations.Contains($"'{value}'"));

    private static string[] AllKeys { get; } =
    [.. Subcommand.All.OfType<DataCommand>().SelectMany(KeysOf).Select(option => option.Name).Distinct()];

    private IEnumerable<OptionSpec> Keys => KeysOf(Command);

    /// <summary>
    /// Whether an entry, or one that takes its place, has an effect here. Turning a flag off always has.
    /// </summary>
    public bool Uses(Entry entry) =>
        entry.Switch == false || (Given.WasAsked(NameOf(entry)) && Keys.Any(option => option.Name == NameOf(entry)));

    public InputException Refusal(Entry entry)
    {
        var name = NameOf(entry);
        if (!AllKeys.Contains(name))
        {
            var near = ArgumentParser.Nearest(
                name.ToLowerInvariant().Replace('_', '-').TrimStart('-'),
                AllKeys.Append(JobFile.VersionKey),
                isAlwaysAnswered: true
            );
            return _file.Fault(
                entry.Line,
                name == JobFile.VersionKey
                    ? $"{name} belongs above the first map."
                    : $"there is no key '{entry.Key}'. The nearest is {near}."
            );
        }

        var reason = Keys.FirstOrDefault(option => option.Name == name) is { } own
            ? own.AppliesTo
            : Text.List(
                Subcommand
                    .All.OfType<DataCommand>()
                    .Where(command => KeysOf(command).Any(option => option.Name == name))
                    .Select(command => command.Name)
            );
        return _file.Fault(
            entry.Line,
            $"{entry.Key} does not apply here{(reason is null ? "" : $": it is for {reason}")}. Leave it out, or "
                + "change the other keys."
        );
    }

    private static IEnumerable<OptionSpec> KeysOf(DataCommand command) =>
        [
            CommandKey,
            InputKey,
            StateKey,
            .. command is GridCommand ? [KeepModelKey] : (OptionSpec[])[],
            .. command.Options.Except([RunOptions.SaveJob]),
        ];

    private static string NameOf(Entry entry) => ArgumentParser.InOurSpelling($"--{entry.Key}")[2..];

    [GeneratedRegex(@"\$\$\{|\$\{(?<name>[A-Za-z_][A-Za-z0-9_]*)\}|\$\{")]
    private static partial Regex Variable();

    private string Required(OptionSpec key, string example) =>
        ValuesOf(key)?[0]
        ?? throw new InputException(
            $"In {Place}, the key {key.Name} is missing. Add it, as in {key.Name} = {example}."
        );

    private string Resolve(OptionSpec option, string value) =>
        JobPaths.Move(option, value, _folder, path => Path.GetFullPath(path, _folder));

    /// <summary>Null when the option is not given, or is turned off.</summary>
    private string[]? ValuesOf(OptionSpec option)
    {
        if (!_entries.TryGetValue(option.Name, out var entry) || entry.Switch == false)
        {
            return null;
        }

        var values = Array.ConvertAll(entry.Values, value => Expand(value, entry));
        values =
            option.ValueCount > 1 && values is [var words]
                ? words.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                : values;
        var (fits, wanted) =
            option.ValueCount == 0 ? (entry.Switch is not null, "true or false, without quotes")
            : option.ValueCount > 1
                ? (values.Length == option.ValueCount, $"a list: [{option.Values.Replace(" ", ", ")}]")
            : option.Repeats ? (values.Length > 0, "a value, or a list of them")
            : (values.Length == 1, entry.Switch is null ? "one value that is not empty" : "a value, not true");
        return fits && !values.Any(value => value.Length == 0 || value.Contains('\0'))
            ? values
            : throw _file.Fault(entry.Line, $"{entry.Key} takes {wanted}. {option.Help}".TrimEnd());
    }

    private string Expand(string value, Entry entry) =>
        !value.Contains("${", StringComparison.Ordinal)
            ? value
            : Variable()
                .Replace(value, match => match.Value == "$${" ? "${"
                    : !match.Groups["name"].Success
                        ? throw _file.Fault(entry.Line, "write a variable as ${NAME}, and a plain ${ as $${.")
                    : Environment.GetEnvironmentVariable(match.Groups["name"].Value)
                        ?? throw _file.Fault(
                            entry.Line,
                            $"the environment variable {match.Groups["name"].Value} is not set. A scheduler does not "
                                + "pass on those of your shell."
                        ));
}
