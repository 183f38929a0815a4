using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

internal sealed class GridCommand()
    : DataCommand(
        "grid",
        "INPUT --value FIELD -o RASTER",
        "Write rasters of the estimate and its variance.",
        " -o height.tif --overwrite"
    )
{
    private const string WithVariance = "kriging";

    private static readonly OptionSpec Output = RunOptions.Output(
        "RASTER",
        "The estimate: a .tif, .gpkg, .asc or .nc file, or a PostGIS connection."
    );
    private static readonly OptionSpec Variance = new(
        "variance",
        "RASTER",
        "Default: the estimate's name with _variance.",
        "kriging to files, without --no-variance"
    );
    private static readonly OptionSpec NoVariance = new("no-variance", "", "Write the estimate alone.", WithVariance);
    private static readonly OptionSpec MinSamples = new("min-samples", "N", "The least number of samples.");
    private static readonly OptionSpec MaxRmse = new("max-rmse", "ERROR", "The largest leave-one-out RMSE.");
    private static readonly OptionSpec MaxEmpty = new(
        "max-empty",
        "SHARE",
        "The largest share of empty cells within the mask, from 0 to 1."
    );

    public static OptionGroup Gates { get; } =
        new(
            "Quality gates (a map that fails one is not written, and the exit code is 3)",
            MinSamples,
            MaxRmse,
            MaxEmpty
        );

    public override OptionGroup[] Groups =>
        [
            FieldOptions.Input,
            ThirdOptions.OfGrid,
            new(
                "Output",
                [
                    Output,
                    InputOptions.Table,
                    Variance,
                    NoVariance,
                    .. KrigingOptions.Extras,
                    .. GridOptions.Storage,
                    MethodOptions.Residuals,
                ]
            ),
            GridOptions.Group,
            MethodOptions.Group(several: false, KrigingOptions.Block),
            KrigingOptions.Group,
            FactorialOptions.Group,
            FieldOptions.Group(writes: true),
            WindowOptions.Group,
            LagOptions.Group,
            Gates,
            ReportOptions.Group,
            RunOptions.Group,
        ];

    public static GridRequest Read(GivenOptions given)
    {
        var output = given.Required(Output);
        var method = MethodOptions.ReadOne(given);
        return GridOptions.ReadRequest(given, method, output) with
        {
            VarianceOutput =
                !method.HasVariance || given.Flag(NoVariance) ? null
                : PostgisConnection.IsConnectionString(output) ? output
                : given.Text(Variance) ?? GridRequest.VariancePathFor(output),
            BlockPoints = method is Kriging ? given.Integer(KrigingOptions.Block) : null,
            Residuals = MethodOptions.ReadResiduals(given, method),
            Gates = new(given.Integer(MinSamples), given.Number(MaxRmse), given.Number(MaxEmpty)),
        };
    }

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var request = FieldOptions.Read(given, Read);
        return context => Result.Of(GridJob.Run(request, context), ReportContent.Of, EstimateJson.Of);
    }
}
