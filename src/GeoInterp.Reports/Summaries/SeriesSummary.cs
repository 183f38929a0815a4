using GeoInterp.Jobs;

namespace GeoInterp.Reports;

/// <summary>The summary of an interpolation along one coordinate.</summary>
internal static class SeriesSummary
{
    public static Summary Of(SeriesResult result)
    {
        var summary = new Summary();
        var (input, coordinate, isTransect) = result.Loaded;
        summary.AddInput(input);
        summary.Facts.RemoveAll(fact => fact.Label == "CRS" && !isTransect);
        var along = isTransect ? "the distance through the points in their order" : $"'{coordinate}'";
        var x = input.Samples.X;
        summary.Add("Along", $"{along}, from {Text.Short(x[0], 7)} to {Text.Short(x[^1], 7)}");
        summary.Add("Method", result.Options);
        summary.Add("Fit", Phrases.Fit(result.Series.Kriged?.Report));
        summary.Add("Steps", result.StepOptions);
        summary.AddEstimates("Targets", result.Targets);
        return summary;
    }
}
