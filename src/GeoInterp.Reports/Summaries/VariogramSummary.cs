using GeoInterp.Jobs;
using static GeoInterp.Reports.Phrases;

namespace GeoInterp.Reports;

/// <summary>The summary of an experimental variogram and its model.</summary>
internal static class VariogramSummary
{
    public static Summary Of(VariogramResult result)
    {
        var summary = new Summary();
        var input = result.Input;
        var variogram = result.Variogram;
        var scale = KrigedScale.Of(result);
        summary.AddInput(input);
        summary.Add("Subject", Subject(result, scale));
        summary.Add("Crossed with", input.Covariable is { } other ? $"'{other.Field}'" : null);
        if (result.Trend is { } trend)
        {
            summary.Add("Residuals", $"from a trend of degree {trend.Degree}, R² {Number(trend.RSquared, 3)}");
        }

        var grid = variogram.Grid;
        summary.Add("Lags", $"{Setting.LagSize} {Number(grid.Size, 7)} {Setting.Cutoff} {Number(grid.Cutoff, 7)}");
        summary.Tables.Add(Lags(variogram, input));
        if (variogram.Settings.Azimuths.Count > 0 && variogram.Points.Any(lag => lag.Third == 0))
        {
            summary.Tables.Add(Directions(variogram, input));
        }

        if (result.Model is { } model)
        {
            AddModel(summary, result, model);
        }

        if (result.Report.Candidates.Count > 1)
        {
            summary.Tables.Add(Candidates(result.Report, scale));
        }

        if (result.ExtremePairs.Count > 0)
        {
            summary.Tables.Add(ExtremePairs(result.ExtremePairs, result.Samples, input));
        }

        return summary;
    }

    public static SummaryTable Directions(ExperimentalVariogram variogram, LoadedSamples input)
    {
        var rows = variogram.Settings.Azimuths.Select(angle => (Azimuth: angle, Plateau: variogram.Plateau(angle)));
        return SummaryTable
            .Of("Sill and range by direction, from the lags alone", rows)
            .Numbers("azimuth", row => Number(row.Azimuth))
            .Numbers("sill", row => Number(row.Plateau.Sill))
            .Numbers($"range ({input.Unit})", row => Number(row.Plateau.Range));
    }

    /// <summary>The models that were compared. Scores and deviances are given as the excess over the best.</summary>
    public static SummaryTable Candidates(FitReport report, KrigedScale scale)
    {
        var title =
            $"Models compared{(scale.IsTransformed ? " on the transform's scale" : "")} (a lower score is better)";
        var leastDeviance = report.Candidates.Min(candidate => candidate.Deviance);
        var chosen = report.Candidates.FirstOrDefault(candidate => candidate.Fit == report.Fit);
        var rows = report.Candidates.Select(one => (one.Score, one.Deviance, one.Fit, Errors: one.Validation.Score()));
        return SummaryTable
            .Of(title, rows)
            .Numbers("score", row => Number(Math.Round(row.Score - report.Candidates[0].Score, 1), 9))
            .Numbers("deviance", row => Number(Math.Round(row.Deviance - leastDeviance, 1), 9))
            .Numbers("parameters", row => Text.Count(row.Fit.FreeParameters))
            .Numbers("rmse", row => Number(row.Errors.Rmse))
            .Numbers("in 95%", row => Share(row.Errors.Coverage95), isShown: !scale.IsIndicator)
            .Words("model", row => Outline(row.Fit.Model) + (ReferenceEquals(row.Fit, chosen?.Fit) ? " (chosen)" : ""));
    }

    public static SummaryTable ExtremePairs(IReadOnlyList<CloudPair> pairs, Samples samples, LoadedSamples input) =>
        SummaryTable
            .Of("Pairs that differ most for their distance", pairs)
            .Numbers($"distance ({input.Unit})", pair => Number(pair.Distance))
            .Numbers("gamma", pair => Number(pair.Gamma))
            .Numbers("first value", pair => Number(samples.Values[pair.First], 6))
            .Numbers("second value", pair => Number(samples.Values[pair.Second], 6))
            .Words("first", pair => input.NameOf(pair.First))
            .Words("second", pair => input.NameOf(pair.Second));

    private static void AddModel(Summary summary, VariogramResult result, VariogramModel model)
    {
        var share = model.HasSill ? $", {Share(model.Nugget / model.Sill)} of the sill" : "";
        var partial = Number(model.Sill - model.Nugget);
        summary.Add("Model", OptionText.Model($"{model}"));
        summary.Add("Fit", Fit(result.Report));
        summary.Add("Nugget", Number(model.Nugget) + share);
        summary.Add("Sill", model.HasSill ? $"{Number(model.Sill)} in total, {partial} partial" : "none");
        summary.Add("Error", KrigingSummary.Error(result.Input.Samples, [model]));
        summary.Add("Chi-square", $"{Number(result.ReducedChiSquare, 3)} per degree of freedom, against the lags");
        if (!model.HasTime)
        {
            summary.Tables.Add(Terms(model, result.Input));
        }
    }

    private static SummaryTable Terms(VariogramModel model, LoadedSamples input) =>
        SummaryTable
            .Of("Terms", model.Terms)
            .Numbers("psill or slope", term => Number(term.Coefficient, 5))
            .Numbers($"range ({input.Unit})", term => term.Family.HasRange ? Number(term.Range, 5) : "-")
            .Numbers($"scale ({input.Unit})", term => term.Family.HasRange ? Number(term.Scale, 5) : "-")
            .Numbers("shape", term => term.Family.Shape is null ? "-" : Number(term.Shape))
            .Numbers("azimuth", term => term.IsIsotropic ? "-" : Number(term.Azimuth))
            .Numbers("ratio", term => term.IsZonal ? "zonal" : Number(term.IsIsotropic ? double.NaN : term.Ratio))
            .Words("family", term => term.Family.Name);

    /// <summary>Names the variable. It is null for the plain values, and for a trend, which has its own line.</summary>
    private static string? Subject(VariogramResult result, KrigedScale scale) =>
        scale is { IsTransformed: false, IsIndicator: false, Kriging.ExternalDrifts.Count: 0 }
            ? null
            : $"{scale.Name(result.Input.Field)}{(scale.IsResidual ? " residuals" : "")}: "
                + OptionText.Join(
                    OptionText.Option(Setting.Threshold, result.Threshold),
                    OptionText.Of(result.Subject.OwnSettings)
                );

    private static SummaryTable Lags(ExperimentalVariogram variogram, LoadedSamples input) =>
        SummaryTable
            .Of("Lags", variogram.Points)
            .Numbers($"distance ({input.Unit})", lag => Number(lag.Distance))
            .Numbers("pairs", lag => Text.Count(lag.Pairs))
            .Numbers("gamma", lag => Number(lag.Gamma))
            .Numbers("standard error", lag => Number(lag.StandardError, 2))
            .Numbers("azimuth", lag => Number(lag.Azimuth ?? double.NaN), variogram.Settings.Azimuths.Count > 0)
            .Numbers("dip", lag => Number(lag.Dip ?? 0), input.Third is { IsTime: false })
            .Numbers($"time lag ({input.Third?.Unit})", lag => Number(lag.Time ?? 0), input.Third is { IsTime: true });
}
