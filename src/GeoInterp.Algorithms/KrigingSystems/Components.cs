using System.Globalization;

namespace GeoInterp.Algorithms;

/// <summary>
/// The parts of a field that factorial kriging maps: those named or, for a filter, all the others. Structures are
/// counted among themselves, from 0, as fitting may put a nugget before them.
/// </summary>
internal sealed record Components(bool IsFilter, bool NamesMean, bool NamesNugget, IReadOnlyList<int> Structures)
{
    private const string Mean = "mean";
    private const string Nugget = "nugget";

    public bool HasMean => NamesMean != IsFilter;

    public Setting Setting => IsFilter ? Setting.Filter : Setting.Component;

    /// <summary>Reads words, each of which is mean, a family's name, or the number of a term from 1.</summary>
    public static Components Parse(IEnumerable<string> words, bool isFilter, VariogramModel model)
    {
        var named = new Components(isFilter, false, false, []);
        foreach (var word in words.Select(word => word.ToLowerInvariant()))
        {
            named = word switch
            {
                Mean => named with { NamesMean = true },
                Nugget => named with { NamesNugget = true },
                _ => named.WithTerm(Find(word, model, named.Setting), model),
            };
        }

        return named;
    }

    /// <summary>The covariance of what is mapped.</summary>
    public VariogramModel Within(VariogramModel model) =>
        new([
            .. model.Terms.Where(term => term.IsNugget && NamesNugget != IsFilter),
            .. model.Structures.Where((_, structure) => Maps(structure)),
        ]);

    /// <summary>The words that <see cref="Parse"/> reads back with this model.</summary>
    public IEnumerable<string> Words(VariogramModel model)
    {
        var structures = model.Terms.Index().Where(term => term.Item.IsStructure);
        var numbers = structures.Where((_, i) => Structures.Contains(i)).Select(term => Text.Count(term.Index + 1));
        return new[] { NamesMean ? Mean : null, NamesNugget ? Nugget : null }.OfType<string>().Concat(numbers);
    }

    /// <summary>Says what is mapped, with {0} for the name of the field.</summary>
    public string Describe(VariogramModel model) =>
        (IsFilter ? "{0} without " : "{0}: ")
        + Text.List(Words(model).Select(word => word is Mean or Nugget ? $"the {word}" : $"term {word}"));

    public void Check(VariogramModel model)
    {
        InputException.Unless(
            model.Structures.Index().All(term => term.Item.Family.HasSill || Maps(term.Index) == HasMean),
            "A term with no sill cannot be told from the mean. Map or filter the two together, or give a "
                + $"{Setting.Model} whose terms all have a sill."
        );
        InputException.Unless(
            model.IsAuto || HasMean || Within(model).Terms.Count > 0,
            $"With this {Setting}, nothing of the model '{model}' is left to map."
        );
    }

    private static int Find(string word, VariogramModel model, Setting setting)
    {
        InputException.Unless(
            !model.IsAuto,
            $"{setting} {word} needs a {Setting.Model} that lists its terms, such as 'nugget + spherical + spherical'. "
                + "With an automatic model it takes mean or nugget."
        );
        var terms = model.Terms.Index().Where(term => !term.Item.IsError).ToArray();
        var found = Array.FindAll(terms, term => word == Number(term.Index) || word == term.Item.Family.Name);
        return found is [var only]
            ? only.Index
            : throw new InputException(
                $"{setting} takes mean or one term of the model, and '{word}' names "
                    + $"{(found.Length == 0 ? "none" : "several")}. The terms are "
                    + $"{Text.List(terms.Select(term => $"{Number(term.Index)} ({term.Item.Family.Name})"))}."
            );

        static string Number(int index) => (index + 1).ToString(CultureInfo.InvariantCulture);
    }

    private Components WithTerm(int term, VariogramModel model)
    {
        int[] structures = [.. Structures.Union([model.Terms.Take(term).Count(one => one.IsStructure)])];
        return model.Terms[term].IsNugget ? this with { NamesNugget = true } : this with { Structures = structures };
    }

    private bool Maps(int structure) => Structures.Contains(structure) != IsFilter;
}
