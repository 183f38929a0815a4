using GeoInterp.Jobs;
using static GeoInterp.Reports.Phrases;

namespace GeoInterp.Reports;

/// <summary>The facts that the summaries of several commands share.</summary>
internal static class SharedFacts
{
    public static void AddInput(this Summary summary, LoadedSamples input)
    {
        if (!input.IsNone)
        {
            AddSamples(summary, input);
        }

        summary.Add("CRS", input.Crs is null ? "none" : $"{input.Crs}, distances in {input.Unit}");
    }

    public static void AddMethod(this Summary summary, Surface surface, LoadedSamples input)
    {
        summary.Add("Method", OptionText.Method(surface.Interpolator));
        summary.Add("Model", OptionText.Model(surface.Interpolator));
        summary.Add("Fit", Fit(surface.Report));
        summary.Add("Window", OptionText.Window(surface.Interpolator));
        summary.AddVariants(surface, input.Field, input.Unit);
        if (surface.Report.Trend is { } trend)
        {
            summary.Add("R²", Number(trend.RSquared));
            var title = $"Coefficients, with {Coordinates(trend.Frame, surface.Samples.Space.IsPlane)}";
            var terms = trend.Coefficients.Zip(Polynomial.TermNames(trend.Degree, trend.Frame));
            summary.Tables.Add(
                SummaryTable
                    .Of(title, terms)
                    .Numbers("coefficient", term => Number(term.First, 8))
                    .Words("term", term => term.Second)
            );
        }
    }

    public static void AddValidation(this Summary summary, ValidationResult? validation)
    {
        if (validation?.Score() is not { Count: > 0 } scores)
        {
            return;
        }

        var headline = validation.Indicators.Count > 0 ? IndicatorScores.Headline(validation) : Headline(scores);
        var scheme = validation.Folds is { } folds
            ? $"leaving out whole sites in {Text.Count(folds.Distinct().Count(), "fold")}, on"
            : "leaving out each of";
        summary.Add("Validation", $"{scheme} {Text.Count(scores.Count, "sample")}: {headline}");
        if (validation.Indicators.Count > 1)
        {
            summary.AddIndicatorScores(validation, _ => true);
        }
    }

    public static void AddEstimates(
        this Summary summary,
        string label,
        EstimateAccount account,
        Interpolator? method = null
    )
    {
        var reduced = account[Outcome.FewerTerms];
        var fewer = reduced > 0 ? $" ({Text.Count(reduced)} with fewer terms of the drift)" : "";
        var range = method switch
        {
            Kriging { Indicators: not null } => "as probabilities",
            Kriging { Components.HasMean: false } => "as departures from the mean",
            _ when account.BelowData + account.AboveData == 0 => "all within the data's range",
            _ => $"{Text.Count(account.BelowData)} below the data's range and {Text.Count(account.AboveData)} above it",
        };
        var estimated = $"{Text.Count(account.Estimated)} of {Text.Count(account.Total)} estimated";
        summary.Add(label, $"{estimated}{fewer}, {EmptyTargets(account)}");
        summary.Add("Estimates", $"from {Number(account.Min, 5)} to {Number(account.Max, 5)}, {range}");
    }

    private static void AddSamples(Summary summary, LoadedSamples input)
    {
        var rows = input.Rows;
        var samples = input.Samples;
        var skipped = rows.Used == rows.Read ? "none skipped" : $"skipped {Text.List(rows.Reasons)}";
        var (noun, verb) = input.KeepsRepeats ? ("repeat", "kept") : ("duplicate", "merged");
        var merged = samples.MergedCount == 0 ? "" : $"; {Text.Count(samples.MergedCount, noun)} {verb}";
        summary.Add("Samples", $"{Text.Count(samples.Count)} of '{input.Field}' in {input.Place}");
        summary.Add("Rows", $"{Text.Count(rows.Read)} read, {Text.Count(rows.Used)} used, {skipped}{merged}");
        if (input.Third is { } third)
        {
            var (low, high) = BoundingBox.Range(samples.Z);
            var (label, preposition) = third.IsTime ? ("Time", "at") : ("Height", "in");
            var sites = $"{preposition} {Text.Count(Sites.Count(samples), third.Site)}";
            summary.Add(label, $"'{third.Name}' from {third.Format(low)} to {third.Format(high)}, {sites}");
        }
    }
}
