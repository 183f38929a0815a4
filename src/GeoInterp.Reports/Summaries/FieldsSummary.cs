using GeoInterp.Jobs;
using static GeoInterp.Reports.Phrases;

namespace GeoInterp.Reports;

/// <summary>The summaries of several fields as one: what they share, and then what is each one's own.</summary>
internal static class FieldsSummary
{
    public const string LoadingsTitle = "Loadings: the correlation of each field with each factor";

    private const int MostFactorColumns = 10;

    public static Summary Of(IReadOnlyList<ReportContent> parts, IReadOnlyList<string?> models, FactorResult? factors)
    {
        var summary = new Summary();
        if (factors is not null)
        {
            AddFactors(summary, factors);
        }

        var groups = parts.Select(part => Groups(part.Summary)).ToArray();
        var shared = groups[0]
            .FindAll(group =>
                group[0].Label is not ("Samples" or "Model")
                && Array.TrueForAll(groups, others => others.Exists(group.SequenceEqual))
            );
        summary.Facts.AddRange(shared.SelectMany(group => group));
        summary.Add("Model", OptionText.Model(FieldsText.Models(models)));
        foreach (var (i, part) in parts.Index())
        {
            var own = groups[i].Where(group => !shared.Exists(group.SequenceEqual)).SelectMany(group => group).ToList();
            var headline = factors is null
                ? own.Find(fact => fact.Label == "Samples")?.Text ?? ""
                : $"a factor with {Share(factors.Model.Share(i))} of the variance";
            summary.Add(part.Input.Field, headline);
            AddDetails(summary, own.Where(fact => fact.Label != "Samples"));
            foreach (var table in part.Summary.Tables)
            {
                var isShared =
                    parts.Count > 1 && parts.All(other => other.Summary.Tables.Exists(one => AreAlike(one, table)));
                if (!isShared || i == 0)
                {
                    summary.Tables.Add(isShared ? table : Named(table, part.Input.Field));
                }
            }
        }

        if (factors is not null)
        {
            AddRestoredFields(summary, factors);
        }

        return summary;
    }

    /// <summary>Groups each fact with the details that follow it.</summary>
    private static List<List<Fact>> Groups(Summary summary)
    {
        List<List<Fact>> groups = [];
        foreach (var fact in summary.Facts)
        {
            if (!fact.Label.StartsWith(' '))
            {
                groups.Add([]);
            }

            groups[^1].Add(fact);
        }

        return groups;
    }

    private static SummaryTable Named(SummaryTable table, string name) =>
        table with
        {
            Title = $"{name}: {table.Title}",
        };

    private static bool HoldsScores(SummaryTable table) => table.Title.EndsWith("Scores", StringComparison.Ordinal);

    private static bool AreAlike(SummaryTable first, SummaryTable second) =>
        first.Title == second.Title
        && first.Rows.SelectMany(row => row).SequenceEqual(second.Rows.SelectMany(row => row));

    private static void AddDetails(Summary summary, IEnumerable<Fact> facts) =>
        summary.Facts.AddRange(facts.Select(fact => fact with { Label = $"  {fact.Label}" }));

    private static void AddRestoredFields(Summary summary, FactorResult factors)
    {
        // The factors' scores give way to those in the fields' own units.
        var hadScores = summary.Tables.RemoveAll(HoldsScores) > 0;
        var model = factors.Model;
        foreach (var (i, field) in factors.Fields.Index())
        {
            var own = new Summary();
            var scores = field.Validation?.Score();
            own.Add("Box-Cox", OptionText.Option(Setting.Lambda, field.Method.Lambda));
            own.Add("Kept", model.Kept < model.Count ? $"{Share(model.ShareKept(i))} of its variance" : null);
            if (scores is { Count: > 0 })
            {
                own.Add("Validation", $"on {Text.Count(scores.Count, "sample")}: {Headline(scores)}");
            }

            if (field.Account is { } account)
            {
                own.AddEstimates("Estimated", account);
                own.Facts.RemoveAll(fact => fact.Label == "Estimated" && account.Estimated == account.Total);
            }

            summary.Add(field.Input.Field, $"{Text.Count(field.Input.Samples.Count, "sample")} in {field.Input.Place}");
            AddDetails(summary, own.Facts);
            if (hadScores && scores is not null)
            {
                summary.Tables.Add(Named(EstimateSummaries.TableOf(scores), field.Input.Field));
            }
        }
    }

    private static void AddFactors(Summary summary, FactorResult factors)
    {
        var model = factors.Model;
        var input = factors.Fields[0].Input;

        var transform = factors.Fields[0].Method.Transform;
        var option = transform == Transform.None ? "" : $" {Setting.Transform} {Text.Hyphenated(transform)}";
        summary.Add("Factors", FieldsText.Factors(model) + option);
        if (model.Lag is { } lag)
        {
            var distances = $"{input.Distance(lag.Lag / 2)} to {input.Distance(1.5 * lag.Lag)}";
            summary.Add("Lag", $"{Text.Count(lag.Pairs, "pair")} from {distances} apart");
        }

        foreach (var columns in Enumerable.Range(0, model.Count).Chunk(MostFactorColumns))
        {
            summary.Tables.Add(Loadings(factors, columns));
        }
    }

    /// <summary>A table with a row for each field, and a column for each of some factors.</summary>
    private static SummaryTable Loadings(FactorResult factors, int[] columns)
    {
        var model = factors.Model;
        List<string[]> rows = [];
        foreach (var (i, field) in factors.Fields.Index())
        {
            AddRow(KrigedScale.Of(field.Method).Name(field.Input.Field), factor => Fixed(model.Loadings[i, factor]));
        }

        AddRow("share of the variance", factor => Share(model.Share(factor)));
        if (model.Lag is not null)
        {
            AddRow("autocorrelation at the lag", factor => Fixed(model.Autocorrelation(factor)));
        }

        var title = LoadingsTitle + (columns[0] == 0 ? "" : $", from {model.Settings.Name(columns[0])}");
        return new(title, [.. columns.Select(model.Settings.Name), ""], columns.Length, rows);

        void AddRow(string name, Func<int, string> cell) => rows.Add([.. columns.Select(cell), name]);
    }
}
