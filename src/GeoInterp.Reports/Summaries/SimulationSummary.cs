using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using static GeoInterp.Reports.Phrases;

namespace GeoInterp.Reports;

internal static class SimulationSummary
{
    public static Summary Of(SimulateResult result)
    {
        var summary = new Summary();
        var run = result.Run;
        var input = result.Run.Input;
        summary.AddInput(input);
        summary.Add("Method", run.MethodOptions);
        summary.Add("Model", run.ModelOptions);
        summary.Add("Fit", run.Fitted is { } fitted ? Fit(fitted.Surface.Report) : null);
        summary.AddValidation(run.Fitted?.Validation);
        summary.Add("Window", run.WindowOptions);
        summary.Add("Draws", run.DrawOptions);
        summary.Add(
            "Simulation",
            $"{(run.IsConditional ? "conditional" : "unconditional")}, "
                + (
                    run.Simulator.Window is null
                        ? "exact, by circulant embedding"
                        : $"sequential {(run.Simulation.HasClasses ? "indicator" : "Gaussian")}"
                )
        );
        summary.Add("Grid", result.GridOptions);
        summary.Add(
            "Size",
            result.Layout is { } layout
                ? $"{Text.Count(layout.Width, "column")}, {Text.Count(layout.Height, "row")}"
                : null
        );
        var account = run.Targets;
        var empty =
            run.Targets.Estimated == run.Targets.Total ? "none empty" : $"empty: {Text.List(run.Targets.Reasons)}";
        summary.Add(
            result.Layout is null ? "Places" : "Cells",
            $"{Text.Count(account.Estimated)} of {Text.Count(account.Total)} simulated, {empty}"
        );
        summary.Add(
            "Values",
            input.Categories is { } names ? string.Join(", ", names.Select((name, i) => $"{i + 1} is {name}"))
                : run.Simulation.HasClasses ? "the number of thresholds that are exceeded"
                : $"from {Number(account.Min, 5)} to {Number(account.Max, 5)}"
        );
        if (result.Whole is not null && run.Simulation.Count > 1)
        {
            summary.Tables.Add(
                new(
                    "Over all the cells, from one realisation to another",
                    ["mean", "deviation", "5%", "median", "95%", "of"],
                    5,
                    [
                        .. from pair in result.Distributions
                        let spread = pair.Distribution
                        select (string[])
                            [
                                .. new[]
                                {
                                    spread.Mean,
                                    spread.Deviation,
                                    spread.Low,
                                    spread.Median,
                                    spread.High,
                                }.Select(value => Number(value, 5)),
                                pair.Condition is null
                                    ? $"the average {input.Field}"
                                    : $"the area where {input.Field} {pair.Condition.Clause}, in square {input.Unit}",
                            ],
                    ]
                )
            );
        }

        return summary;
    }
}
