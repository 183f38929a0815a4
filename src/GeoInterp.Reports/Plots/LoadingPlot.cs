using GeoInterp.Jobs;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>Draws the loadings as coloured cells, with a row for each field and a column for each factor.</summary>
internal static class LoadingPlot
{
    private const int MostFactors = 8;
    private const int RowHeight = 28;
    private const double LabelWidth = 130;

    public static Plot Of(FactorResult factors)
    {
        var model = factors.Model;
        var shown = Math.Min(model.Count, MostFactors);
        var rows = model.Count + (model.Lag is null ? 2 : 3);
        var chart = new Chart(
            "Loadings",
            "Correlation of each field with each factor"
                + (shown < model.Count ? $"; the first {shown} of {model.Count}" : ""),
            height: Chart.HeadHeight + (rows * RowHeight) + Chart.Edge
        );
        chart.Model.PlotAreaBorderThickness = new(0);
        var width = (Chart.FullWidth - LabelWidth - (2 * Chart.Edge)) / shown;
        chart.Draw(canvas =>
        {
            Row(0, "", model.Settings.Name);
            foreach (var (i, field) in factors.Fields.Index())
            {
                for (var factor = 0; factor < shown; factor++)
                {
                    var loading = model.Loadings[i, factor];
                    var full = loading < 0 ? Inks.Blue : Inks.Red;
                    var ink = OxyColor.Interpolate(OxyColors.White, full, 0.8 * Math.Abs(loading));
                    canvas.DrawRectangle(Cell(i + 1, factor), ink, OxyColors.White, 2, EdgeRenderingMode.Automatic);
                }

                var name = KrigedScale.Of(field.Method).Name(Lettering.Name(field.Input.Field));
                Row(i + 1, name, factor => Phrases.Fixed(model.Loadings[i, factor], 2));
            }

            Row(model.Count + 1, "Share of variance", factor => $"{Phrases.Fixed(100 * model.Share(factor), 0)}%");
            if (model.Lag is not null)
            {
                Row(model.Count + 2, "Autocorrelation", factor => Phrases.Fixed(model.Autocorrelation(factor), 2));
            }

            void Row(int row, string label, Func<int, string> text)
            {
                canvas.Write(new(Chart.Edge, Cell(row, 0).Center.Y), label, Inks.Dark, room: LabelWidth - Chart.Edge);
                for (var factor = 0; factor < shown; factor++)
                {
                    var centre = Cell(row, factor).Center;
                    Scatter.WriteCentred(canvas, centre, text(factor), Lettering.SmallSize, FontWeights.Normal);
                }
            }
        });
        return new(
            "loadings",
            "A field rises with a factor where its cell is orange, and falls with it where it is blue; fields with "
                + "strong colours in one column share that factor's pattern.",
            chart
        );

        OxyRect Cell(int row, int factor) =>
            new(Chart.Edge + LabelWidth + (factor * width), Chart.HeadHeight + (row * RowHeight), width, RowHeight);
    }
}
