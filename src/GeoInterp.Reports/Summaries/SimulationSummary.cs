using GeoInterp.Jobs;
using static GeoInterp.Reports.Phrases;

namespace GeoInterp.Reports;

/// <summary>The summary of a simulation.</summary>
internal static class SimulationSummary
{
    public static Summary Of(SimulateResult result)
    {
        var summary = new Summary();
        var run = result.Run;
        var account = run.Targets;
        var sequential = run.Simulation.HasClasses ? "sequential indicator" : "sequential Gaussian";
        var algorithm = run.Simulator.Window is null ? "exact, by circulant embedding" : sequential;
        var simulated = $"{Text.Count(account.Estimated)} of {Text.Count(account.Total)} simulated";
        summary.AddInput(run.Input);
        summary.Add("Method", run.MethodOptions);
        summary.Add("Model", run.ModelOptions);
        summary.Add("Fit", Fit(run.Fitted?.Surface.Report));
        summary.AddValidation(run.Fitted?.Validation);
        summary.Add("Window", run.WindowOptions);
        summary.Add("Draws", run.DrawOptions);
        summary.Add("Simulation", $"{(run.IsConditional ? "conditional" : "unconditional")}, {algorithm}");
        summary.Add("Grid", result.GridOptions);
        summary.Add("Size", result.Layout is { } layout ? Size(layout) : null);
        summary.Add(result.Layout is null ? "Places" : "Cells", $"{simulated}, {EmptyTargets(account)}");
        summary.Add("Values", Values(run));
        if (result.GridTotals is not null && run.Simulation.Count > 1)
        {
            summary.Tables.Add(Totals(result, run.Input));
        }

        return summary;
    }

    private static string Values(SimulationRun run) =>
        run switch
        {
            { Input.Categories: { } names } => string.Join(", ", names.Select((name, i) => $"{i + 1} is {name}")),
            { Simulation.HasClasses: true } => "the number of thresholds that are exceeded",
            _ => $"from {Number(run.Targets.Min, 5)} to {Number(run.Targets.Max, 5)}",
        };

    private static SummaryTable Totals(SimulateResult result, LoadedSamples input) =>
        SummaryTable
            .Of("Over all the cells, from one realisation to another", result.Distributions)
            .Numbers("mean", total => Number(total.Distribution.Mean, 5))
            .Numbers("deviation", total => Number(total.Distribution.Deviation, 5))
            .Numbers("5%", total => Number(total.Distribution.Low, 5))
            .Numbers("median", total => Number(total.Distribution.Median, 5))
            .Numbers("95%", total => Number(total.Distribution.High, 5))
            .Words("of", total =>
                total.Condition is null
                    ? $"the average {input.Field}"
                    : $"the area where {input.Field} {total.Condition.Clause}, in square {input.Unit}"
            );
}
