using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>The variance of a design: its map as sets of sites are added, and its fall site by site.</summary>
internal sealed class DesignPlots(DesignResult result)
{
    private const int MostDots = 1000;
    private const int MostNumbered = 30;

    private string Quantity =>
        result.Method.Transform == Transform.None
            ? "Kriging variance"
            : $"Kriging variance of {Text.Hyphenated(result.Method.Transform)} values";

    public IEnumerable<(string What, Func<Plot> Draw)> All()
    {
        foreach (var (i, stage) in result.Stages.Index().Where(stage => stage.Item.Preview is not null))
        {
            yield return ($"map of the variance {DesignSummary.Describe(stage)}", () => Map(i));
        }

        if (result.Stages is [.., var before, { Curve.Length: > 0 } last])
        {
            yield return ("plot of the variance after each site", () => Curve(before.Variance, last.Curve));
        }
    }

    private Plot Map(int index)
    {
        var stage = result.Stages[index];
        var isLast = index == result.Stages.Count - 1;
        var preview = stage.Preview!;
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
            index == 0 ? "variance-before"
                : isLast ? "variance-after"
                : "variance-planned",
            "Lighter cells are less certain. Small dots are "
                + $"{(index == 0 ? "sites" : "earlier sites, and large green ones those added")}."
                + (maps.Length > 1 ? " The maps have one colour scale." : ""),
            map.Chart
        );
    }

    private static void AddSites(MapChart map, DesignStage stage, bool isNew)
    {
        var all = stage.Added.X.Zip(stage.Added.Y, map.Locate).ToArray();
        var inView = Array.FindAll(all, map.Shows);
        var drawn = Thinning.Thin(inView, MostDots);
        var isNumbered = isNew && stage.Curve.Length is > 0 and <= MostNumbered;
        var radius = isNumbered ? 8 : (isNew ? 1 : 0.6) * Thinning.DotRadius(drawn.Length);
        var dots = map.Chart.AddDots(drawn, isNew ? OxyColor.Parse("#8ff0c8") : OxyColors.White, radius);
        dots.MarkerStroke = Inks.Dark;
        dots.MarkerStrokeThickness = 0.5;
        if (drawn.Length < inView.Length)
        {
            map.Chart.Footnotes.Add(
                $"{Thinning.Describe(drawn.Length, inView.Length, $"{stage.Name} site")} in view are drawn."
            );
        }

        map.Chart.Draw(canvas =>
        {
            foreach (var (i, site) in all.Index().Where(site => isNumbered && map.Shows(site.Item)))
            {
                canvas.DrawText(
                    map.Chart.Place(site.X, site.Y),
                    $"{i + 1}",
                    Inks.Dark,
                    Lettering.Font,
                    10,
                    FontWeights.Bold,
                    0,
                    HorizontalAlignment.Center,
                    VerticalAlignment.Middle
                );
            }
        });
    }

    private Plot Curve(VarianceSummary before, VarianceSummary[] curve)
    {
        VarianceSummary[] all = [before, .. curve];
        var chart = new Chart("Variance after each site", "In the order of the table");
        var axis = chart.AddX("Sites added", new(0, curve.Length));
        axis.MajorStep = axis.MinorStep = Math.Max(1, axis.MajorStep);
        chart.AddY(Quantity, Interval.Of(all.Select(spread => spread.Max)).FromZero());
        Add("Largest", Inks.Red, spread => spread.Max);
        Add("Mean", Inks.Blue, spread => spread.Mean);
        return new("variance-by-site", "Where a curve flattens, more sites bring little.", chart);

        void Add(string name, OxyColor ink, Func<VarianceSummary, double> value)
        {
            var points = all.Select((spread, sites) => new DataPoint(sites, value(spread)))
                .Where(point => point.IsDefined())
                .ToArray();
            chart.AddLine(points, ink, 2, name);
            chart.AddDots(points.Length <= MostNumbered + 1 ? points : [], ink, 3);
        }
    }
}
