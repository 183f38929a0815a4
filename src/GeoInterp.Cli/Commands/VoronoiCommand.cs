using GeoInterp.Jobs;
using GeoInterp.Reports;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

internal sealed class VoronoiCommand()
    : DataCommand(
        "voronoi",
        "INPUT -o LAYER",
        "Write each sample's Thiessen polygon, with its fields and its area.",
        $"{SampleFolder}/heights.gpkg -o thiessen.gpkg --overwrite"
    )
{
    public override OptionGroup[] Groups =>
        [
            InputGroup.With(
                Value.Reworded("Not needed. With it, points that lack this value get no polygon."),
                OptionTable
                    .Duplicates.Reworded(
                        "Which of the points at one place gets the polygon: first (default), last or error."
                    )
                    .OneOf("first", "last", "error")
            ),
            LayerOutputGroup,
            new(
                "Area to fill",
                [.. LayerMask, Extent.Reworded("A box. With no mask, the default is the samples' box and a margin.")]
            ),
            GeneralGroup,
        ];

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var request = new VoronoiRequest(
            InputOptions.ReadWholeRows(given),
            InputOptions.ReadOutput(given),
            GridOptions.ReadMask(given),
            GridOptions.ReadExtent(given)
        );
        return context =>
            Result.Of(VoronoiJob.Run(request, context), "Thiessen polygons", VectorSummaries.Of, VectorJson.Of);
    }
}
