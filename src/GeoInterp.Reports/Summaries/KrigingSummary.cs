using GeoInterp.Algorithms;
using static GeoInterp.Reports.Phrases;

namespace GeoInterp.Reports;

/// <summary>What the variants of kriging add to a summary. Plain kriging adds nothing.</summary>
internal static class KrigingSummary
{
    public static void AddVariants(this Summary summary, Surface surface, string field, string unit)
    {
        if (surface.Interpolator is not Kriging kriging)
        {
            return;
        }

        var scale = KrigedScale.Of(surface.Interpolator);
        var parts = surface.Report.Parts;
        summary.Add("Covariables", Covariables(kriging, surface.Samples));
        summary.Add(
            "Mapped",
            kriging.Components is not null
                ? $"{kriging.Bands[0].Describe(field)}; any validation is of the whole field"
                : null
        );
        summary.Add("Strata", Strata(kriging, surface.Samples));
        summary.Add("Error", Error(surface.Samples, parts.Select(part => part.Kriging.Model)));
        summary.Add(
            "Scale",
            scale.IsTransformed ? $"the model describes {scale.Name(field)}; results are in the data's units" : null
        );
        if (parts.Count > 1)
        {
            summary.Tables.Add(Models(parts, unit));
        }

        if (parts.FindAll(part => part.Report.Drift is not null) is { Count: > 0 } drifting)
        {
            summary.Tables.Add(Drift(drifting, scale.Name(field), surface.Samples.Space.IsPlane));
        }
    }

    /// <summary>Null for exact measurements.</summary>
    public static string? Error(Samples samples, IEnumerable<VariogramModel> models) =>
        samples.Errors is { } errors ? $"each sample has its own variance, of {Span(errors)}"
        : models.Where(model => model.HasError).Select(model => model.Error).ToArray() is { Length: > 0 } terms
            ? $"each measurement has a variance of {Span(terms)}"
        : null;

    private static string Span(double[] values) =>
        values.Min() == values.Max() ? Number(values[0]) : $"{Number(values.Min())} to {Number(values.Max())}";

    private static string? Covariables(Kriging kriging, Samples samples) =>
        kriging.SecondaryVariables.Count == 0
            ? null
            : string.Join(
                "; ",
                kriging.SecondaryVariables.Select(one =>
                    $"'{one.Name}' at {Text.Count(one.SamplesBeside(samples)?.Count ?? 0, "sample")}"
                    + (one.Collocated is null ? "" : " and at each target")
                )
            );

    private static string? Strata(Kriging kriging, Samples samples)
    {
        if (kriging.Strata is not { } strata)
        {
            return null;
        }

        var counts = new int[samples.Secondary.Strata.Names.Count];
        foreach (var stratum in Stratum.Divide(samples))
        {
            counts[stratum.Zone] = stratum.Samples.Count;
        }

        var (least, most) = (counts.Min(), counts.Max());
        return $"{Text.Count(counts.Length)}, with {(least == most ? "" : $"{Text.Count(least)} to ")}"
            + $"{Text.Count(most, "sample")} each";
    }

    private static SummaryTable Models(IEnumerable<ModelledPart> parts, string unit) =>
        new(
            "Models",
            ["samples", "nugget", "sill", $"range ({unit})", "of", "model"],
            4,
            [
                .. from part in parts
                let model = part.Kriging.Model.Between(0, 0)
                select new[]
                {
                    Text.Count(part.Variables[0]!.Count),
                    Number(model.Nugget),
                    Number(model.Sill),
                    Number(model.Range),
                    part.Label,
                    Outline(model) + (part.Report.Fit is { Converged: false } ? " (DID NOT CONVERGE)" : ""),
                },
            ]
        );

    /// <summary>Each stratum centres its coordinates on its own samples, so its rows must say how.</summary>
    private static SummaryTable Drift(List<ModelledPart> parts, string name, bool isPlane)
    {
        var frames = parts.Select(part => Axes(part.Report.Drift!)).Distinct().ToArray();
        string[] headers = ["coefficient", "standard error", "term", "of", "with"];
        var columns =
            frames.Length > 1 ? 5
            : parts[0].Label != "" ? 4
            : 3;
        return new(
            $"Drift of {name}, by generalised least squares{(frames is [not "" and var one] ? $", with {one}" : "")}",
            headers[..columns],
            2,
            [
                .. from part in parts
                from row in part.Report.Drift!.Terms.Index()
                select new[]
                {
                    Number(row.Item.Value, 6),
                    Number(row.Item.StandardError, 3),
                    row.Item.Term + (double.IsNaN(row.Item.Value) ? " (a model with no sill leaves it open)" : ""),
                    part.Label,
                    row.Index == 0 ? Axes(part.Report.Drift!) : "",
                }[..columns],
            ]
        );

        string Axes(DriftCoefficients drift) => drift.Frame is { } frame ? Coordinates(frame, isPlane) : "";
    }
}
