namespace GeoInterp.Jobs;

/// <summary>Kriges the variance of the existing sites, and again after each set that is added.</summary>
internal static class DesignStages
{
    /// <summary>Gives every stage the window of the last, so that they differ by their sites alone.</summary>
    public static (DesignStage[] Stages, Survey Final) Of(
        PreparedDesign design,
        SiteSet[] additions,
        DesignRequest request,
        JobContext context
    )
    {
        var cells = design.Cells;
        var workers = context.Workers;
        var added = additions.Aggregate(design.Survey.Sites.First(0), (all, more) => all.Then(more.Places));
        var survey = design.Survey.WithWindowFor(added, workers);
        var wantsCurve = request.Spacing is null && (request.Output is not null || request.ForReport);
        var variances = survey.Variances(workers);
        List<DesignStage> stages = [Stage("existing", survey.Sites)];
        foreach (var (name, sites) in additions)
        {
            var isLast = stages.Count == additions.Length;
            var earlier = survey;
            var before = variances;
            survey = survey.With(sites);
            variances = survey.Variances(workers);
            var stage = Stage(name, sites);
            if (wantsCurve && isLast && double.IsFinite(stage.Variance.Mean))
            {
                stage = stage with { Curve = VarianceCurve.Of(earlier, sites, before, workers) };
            }

            stages.Add(stage);
        }

        InputException.Unless(
            double.IsFinite(stages[^1].Variance.Mean),
            survey.Kriging.HasDrift
                ? $"The {Text.Count(survey.Sites.Count, "site")} cannot fix the {survey.LeastSites} terms of the trend "
                    + "and drifts: they are too few, they lie on one line, or a drift is the same at all. Add sites, "
                    + "or leave out a term."
                : $"The kriging system of these sites cannot be solved. Add a small nugget to {Setting.Model}."
        );
        return ([.. stages], survey);

        DesignStage Stage(string name, Places sites)
        {
            var summary = survey.Area.Summarise(variances);
            var preview =
                request.ForReport && double.IsFinite(summary.Mean) && survey.Interpolant() is { } interpolant
                    ? GridPreview.Estimate(interpolant, cells.Layout, cells.Mask, workers)
                    : null;
            return new(name, sites, survey.Sites.Count, summary, preview);
        }
    }
}
