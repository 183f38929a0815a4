using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace GeoInterp.Cli;

/// <summary>A key, and its values as a command line would spell them. A boolean has none.</summary>
internal sealed record Entry(string Key, int Line, string[] Values, bool? Switch)
{
    /// <summary>Whether it stands above the maps, as a default for them all.</summary>
    public bool IsShared { get; init; }
}

/// <summary>The keys of a job file: the shared ones, and those of each [maps.NAME].</summary>
internal sealed class TomlEntries
{
    private readonly string _path;

    public TomlEntries(string path, string text)
    {
        _path = path;
        var document = SyntaxParser.Parse(text, path, validate: true);
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            // The parser's own words may repeat a password.
            var line = text.Split('\n').ElementAtOrDefault(error.Span.Start.Line) ?? "";
            var detail = line.Contains("password") || line.Contains("://") ? "" : $": {error.Message.TrimEnd('.')}";
            var advice = line.Contains('\\')
                ? "Put a path with backslashes in 'single quotes'."
                : "Write key = \"text\", key = 12.5 or key = true, each key once.";
            throw Fault(error.Span.Start.Line + 1, $"this is not valid TOML{detail}. {advice}");
        }

        Shared = [.. document.KeyValues.Select(pair => Read(pair) with { IsShared = true })];
        foreach (var table in document.Tables)
        {
            var line = LineOf(table.Name);
            var name = table is TableSyntax && Parts(table.Name) is ["maps", var own] ? own : "";
            if (name.Length is 0 or > 64 || !name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_'))
            {
                throw Fault(line, "a map starts with [maps.NAME], whose name has letters, digits, - and _.");
            }

            if (Maps.Exists(map => map.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
            {
                throw Fault(line, $"two maps are named '{name}'.");
            }

            Maps.Add((name, [.. table.Items.Select(Read)]));
        }
    }

    public Entry[] Shared { get; }

    public List<(string Name, Entry[] Entries)> Maps { get; } = [];

    public InputException Fault(int line, string problem) => new($"In '{_path}', line {line}: {problem}");

    private static int LineOf(KeySyntax? key) => (key?.Key?.Span.Start.Line ?? 0) + 1;

    /// <summary>The words of a key, which has several if it holds dots.</summary>
    private static string[] Parts(KeySyntax? key) =>
        key is null ? [] : [Word(key.Key), .. key.DotKeys.Select(item => Word(item.Key))];

    private static string Word(SyntaxNode? part) =>
        (part as BareKeySyntax)?.Key?.Text ?? (part as StringValueSyntax)?.Value ?? "";

    private Entry Read(KeyValueSyntax pair)
    {
        var key = string.Join('.', Parts(pair.Key));
        var line = LineOf(pair.Key);
        return pair.Value is BooleanValueSyntax flag
            ? new(key, line, [], flag.Value)
            : new(key, line, [.. Texts(pair.Value)], null);

        IEnumerable<string> Texts(ValueSyntax? value) =>
            value switch
            {
                StringValueSyntax text => [text.Value ?? ""],
                IntegerValueSyntax number => [$"{number.Value}"],
                FloatValueSyntax number => [Text.Exact(number.Value)],
                DateTimeValueSyntax date => [date.Token?.Text ?? ""],
                ArraySyntax array => array.Items.SelectMany(item => Texts(item.Value)),
                _ => throw Fault(line, $"{key} takes text, a number, or a list of them."),
            };
    }
}
