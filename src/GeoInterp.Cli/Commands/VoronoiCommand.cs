using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

internal sealed class VoronoiCommand()
    : DataCommand(
        "voronoi",
        "INPUT -o LAYER",
        "Write each sample's Thiessen polygon, with its fields and its area.",
        " -o thiessen.gpkg --overwrite"
    )
{
    private static readonly OptionSpec Extent = new(
        "extent",
        "XMIN YMIN XMAX YMAX",
        "A box. With no mask, the default is the samples' box and a margin."
    );

    public override OptionGroup[] Groups =>
        [
            InputOptions
                .Group.Reword("value", "Not needed. With it, points that lack this value get no polygon.")
                .Reword(
                    "duplicates",
                    "Which of the points at one place gets the polygon: first (default), last or error."
                ),
            VectorOptions.OutputGroup,
            new("Area to fill", VectorOptions.Mask, VectorOptions.MaskLayer, Extent),
            RunOptions.Group,
        ];

    protected override string ExampleInput => $"{SampleFolder}/heights.gpkg";

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var request = new VoronoiRequest(
            VectorOptions.ReadWholeRows(given),
            VectorOptions.ReadOutput(given),
            VectorOptions.ReadMask(given),
            given.Numbers(Extent) is [var west, var south, var east, var north]
                ? new BoundingBox(west, south, east, north)
                : null
        );
        return context =>
        {
            var result = VoronoiJob.Run(request, context);
            return new(() => new("Thiessen polygons", VectorSummaries.Of(result), null), () => VectorJson.Of(result));
        };
    }
}
