using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

internal sealed class PredictCommand()
    : DataCommand(
        "predict",
        "INPUT --value FIELD --at TARGETS -o TABLE",
        "Add the estimate and its variance to each of a set of points or polygons.",
        " --at data/slagelse-sample/planned-wells.csv -o wells.csv --overwrite"
    )
{
    private static readonly SecondSource Targets = new(
        new("at", "TARGETS", "The points to estimate at, or the polygons to average over.")
    );
    private static readonly OptionSpec Output = RunOptions.Output(
        "TABLE",
        "A .csv, .gpkg, .shp, .geojson or .fgb file, or a PostGIS connection."
    );
    private static readonly OptionSpec Weights = new(
        "weights",
        "FILE.csv",
        "Also write each target's weights and Lagrange multiplier.",
        "methods that have one weighted sum: not rbf, trend, minimum-curvature, indicator, disjunctive, strata or "
            + "factorial kriging"
    );
    private static readonly OptionSpec CellSize = new(
        "cell-size",
        "SIZE",
        "With --block, the side of the cell around each target.",
        "point targets with --block"
    );
    private static readonly OptionSpec Totals = new(
        "totals",
        "",
        "For polygons, also give the area, and the results times the area."
    );

    public override OptionGroup[] Groups =>
        [
            FieldOptions.Input,
            ThirdOptions.OfTargets,
            new("Targets", Targets.Options),
            new(
                "Output",
                [Output, InputOptions.Table, .. KrigingOptions.Extras, Totals, Weights, MethodOptions.Residuals]
            ),
            MethodOptions.Group(several: false, KrigingOptions.Block, CellSize),
            KrigingOptions.Group,
            FactorialOptions.Group,
            FieldOptions.Group(writes: true),
            WindowOptions.Group,
            LagOptions.Group,
            ReportOptions.Group,
            RunOptions.Group,
        ];

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var request = FieldOptions.Read(given, Read);
        return context => Result.Of(PredictJob.Run(request, context), ReportContent.Of, EstimateJson.Of);
    }

    private static PredictRequest Read(GivenOptions given)
    {
        var method = MethodOptions.ReadOne(given);
        var input = CovariateOptions.ReadInput(given, method);
        var points = method is not Kriging ? null : given.Integer(KrigingOptions.Block);
        var (targets, level) = ThirdOptions.ReadTargets(Targets.Read(given, input.Points), given);
        var output = InputOptions.Destination(given, given.Required(Output))!;
        return new PredictRequest(input, method, targets, output)
        {
            Level = level,
            Weights = method.Plan.HasWeights ? given.Text(Weights) : null,
            BlockPoints = points,
            CellSize = points is null ? null : given.Number(CellSize),
            Totals = given.Flag(Totals),
            ForReport = ReportOptions.AreGiven(given),
            Residuals = MethodOptions.ReadResiduals(given, method),
        };
    }
}
