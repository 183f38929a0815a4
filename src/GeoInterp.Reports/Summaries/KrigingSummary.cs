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
        if (kriging.Components is not null)
        {
            summary.Add("Mapped", $"{kriging.Bands[0].Describe(field)}; any validation is of the whole field");
        }

        summary.Add("Strata", Strata(kriging, surface.Samples));
        summary.Add("Error", Error(surface.Samples, parts.Select(part => part.Kriging.Model)));
        if (scale.IsTransformed)
        {
            summary.Add("Scale", $"the model describes {scale.Name(field)}; results are in the data's units");
        }

        if (parts.Count > 1)
        {
            summary.Tables.Add(Models(parts, unit));
        }

        AddDrift(summary, parts, scale.Name(field), surface.Samples.Space.IsPlane);
    }

    /// <summary>Describes the measurement errors. It is null if the measurements are exact.</summary>
    public static string? Error(Samples samples, IEnumerable<VariogramModel> models)
    {
        if (samples.Errors is { } errors)
        {
            return $"each sample has its own variance, of {Span(errors)}";
        }

        var terms = models.Where(model => model.HasError).Select(model => model.Error).ToArray();
        return terms.Length > 0 ? $"each measurement has a variance of {Span(terms)}" : null;
    }

    private static string Span(double[] values) =>
        values.Min() == values.Max() ? Number(values[0]) : $"{Number(values.Min())} to {Number(values.Max())}";

    private static string? Covariables(Kriging kriging, Samples samples)
    {
        var each = kriging.SecondaryVariables.Select(one =>
            $"'{one.Name}' at {Text.Count(one.SamplesBeside(samples)?.Count ?? 0, "sample")}"
            + (one.Collocated is null ? "" : " and at each target")
        );
        return kriging.SecondaryVariables.Count == 0 ? null : string.Join("; ", each);
    }

    private static string? Strata(Kriging kriging, Samples samples)
    {
        if (kriging.Strata is null)
        {
            return null;
        }

        var counts = new int[samples.Secondary.Strata.Names.Count];
        foreach (var stratum in Stratum.Divide(samples))
        {
            counts[stratum.Zone] = stratum.Samples.Count;
        }

        var least = counts.Min() == counts.Max() ? "" : $"{Text.Count(counts.Min())} to ";
        return $"{Text.Count(counts.Length)}, with {least}{Text.Count(counts.Max(), "sample")} each";
    }

    private static SummaryTable Models(IEnumerable<ModelledPart> parts, string unit) =>
        SummaryTable
            .Of("Models", parts.Select(part => (Part: part, Model: part.Kriging.Model.Between(0, 0))))
            .Numbers("samples", row => Text.Count(row.Part.Variables[0]?.Count ?? 0))
            .Numbers("nugget", row => Number(row.Model.Nugget))
            .Numbers("sill", row => Number(row.Model.Sill))
            .Numbers($"range ({unit})", row => Number(row.Model.Range))
            .Words("of", row => row.Part.Label)
            .Words("model", row =>
                Outline(row.Model) + (row.Part.Report.Fit is { Converged: false } ? " (DID NOT CONVERGE)" : "")
            );

    /// <summary>Adds the drift's coefficients. Each stratum has its own u and v, which its first row defines.</summary>
    private static void AddDrift(Summary summary, List<ModelledPart> parts, string name, bool isPlane)
    {
        if (parts.All(part => part.Report.Drift is null))
        {
            return;
        }

        var rows = parts
            .SelectMany(
                part => part.Report.Drift?.Terms.Index() ?? [],
                (part, term) => (part.Label, Term: term.Item, IsFirst: term.Index == 0, Axes: Axes(part))
            )
            .ToArray();

        var axes = rows.Select(row => row.Axes).Distinct().ToArray();
        var common = axes is [not ""] ? $", with {axes[0]}" : "";
        summary.Tables.Add(
            SummaryTable
                .Of($"Drift of {name}, by generalised least squares{common}", rows)
                .Numbers("coefficient", row => Number(row.Term.Value, 6))
                .Numbers("standard error", row => Number(row.Term.StandardError, 3))
                .Words("term", row =>
                    row.Term.Term + (double.IsNaN(row.Term.Value) ? " (a model with no sill leaves it open)" : "")
                )
                .Words("of", row => row.Label, isShown: axes.Length > 1 || rows[0].Label != "")
                .Words("with", row => row.IsFirst ? row.Axes : "", isShown: axes.Length > 1)
        );

        string Axes(ModelledPart part) => part.Report.Drift?.Frame is { } frame ? Coordinates(frame, isPlane) : "";
    }
}
