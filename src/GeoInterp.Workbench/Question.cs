using System.Text.Json.Nodes;

namespace GeoInterp.Workbench;

/// <summary>What the page asks: options by name, and numbers such as a place on the map.</summary>
internal sealed class Question(JsonObject body)
{
    private static readonly string[] OfInput = ["layer", "value", "exclude"];

    /// <summary>The options that the page may set as text. None names a file, a query or an output.</summary>
    private static readonly string[] Words =
    [
        .. OfInput,
        "transform",
        "method",
        "model",
        "fit",
        "estimator",
        "max-neighbours",
    ];
    private static readonly string[] Numbers =
    [
        .. "lag-size cutoff azimuth tolerance bandwidth mean trend power".Split(' '),
        .. "min-neighbours radius sectors search-ellipse block cell-size".Split(' '),
    ];

    public string[] Options => [.. Given.SelectMany(Spell)];

    /// <summary>The options that choose the samples.</summary>
    public string[] InputOptions => [.. Given.Where(option => OfInput.Contains(option.Key)).SelectMany(Spell)];

    private JsonObject Given => body["options"] as JsonObject ?? [];

    public double Number(string name) =>
        body[name] is JsonValue value && value.TryGetValue(out double number) && double.IsFinite(number)
            ? number
            : throw new InputException($"The request lacks the number '{name}'.");

    public double? Optional(string name) => body[name] is null ? null : Number(name);

    public string Word(string name) => $"{body[name]}";

    private static IEnumerable<string> Spell(KeyValuePair<string, JsonNode?> option)
    {
        var name = option.Key;
        var values = option.Value is JsonArray list ? list.ToArray() : [option.Value];
        if (name == "smooth")
        {
            return ["--smooth"];
        }

        if (Numbers.Contains(name))
        {
            return values.Select(NumberText).Prepend($"--{name}");
        }

        InputException.Unless(Words.Contains(name), $"The workbench cannot set --{name}.");

        // Joined to its name, a value cannot pass for another option.
        return values
            .Select(node => $"{node}")
            .SelectMany(
                IEnumerable<string> (text) => text.StartsWith('-') ? [$"--{name}={text}"] : [$"--{name}", text]
            );

        string NumberText(JsonNode? node) =>
            node is JsonValue value && value.TryGetValue(out double number)
                ? Text.Exact(number)
                : throw new InputException($"--{name} takes a number.");
    }
}
