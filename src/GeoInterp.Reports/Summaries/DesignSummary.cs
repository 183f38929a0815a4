using GeoInterp.Jobs;
using static GeoInterp.Reports.Phrases;

namespace GeoInterp.Reports;

/// <summary>The summary of a sampling design.</summary>
internal static class DesignSummary
{
    public static Summary Of(DesignResult result)
    {
        var summary = new Summary();
        var input = result.Input;
        var method = result.Method;
        if (result.Request.Input.Value is not null)
        {
            summary.AddInput(input);
        }
        else
        {
            var sites = $"{Text.Count(input.Samples.Count, "site")} in {input.Place}";
            summary.Add("Existing", input.IsNone ? null : sites);
            summary.Add("CRS", input.Crs is null ? null : $"{input.Crs}, distances in {input.Unit}");
        }

        summary.Add("Method", OptionText.Method(method));
        summary.Add("Model", OptionText.Model(method));
        summary.Add("Fit", Fit(result.Report));
        if (method.Transform != Transform.None)
        {
            summary.Add("Scale", $"variances and errors are on the {Text.Hyphenated(method.Transform)} scale");
        }

        AddSpacings(summary, result);
        if (result.Layout is { } layout)
        {
            summary.Add("Window", OptionText.Window(method));
            summary.Add("Grid", GridLayout.Options(layout));
            summary.Add("Area", Text.Count(result.Cells, "cell"));
            summary.Add("Proposed", Proposed(result));
            summary.Tables.Add(Variances(result));
        }

        return summary;
    }

    public static string Describe(DesignStage stage) =>
        stage.Name == "existing"
            ? Text.Count(stage.Added.Count, "existing site")
            : $"with {Text.Count(stage.Added.Count, $"{stage.Name} site")}";

    private static void AddSpacings(Summary summary, DesignResult result)
    {
        if (result is not { Spacings: { } spacings, Request.Spacing: { } target })
        {
            return;
        }

        var support = target.Block is { } block
            ? $"averages over squares of {result.Input.Distance(block.Width)}"
            : "points";
        summary.Add("Target", $"a standard error of at most {Text.Exact(target.TargetError)}, for {support}");
        foreach (var pattern in Enum.GetValues<Pattern>())
        {
            summary.Add(
                $"{pattern}",
                double.IsFinite(spacings.Of(pattern))
                    ? $"sites {result.Input.Distance(spacings.Of(pattern))} apart"
                    : "any spacing will do: the sill keeps the error below the target, however far the sites are"
            );
        }
    }

    private static string? Proposed(DesignResult result)
    {
        if (result.Request.Proposal is not { } proposal)
        {
            return null;
        }

        var criterion = proposal.Criterion == Criterion.Max ? "largest" : "mean";
        var pairs = result.PairDistance is { } distance
            ? $"; {Text.Count(proposal.Pairs)} of them in close pairs, with {Setting.PairDistance} "
                + $"{Text.Exact(distance)}"
            : "";
        return $"{Text.Count(proposal.Count, "site")}, to lower the {criterion} variance{pairs}";
    }

    private static SummaryTable Variances(DesignResult result) =>
        SummaryTable
            .Of("Kriging variance", result.Stages.Where(stage => stage.Total > 0))
            .Numbers("mean", stage => Number(stage.Variance.Mean))
            .Numbers("largest", stage => Number(stage.Variance.Max))
            .Numbers("largest standard error", stage => Number(Math.Sqrt(stage.Variance.Max)))
            .Words("sites", Describe);
}
