using GeoInterp.Jobs;
using GeoInterp.Reports;
using static GeoInterp.Cli.OptionTable;
using static GeoInterp.Cli.OptionTraits;

namespace GeoInterp.Cli;

internal sealed class ContourCommand()
    : DataCommand(
        "contour",
        "RASTER -o LAYER",
        "Write a raster's contour lines, or the bands between them.",
        $"{SampleFolder}/surface.tif -o contours.gpkg --overwrite"
    )
{
    public override OptionGroup[] Groups =>
        [
            ContourGroup.With(Level.Reworded("VALUE", "A level, in place of even ones. May be repeated.").With(Usual)),
            LayerOutputGroup,
            GeneralGroup,
        ];

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var levels = given.Numbers(Level) is [_, ..] listed
            ? new ContourLevels(listed, null, 0)
            : new ContourLevels([], given.Number(OptionTable.Interval), given.Number(Base) ?? 0);
        var request = new ContourRequest(
            given.Input,
            given.Integer(OptionTable.Band),
            levels,
            given.Flag(Filled),
            InputOptions.ReadOutput(given)
        );
        return context => Result.Of(ContourJob.Run(request, context), "Contours", VectorSummaries.Of, VectorJson.Of);
    }
}
