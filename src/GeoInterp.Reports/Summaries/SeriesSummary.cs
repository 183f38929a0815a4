using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Reports;

internal static class SeriesSummary
{
    public static Summary Of(SeriesResult result)
    {
        var summary = new Summary();
        var (input, coordinate, isTransect) = result.Loaded;
        summary.AddInput(input);
        summary.Facts.RemoveAll(fact => fact.Label == "CRS" && !isTransect);
        summary.Add(
            "Along",
            $"{(isTransect ? "the distance through the points in their order" : $"'{coordinate}'")}, from "
                + $"{Text.Short(input.Samples.X[0], 7)} to {Text.Short(input.Samples.X[^1], 7)}"
        );
        summary.Add("Method", result.Options);
        summary.Add("Fit", result.Series.Kriged is { } surface ? Phrases.Fit(surface.Report) : null);
        summary.Add(
            "Steps",
            result.Steps is var (step, from, to)
                ? $"{Setting.Step} {Text.Exact(step)} {Setting.From} {Text.Exact(from)} {Setting.To} {Text.Exact(to)}"
                : null
        );
        summary.AddEstimates("Targets", result.Targets);
        return summary;
    }
}
