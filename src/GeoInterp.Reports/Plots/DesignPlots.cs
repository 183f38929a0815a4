using GeoInterp.Jobs;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>The variance of a design: its map as sets of sites are added, and its fall site by site.</summary>
internal sealed class DesignPlots(DesignResult result)
{
    private const int MostNumbered = 30;

    private string Quantity =>
        result.Method.Transform == Transform.None
            ? "Kriging variance"
            : $"Kriging variance of {Text.Hyphenated(result.Method.Transform)} values";

    public IEnumerable<PendingPlot> All()
    {
        foreach (var (i, stage) in result.Stages.Index())
        {
            if (stage.Preview is { } preview)
            {
                yield return new($"map of the variance {DesignSummary.Describe(stage)}", () => Map(i, preview));
            }
        }

        if (result.Stages is [.., var before, { Curve.Length: > 0 } last])
        {
            yield return new("plot of the variance after each site", () => Curve(before.Variance, last.Curve));
        }
    }

    private Plot Map(int index, GridPreview preview)
    {
        var stage = result.Stages[index];
        var addition = index == result.Stages.Count - 1 ? "variance-after" : "variance-planned";
        var maps = result.Stages.Select(one => one.Preview).OfType<GridPreview>().ToArray();
        var map = MapChart.OfCells(
            $"Variance {(index == 0 ? "of " : "")}{DesignSummary.Describe(stage)}",
            $"Mean {Phrases.Number(stage.Variance.Mean)}, largest {Phrases.Number(stage.Variance.Max)}",
            CircleMap.AxesOf(result.Input),
            GridLayout.Extent(preview.Layout),
            preview.Layout.Width,
            preview.Cells.Variances,
            ColourScale.Plasma(Interval.Of(maps.SelectMany(one => one.Cells.Variances))),
            Quantity
        );
        foreach (var earlier in result.Stages.Take(index + 1))
        {
            AddSites(map, earlier, isNew: earlier == stage && index > 0);
        }

        return new(
            index == 0 ? "variance-before" : addition,
            "Lighter cells are less certain. Small dots are "
                + $"{(index == 0 ? "sites" : "earlier sites, and large green ones those added")}."
                + (maps.Length > 1 ? " The maps have one colour scale." : ""),
            map.Chart
        );
    }

    private static void AddSites(MapChart map, DesignStage stage, bool isNew)
    {
        var all = stage.Added.X.Zip(stage.Added.Y, map.Locate).ToArray();
        var isNumbered = isNew && stage.Curve.Length is > 0 and <= MostNumbered;
        var ink = isNew ? OxyColor.Parse("#8ff0c8") : OxyColors.White;
        Scatter.AddSites(map, all, $"{stage.Name} site", ink, usual => isNumbered ? 8 : (isNew ? 1 : 0.6) * usual);
        map.Chart.Draw(canvas =>
        {
            foreach (var (i, site) in all.Index())
            {
                if (isNumbered && map.Shows(site))
                {
                    Scatter.WriteCentred(canvas, map.Chart.Place(site.X, site.Y), $"{i + 1}", 10, FontWeights.Bold);
                }
            }
        });
    }

    private Plot Curve(VarianceSummary before, VarianceSummary[] curve)
    {
        VarianceSummary[] all = [before, .. curve];
        var chart = new Chart("Variance after each site", "In the order of the table");
        var axis = chart.AddX("Sites added", new(0, curve.Length));
        axis.MajorStep = axis.MinorStep = Math.Max(1, axis.MajorStep);
        chart.AddY(Quantity, Interval.Of(all.Select(variance => variance.Max)).FromZero());
        Add("Largest", Inks.Red, variance => variance.Max);
        Add("Mean", Inks.Blue, variance => variance.Mean);
        return new("variance-by-site", "Where a curve flattens, more sites bring little.", chart);

        void Add(string name, OxyColor ink, Func<VarianceSummary, double> value)
        {
            var points = all.Select((variance, sites) => new DataPoint(sites, value(variance)))
                .Where(point => point.IsDefined())
                .ToArray();
            chart.AddLine(points, ink, 2, name);
            chart.AddDots(points.Length <= MostNumbered + 1 ? points : [], ink, 3);
        }
    }
}
