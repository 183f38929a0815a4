using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

internal sealed class ContourCommand()
    : DataCommand(
        "contour",
        "RASTER -o LAYER",
        "Write a raster's contour lines, or the bands between them.",
        " -o contours.gpkg --overwrite"
    )
{
    private const string Even = "even levels, without --level";

    private static readonly OptionSpec Interval = new(
        "interval",
        "STEP",
        "Between levels. Default: a round one that gives about ten.",
        Even
    );
    private static readonly OptionSpec Base = new(
        "base",
        "LEVEL",
        "A level that the intervals are counted from. Default: 0.",
        Even
    );
    private static readonly OptionSpec Level = new("level", "VALUE", "A level, in place of even ones. May be repeated.")
    {
        Repeats = true,
    };
    private static readonly OptionSpec Filled = new(
        "filled",
        "",
        "Write polygons with min and max, in place of lines with level."
    );
    private static readonly OptionSpec Band = new("band", "N", "The raster's band. Default: 1.");

    public override OptionGroup[] Groups =>
        [new("Contours", Interval, Base, Level, Filled, Band), VectorOptions.OutputGroup, RunOptions.Group];

    protected override string ExampleInput => $"{SampleFolder}/surface.tif";

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var levels = given.Numbers(Level) is [_, ..] listed
            ? new ContourLevels(listed, null, 0)
            : new ContourLevels([], given.Number(Interval), given.Number(Base) ?? 0);
        var request = new ContourRequest(
            given.Input,
            given.Integer(Band),
            levels,
            given.Flag(Filled),
            VectorOptions.ReadOutput(given)
        );
        return context =>
        {
            var result = ContourJob.Run(request, context);
            return new(() => new("Contours", VectorSummaries.Of(result), null), () => VectorJson.Of(result));
        };
    }
}
