using GeoInterp.Algorithms;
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
            summary.Add(
                part.Input!.Field,
                factors is null
                    ? own.Find(fact => fact.Label == "Samples")?.Text ?? ""
                    : $"a factor with {Share(factors.Model.Share(i))} of the variance"
            );
            AddDetails(summary, own.Where(fact => fact.Label != "Samples"));
            summary.Tables.AddRange(
                from table in part.Summary.Tables
                let isShared = parts.Count > 1
                    && parts.All(other => other.Summary.Tables.Exists(one => AreAlike(one, table)))
                where !isShared || i == 0
                select isShared ? table : Named(table, part.Input.Field)
            );
        }

        foreach (var (i, field) in factors?.Fields.Index() ?? [])
        {
            AddField(summary, field, factors!.Model.Kept < factors.Model.Count ? factors.Model.ShareKept(i) : null);
        }

        // The scores that matter are those in the fields' own units.
        if (factors is not null && summary.Tables.RemoveAll(HoldsScores) > 0)
        {
            summary.Tables.AddRange(
                factors.Fields.Select(field =>
                    Named(EstimateSummaries.TableOf(field.Validation!.Score()), field.Input.Field)
                )
            );
        }

        return summary;
    }

    /// <summary>Each fact with the indented ones that follow it.</summary>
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

    private static void AddField(Summary summary, RestoredField field, double? shareKept)
    {
        summary.Add(field.Input.Field, $"{Text.Count(field.Input.Samples.Count, "sample")} in {field.Input.Place}");
        var own = new Summary();
        own.Add("Box-Cox", OptionText.Option(Setting.Lambda, field.Method.Lambda));
        own.Add("Kept", shareKept is { } share ? $"{Share(share)} of its variance" : null);
        own.Add(
            "Validation",
            field.Validation?.Score() is { Count: > 0 } scores
                ? $"on {Text.Count(scores.Count, "sample")}: {Headline(scores)}"
                : null
        );
        if (field.Account is { } account)
        {
            own.AddEstimates("Estimated", account);
            own.Facts.RemoveAll(fact => fact.Label == "Estimated" && account.Estimated == account.Total);
        }

        AddDetails(summary, own.Facts);
    }

    private static void AddFactors(Summary summary, FactorResult factors)
    {
        var model = factors.Model;
        var input = factors.Fields[0].Input;
        int[] all = [.. Enumerable.Range(0, model.Count)];
        var transform = factors.Fields[0].Method.Transform;
        summary.Add(
            "Factors",
            FieldsText.Factors(model)
                + (transform == Transform.None ? "" : $" {Setting.Transform} {Text.Hyphenated(transform)}")
        );
        summary.Add(
            "Lag",
            model.Lag is { } lag
                ? $"{Text.Count(lag.Pairs, "pair")} from {input.Distance(lag.Lag / 2)} to "
                    + $"{input.Distance(1.5 * lag.Lag)} apart"
                : null
        );
        foreach (var some in all.Chunk(MostFactorColumns))
        {
            summary.Tables.Add(
                new(
                    LoadingsTitle + (some[0] == 0 ? "" : $", from {model.Settings.Name(some[0])}"),
                    [.. some.Select(model.Settings.Name), ""],
                    some.Length,
                    [
                        .. factors.Fields.Select(
                            (field, i) =>
                                Row(KrigedScale.Of(field.Method).Name(field.Input.Field), factor =>
                                    Fixed(model.Loadings[i, factor])
                                )
                        ),
                        Row("share of the variance", factor => Share(model.Share(factor))),
                        .. model.Lag is null
                            ? (string[][])[]
                            : [Row("autocorrelation at the lag", factor => Fixed(model.Autocorrelation(factor)))],
                    ]
                )
            );

            string[] Row(string name, Func<int, string> cell) => [.. some.Select(cell), name];
        }
    }

    public static string Fixed(double value, int decimals = 3) =>
        (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", System.Globalization.CultureInfo.InvariantCulture);
}
