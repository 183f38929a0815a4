using System.Collections.ObjectModel;
using System.Text;

namespace GeoInterp.Algorithms;

/// <summary>
/// The models of one kriging, as one text: <c>clay: MODEL; sand: MODEL; MODEL</c>. One with a name is that stratum's,
/// and the one without serves the rest. Bars part the sets of several indicators. A name may be in double quotes.
/// </summary>
internal sealed record ModelSet(VariogramModel Model, IReadOnlyDictionary<string, VariogramModel> OfStrata)
{
    public static ModelSet Of(VariogramModel model) => new(model, ReadOnlyDictionary<string, VariogramModel>.Empty);

    /// <summary>Every model of the set.</summary>
    public IEnumerable<VariogramModel> All => OfStrata.Values.Prepend(Model);

    public static ModelSet[] ParseAll(string text) => [.. Texts(text).Select(Parse)];

    /// <summary>Texts between bars, or one where all are the same.</summary>
    public static string Join(IReadOnlyList<string> texts) =>
        string.Join(" | ", texts.Distinct().Count() == 1 ? texts.Take(1) : texts);

    /// <summary>The text of each set.</summary>
    public static List<string> Texts(string text) => Split(text, '|');

    public override string ToString() =>
        string.Join(
            "; ",
            [
                .. OfStrata.Select(pair => $"{Quote(pair.Key)}: {pair.Value}"),
                .. OfStrata.Count == 0 || Model != VariogramModel.Auto ? (string[])[$"{Model}"] : [],
            ]
        );

    private static ModelSet Parse(string text)
    {
        // A semicolon or a colon in a lone model is a slip, which the parser will point at.
        if (
            Split(text, ':').Count == 1
            || text.IndexOf('(') is var bracket and >= 0
                && !text.Contains(';')
                && !text.Contains('"')
                && bracket < text.IndexOf(':')
        )
        {
            return Of(VariogramModel.Parse(text));
        }

        VariogramModel? rest = null;
        var named = new Dictionary<string, VariogramModel>();
        foreach (var pieces in Split(text, ';').Select(entry => Split(entry, ':')))
        {
            var name = Unquote(string.Join(':', pieces[..^1]));
            var model = VariogramModel.Parse(pieces[^1]);
            InputException.Unless(
                pieces.Count == 1 ? rest is null : named.TryAdd(name, model),
                pieces.Count == 1
                    ? $"{Setting.Model} holds two models without a stratum's name. Write them as clay: MODEL; sand: "
                        + "MODEL."
                    : $"{Setting.Model} names the stratum '{name}' twice."
            );
            rest = pieces.Count == 1 ? model : rest;
        }

        return new(rest ?? VariogramModel.Auto, named);
    }

    private static List<string> Split(string text, char mark)
    {
        var pieces = new List<string>();
        var piece = new StringBuilder();
        var isQuoted = false;
        foreach (var letter in text)
        {
            isQuoted ^= letter == '"';
            if (letter == mark && !isQuoted)
            {
                pieces.Add(piece.ToString());
                piece.Clear();
            }
            else
            {
                piece.Append(letter);
            }
        }

        return [.. pieces, piece.ToString()];
    }

    private static string Quote(string name) =>
        name.Length > 0 && name == name.Trim() && name.AsSpan().IndexOfAny(":;|\"(") < 0
            ? name
            : $"\"{name.Replace("\"", "\"\"")}\"";

    private static string Unquote(string name) =>
        name.Trim() is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"") : name.Trim();
}
