using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using static GeoInterp.Reports.Phrases;

namespace GeoInterp.Reports;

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
        summary.Add(
            "Residuals",
            result.Trend is { } trend ? $"from a trend of degree {trend.Degree}, R² {Number(trend.RSquared, 3)}" : null
        );
        summary.Add(
            "Lags",
            $"{Setting.LagSize} {Number(variogram.Grid.Size, 7)} {Setting.Cutoff} {Number(variogram.Grid.Cutoff, 7)}"
        );
        summary.Tables.Add(Lags(variogram, input));
        if (variogram.Settings.Azimuths.Count > 0 && variogram.Points.Any(lag => lag.Third == 0))
        {
            summary.Tables.Add(Directions(variogram, input));
        }

        if (result.Model is { } model)
        {
            summary.Add("Model", OptionText.Model($"{model}"));
            summary.Add("Fit", Fit(result.Report));
            summary.Add(
                "Nugget",
                Number(model.Nugget) + (model.HasSill ? $", {Share(model.Nugget / model.Sill)} of the sill" : "")
            );
            summary.Add(
                "Sill",
                model.HasSill ? $"{Number(model.Sill)} in total, {Number(model.Sill - model.Nugget)} partial" : "none"
            );
            summary.Add("Error", KrigingSummary.Error(input.Samples, [model]));
            summary.Add("Chi-square", $"{Number(result.ReducedChiSquare, 3)} per degree of freedom, against the lags");
            summary.Tables.AddRange(model.HasTime ? [] : [Terms(model, input)]);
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

    public static SummaryTable Directions(ExperimentalVariogram variogram, LoadedSamples input) =>
        new(
            "Sill and range by direction, from the lags alone",
            ["azimuth", "sill", $"range ({input.Unit})"],
            3,
            [
                .. variogram
                    .Settings.Azimuths.Select(azimuth => (azimuth, Plateau: variogram.Plateau(azimuth)))
                    .Select(row => new[] { Number(row.azimuth), Number(row.Plateau.Sill), Number(row.Plateau.Range) }),
            ]
        );

    public static SummaryTable Terms(VariogramModel model, LoadedSamples input) =>
        new(
            "Terms",
            ["psill or slope", $"range ({input.Unit})", $"scale ({input.Unit})", "shape", "azimuth", "ratio", "family"],
            6,
            [
                .. model.Terms.Select(term =>
                    new[]
                    {
                        Number(term.Coefficient, 5),
                        Number(term.Family.HasRange ? term.Range : double.NaN, 5),
                        Number(term.Family.HasRange ? term.Scale : double.NaN, 5),
                        Number(term.Family.Shape is null ? double.NaN : term.Shape),
                        Number(term.IsIsotropic ? double.NaN : term.Azimuth),
                        term.IsZonal ? "zonal" : Number(term.IsIsotropic ? double.NaN : term.Ratio),
                        term.Family.Name,
                    }
                ),
            ]
        );

    public static SummaryTable ExtremePairs(IReadOnlyList<CloudPair> pairs, Samples samples, LoadedSamples input) =>
        new(
            "Pairs that differ most for their distance",
            [$"distance ({input.Unit})", "gamma", "first value", "second value", "first", "second"],
            4,
            [
                .. pairs.Select(pair =>
                    new[]
                    {
                        Number(pair.Distance),
                        Number(pair.Gamma),
                        Number(samples.Values[pair.First], 6),
                        Number(samples.Values[pair.Second], 6),
                        input.NameOf(pair.First),
                        input.NameOf(pair.Second),
                    }
                ),
            ]
        );

    /// <summary>Null for the values themselves, and for a trend alone, which has its own line.</summary>
    private static string? Subject(VariogramResult result, KrigedScale scale) =>
        scale is { IsTransformed: false, IsIndicator: false, Kriging.ExternalDrifts.Count: 0 }
            ? null
            : $"{scale.Name(result.Input.Field)}{(scale.IsResidual ? " residuals" : "")}: "
                + OptionText.Join(
                    OptionText.Option(Setting.Threshold, result.Threshold),
                    OptionText.Of(result.Subject.OwnSettings)
                );

    private static SummaryTable Lags(ExperimentalVariogram variogram, LoadedSamples input)
    {
        (string Header, Func<LagPoint, string> Cell, bool IsShown)[] all =
        [
            ($"distance ({input.Unit})", lag => Number(lag.Distance), true),
            ("pairs", lag => Text.Count(lag.Pairs), true),
            ("gamma", lag => Number(lag.Gamma), true),
            ("standard error", lag => Number(lag.StandardError, 2), true),
            ("azimuth", lag => Number(lag.Azimuth ?? double.NaN), variogram.Settings.Azimuths.Count > 0),
            ("dip", lag => Number(lag.Dip ?? 0), input.Third is { IsTime: false }),
            ($"time lag ({input.Third?.Unit})", lag => Number(lag.Time ?? 0), input.Third is { IsTime: true }),
        ];
        var columns = Array.FindAll(all, column => column.IsShown);
        return new(
            "Lags",
            Array.ConvertAll(columns, column => column.Header),
            columns.Length,
            [.. variogram.Points.Select(lag => Array.ConvertAll(columns, column => column.Cell(lag)))]
        );
    }
}
