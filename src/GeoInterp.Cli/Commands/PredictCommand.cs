using GeoInterp.Jobs;
using GeoInterp.Reports;
using static GeoInterp.Cli.OptionTable;
using static GeoInterp.Cli.OptionTraits;

namespace GeoInterp.Cli;

internal sealed class PredictCommand()
    : DataCommand(
        "predict",
        "INPUT --value FIELD --at TARGETS -o TABLE",
        "Add the estimate and its variance to each of a set of points or polygons.",
        $"{Sample} --at data/slagelse-sample/planned-wells.csv -o wells.csv --overwrite"
    )
{
    public override OptionGroup[] Groups =>
        [
            SeveralFieldsInputGroup,
            DepthTimeGroup,
            TargetLevelGroup.With(
                Level.Reworded("One height for all targets."),
                When.Reworded("One time for all targets: a date, or latest."),
                Thickness.Reworded("The height of a block.")
            ),
            TargetGroup,
            OutputGroup,
            DistributionGroup,
            TableOutputGroup,
            ResidualGroup,
            MethodGroup,
            BlockGroup.With(
                CellSize
                    .Reworded("With --block, the side of the cell around each target.")
                    .For("point targets with --block")
                    .Without(Usual)
            ),
            .. MethodSettingGroups,
            ReportGroup,
            GeneralGroup,
        ];

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var request = FieldOptions.Read(given, Read);
        return context => Result.OfFields(PredictJob.Run(request, context), ReportContent.Of, EstimateJson.Of);
    }

    private static PredictRequest Read(GivenOptions given)
    {
        var method = MethodOptions.ReadOne(given);
        var input = CovariateOptions.ReadInput(given, method);
        var points = method is Kriging ? given.Integer(OptionTable.Block) : null;
        var (targets, level) = DepthTimeOptions.ReadTargets(given, input.Points);
        return new PredictRequest(input, method, targets, InputOptions.ReadOutput(given))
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
