using GeoInterp.Jobs;
using GeoInterp.Reports;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

internal sealed class GridCommand()
    : DataCommand(
        "grid",
        "INPUT --value FIELD -o RASTER",
        "Write rasters of the estimate and its variance.",
        $"{Sample} -o height.tif --overwrite"
    )
{
    public override OptionGroup[] Groups =>
        [
            SeveralFieldsInputGroup,
            DepthTimeGroup,
            LevelGroup,
            OutputGroup.With(
                Output.Reworded("RASTER", "The estimate: a .tif, .gpkg, .asc or .nc file, or a PostGIS connection.")
            ),
            VarianceGroup,
            DistributionGroup,
            StorageGroup,
            ResidualGroup,
            GridGroup,
            MethodGroup,
            BlockGroup,
            .. MethodSettingGroups,
            GateGroup,
            ReportGroup,
            GeneralGroup,
        ];

    public static GridRequest Read(GivenOptions given)
    {
        var output = given.Required(Output);
        var method = MethodOptions.ReadOne(given);
        return GridOptions.ReadRequest(given, method, output) with
        {
            VarianceOutput =
                method.HasVariance && !given.Flag(NoVariance) ? GridOptions.ReadVarianceOutput(given, output) : null,
            BlockPoints = method is Kriging ? given.Integer(OptionTable.Block) : null,
            Residuals = MethodOptions.ReadResiduals(given, method),
            Gates = new(given.Integer(MinSamples), given.Number(MaxRmse), given.Number(MaxEmpty)),
        };
    }

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var request = FieldOptions.Read(given, Read);
        return context => Result.OfFields(GridJob.Run(request, context), ReportContent.Of, EstimateJson.Of);
    }
}
