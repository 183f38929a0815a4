using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Reports;

/// <summary>The parts that the summaries of several commands share.</summary>
internal static class Phrases
{
    public static string Number(double value, int digits = 4) =>
        double.IsFinite(value) ? Text.Short(value, digits) : "-";

    public static string Share(double share) => double.IsFinite(share) ? Text.Percent(share) : "-";

    public static void AddInput(this Summary summary, LoadedSamples input)
    {
        var rows = input.Rows;
        var samples = input.Samples;
        var skipped = rows.Used == rows.Read ? "none skipped" : $"skipped {Text.List(rows.Reasons)}";
        var merged =
            samples.MergedCount == 0 ? ""
            : input.KeepsRepeats ? $"; {Text.Count(samples.MergedCount, "repeat")} kept"
            : $"; {Text.Count(samples.MergedCount, "duplicate")} merged";
        summary.Add(
            "Samples",
            input.IsNone ? null : $"{Text.Count(samples.Count)} of '{input.Field}' in {input.Place}"
        );
        summary.Add(
            "Rows",
            input.IsNone ? null : $"{Text.Count(rows.Read)} read, {Text.Count(rows.Used)} used, {skipped}{merged}"
        );
        if (input is { Third: { } third, IsNone: false } && BoundingBox.Range(samples.Z) is var (low, high))
        {
            summary.Add(
                third.IsTime ? "Time" : "Height",
                $"'{third.Name}' from {third.Format(low)} to {third.Format(high)}, "
                    + $"{(third.IsTime ? "at" : "in")} {Text.Count(Sites.Count(samples), third.Site)}"
            );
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
            summary.Tables.Add(Coefficients(trend, surface.Samples.Space.IsPlane));
        }
    }

    public static void AddMethod(this Summary summary, FittedMethod fitted, LoadedSamples input)
    {
        summary.AddMethod(fitted.Surface, input);
        summary.AddValidation(fitted.Validation);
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
        var empty = account.Estimated == account.Total ? "none empty" : $"empty: {Text.List(account.Reasons)}";
        var fewer = account[Outcome.FewerTerms] is > 0 and var count
            ? $" ({Text.Count(count)} with fewer terms of the drift)"
            : "";
        var outside =
            method is Kriging { Indicators: not null } ? "as probabilities"
            : method is Kriging { Components.HasMean: false } ? "as departures from the mean"
            : account.BelowData + account.AboveData == 0 ? "all within the data's range"
            : $"{Text.Count(account.BelowData)} below the data's range and {Text.Count(account.AboveData)} above "
                + "it";
        summary.Add(label, $"{Text.Count(account.Estimated)} of {Text.Count(account.Total)} estimated{fewer}, {empty}");
        summary.Add("Estimates", $"from {Number(account.Min, 5)} to {Number(account.Max, 5)}, {outside}");
    }

    public static string? Fit(FitReport findings) =>
        findings.Fit is not { } fit
            ? null
            : fit.Method switch
            {
                FitMethod.Reml => "by restricted maximum likelihood",
                FitMethod.Wls => "by weighted least squares",
                _ => "by ordinary least squares",
            }
                + (findings.Candidates.Count > 1 ? $", chosen from {findings.Candidates.Count} models" : "")
                + (
                    fit.Converged && findings.Parts.TrueForAll(part => part.Report.Fit?.Converged != false)
                        ? ""
                        : "; it DID NOT CONVERGE"
                );

    /// <summary>A model's families, without its numbers.</summary>
    public static string Outline(VariogramModel model) =>
        model.Structures.Count == 0
            ? "nugget alone"
            : string.Join(
                " + ",
                SpaceTime.Write(new(model.Terms.Where(term => term.IsStructure || term.IsCoupling)), Outline)
            );

    public static SummaryTable Candidates(FitReport findings, KrigedScale scale) =>
        new(
            $"Models compared{(scale.IsTransformed ? " on the transform's scale" : "")} (a lower score is better)",
            ["score", "deviance", "parameters", "rmse", .. scale.IsIndicator ? (string[])[] : ["in 95%"], "model"],
            scale.IsIndicator ? 4 : 5,
            [
                .. findings
                    .Candidates.Select(candidate => (candidate, Scores: candidate.Validation.Score()))
                    .Select(row =>
                        (string[])
                            [
                                Number(Math.Round(row.candidate.Score - findings.Candidates[0].Score, 1), 9),
                                Number(
                                    Math.Round(
                                        row.candidate.Deviance - findings.Candidates.Min(other => other.Deviance),
                                        1
                                    ),
                                    9
                                ),
                                Text.Count(row.candidate.Fit.FreeParameters),
                                Number(row.Scores.Rmse),
                                .. scale.IsIndicator ? (string[])[] : [Share(row.Scores.Coverage95)],
                                Outline(row.candidate.Fit.Model)
                                    + (ReferenceEquals(row.candidate.Fit, findings.Fit) ? " (chosen)" : ""),
                            ]
                    ),
            ]
        );

    /// <summary>What the u and v of a polynomial are.</summary>
    public static string Coordinates(FlatFrame frame, bool isPlane)
    {
        var centre = frame.Centre;
        var unit = Text.Exact(frame.Unit);
        var height = frame.Height is var (z, rise) ? $", and w = ({Less("z", z)}) / {Text.Exact(rise)}" : "";
        return isPlane
            ? $"u = ({Less("x", centre.X)}) / {unit} and v = ({Less("y", centre.Y)}) / {unit}{height}"
            : $"u and v east and north of the samples' middle in units of {unit} m{height}";

        static string Less(string name, double value) =>
            $"{name} {(value < 0 ? '+' : '-')} {Text.Exact(Math.Abs(value))}";
    }

    private static SummaryTable Coefficients(Polynomial trend, bool isPlane) =>
        new(
            $"Coefficients, with {Coordinates(trend.Frame, isPlane)}",
            ["coefficient", "term"],
            1,
            [
                .. trend.Coefficients.Zip(Polynomial.TermNames(trend.Degree, trend.Frame), (value, term) =>
                    new[] { Number(value, 8), term }
                ),
            ]
        );

    private static string Outline(Term term) =>
        (term.IsIsotropic ? "" : "anisotropic ")
        + term.Family.Name
        + (term.Family.Shape is null ? "" : $" {Number(term.Shape, 2)}");

    public static string Headline(Scores scores) =>
        $"RMSE {Number(scores.Rmse)}, mean error {Number(scores.MeanError, 2)}"
        + (double.IsNaN(scores.Coverage95) ? "" : $", {Share(scores.Coverage95)} within their 95% intervals");
}
