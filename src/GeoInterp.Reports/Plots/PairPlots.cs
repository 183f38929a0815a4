using MathNet.Numerics.Statistics;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>Draws the variogram cloud and h-scatterplots, and names the most extreme pairs in them.</summary>
internal sealed class PairPlots(VariogramSubject subject)
{
    private const int ListedPairs = 10;
    private const int MarkedInCloud = 5;
    private const int MarkedInLag = 2;
    private const int ScatteredLags = 3;
    private const int LeastPairsInLag = 3;
    private const int MostPairsInLag = 1000;

    private IReadOnlyList<CloudPair> Extremes => field ??= subject.Cloud.Extremes(ListedPairs);

    public SummaryTable ExtremePairs() => VariogramSummary.ExtremePairs(Extremes, subject.Samples, subject.Input);

    public Plot Cloud()
    {
        var cloud = subject.Cloud;
        InputException.Unless(cloud.Pairs.Count > 0, "No pair of the samples drawn lies within the cutoff.");
        var drawn = Thinning.Thin(cloud.Pairs);
        var marked = Extremes.Take(MarkedInCloud).ToArray();
        var chart = new Chart(subject.Title("", " cloud"), Thinning.Describe(drawn.Length, cloud.Pairs.Count, "pair"));
        chart.AddX(subject.DistanceLabel, new(0, 1.02 * cloud.Grid.Cutoff));
        chart.AddY(subject.Quantity, Interval.Of(drawn.Concat(marked).Select(pair => pair.Gamma)).FromZero());
        Scatter.AddCloud(chart, Array.ConvertAll(drawn, Dot));
        Mark(chart, marked, Dot);
        return new(
            "variogram-cloud",
            "Each dot is one pair of samples; the numbered pairs differ most for their distance, and a sample that is "
                + "in several of them is worth checking.",
            chart
        );

        static DataPoint Dot(CloudPair pair) => new(pair.Distance, pair.Gamma);
    }

    public IEnumerable<Plot> Scatterplots()
    {
        var grid = subject.Cloud.Grid;
        var lags = subject
            .Cloud.Pairs.GroupBy(pair => grid.LagOf(pair.Distance))
            .Where(lag => lag.Count() >= LeastPairsInLag)
            .OrderBy(lag => lag.Key)
            .Take(ScatteredLags)
            .ToArray();
        InputException.Unless(lags.Length > 0, $"No lag has {LeastPairsInLag} pairs or more.");
        return lags.Select((lag, i) => Scatterplot($"h-scatterplot-{i + 1}", DistancesOf(lag.Key), [.. lag]));

        Interval DistancesOf(int lag) => new(Math.Max(0, grid.UpperEdge(lag - 1)), grid.UpperEdge(lag));
    }

    private Plot Scatterplot(string name, Interval distances, CloudPair[] pairs)
    {
        var first = subject.Samples.Values;
        var second = subject.Second ?? first;
        var correlation = Correlation.Pearson(pairs.Select(pair => Dot(pair).X), pairs.Select(pair => Dot(pair).Y));
        var marked = pairs
            .Where(pair => pair.Gamma != 0)
            .OrderByDescending(pair => Math.Abs(pair.Gamma))
            .Take(MarkedInLag)
            .ToArray();
        var drawn = Thinning.Thin(pairs, MostPairsInLag);
        var dots = drawn.Union(marked).Select(Dot).ToArray();
        var chart = new Chart(
            $"h-scatterplot, {Text.Short(distances.Min)} to {subject.Input.Distance(distances.Max)}",
            Thinning.Describe(drawn.Length, pairs.Length, "pair") + Scatter.Describe(correlation),
            width: 346,
            height: 350
        );
        var x = $"{subject.FirstName} at one sample";
        var y = $"{subject.SecondName} at the other";
        if (subject.Second is null)
        {
            Scatter.AgainstDiagonal(chart, x, y, dots);
        }
        else
        {
            Scatter.OnOwnAxes(chart, x, y, dots);
        }

        Mark(chart, marked, Dot);
        var caption = "Each dot is a pair this far apart; the narrower the cloud, the more one tells of the other.";
        return new(name, caption, chart) { IsSmall = true };

        DataPoint Dot(CloudPair pair) => new(first[pair.First], second[pair.Second]);
    }

    private void Mark(Chart chart, CloudPair[] pairs, Func<CloudPair, DataPoint> dot)
    {
        var nameOf = subject.Input.NameOf;
        var used = subject.Cloud.SampleCount;
        var all = subject.Samples.Count;
        Scatter.Mark(chart, [.. pairs.Select(pair => (dot(pair), $"{nameOf(pair.First)} and {nameOf(pair.Second)}"))]);
        if (used < all)
        {
            chart.Footnotes.Add($"{Thinning.Describe(used, all, "sample")} were paired.");
        }
    }
}
