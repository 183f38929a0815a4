namespace GeoInterp.Algorithms;

/// <summary>The mean and the largest variance of a survey after each of some new sites, added in order.</summary>
internal static class VarianceCurve
{
    private const int CellsInTurn = 2048;

    /// <summary>The survey must have its window. <paramref name="before"/> are its own variances.</summary>
    public static VarianceSummary[] Of(Survey survey, Places added, double[] before, Workers workers) =>
        survey.Kriging.Window is not { MaxNeighbours: Window.All } ? InSteps(survey, added, before, workers)
        : Lanes.Prefer512 ? AtOnce<Lanes512>(survey, added, workers)
        : AtOnce<LanesAny>(survey, added, workers);

    private static VarianceSummary[] AtOnce<T>(Survey survey, Places added, Workers workers)
        where T : unmanaged, ILanes<T>
    {
        var area = survey.Area;
        var sites = survey.Sites.Count + added.Count;
        var all = survey.Sites.Then(added).Then(area.Cells).AsSamples(survey.Space, survey.Kriging);
        var data = new KrigingData(new(all, new LinearKrigingStep(survey.Kriging)), survey.Kriging);
        var parts = new VarianceSummary[(area.Cells.Count + CellsInTurn - 1) / CellsInTurn][];
        workers.ForEach(
            parts.Length,
            () => new NestedVariances<T>(data, survey.Sites.Count, added.Count, workers.Cancellation),
            (variances, part) =>
            {
                var start = part * CellsInTurn;
                var count = Math.Min(CellsInTurn, area.Cells.Count - start);
                int[] cells = [.. Enumerable.Range(sites + start, count)];
                parts[part] = variances.Sum(cells, area.Weights.AsSpan(start, count));
            }
        );
        var total = area.Weights.Sum();
        return [.. Enumerable.Range(0, added.Count).Select(After)];

        VarianceSummary After(int site) =>
            new(parts.Sum(part => part[site].Mean) / total, parts.Max(part => part[site].Max));
    }

    /// <summary>
    /// A moving window needs a whole map for each count of sites. So the count grows by a third at a time, and within
    /// such a step each cell's change goes to its nearest new site.
    /// </summary>
    private static VarianceSummary[] InSteps(Survey survey, Places added, double[] before, Workers workers)
    {
        var curve = new VarianceSummary[added.Count];
        var cells = survey.Area.Cells;
        var slot = new (double, int)[1];
        var total = survey.Area.Weights.Sum();
        for (int start = 0, count; start < added.Count; start += count)
        {
            count = Math.Clamp(start / 3, 1, added.Count - start);
            var after = survey.With(added.First(start + count)).Variances(workers);
            var step = added.Subset([.. Enumerable.Range(start, count)]).AsSamples(survey.Space, survey.Kriging);
            var drops = new double[count];
            var oldPeaks = new double[count];
            if (count > 1)
            {
                for (var cell = 0; cell < cells.Count; cell++)
                {
                    var site = step.Nearest(cells.X[cell], cells.Y[cell], slot)[0].Index;
                    drops[site] += survey.Area.Weights[cell] * (before[cell] - after[cell]) / total;
                    oldPeaks[site] = Math.Max(oldPeaks[site], before[cell]);
                }
            }

            curve[start + count - 1] = survey.Area.Summarise(after);
            for (var site = count - 1; site > 0; site--)
            {
                var later = curve[start + site];
                curve[start + site - 1] = new(later.Mean + drops[site], Math.Max(later.Max, oldPeaks[site]));
            }

            before = after;
        }

        return curve;
    }
}
