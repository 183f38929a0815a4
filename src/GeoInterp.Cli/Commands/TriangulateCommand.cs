using GeoInterp.Jobs;
using GeoInterp.Reports;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

internal sealed class TriangulateCommand()
    : DataCommand(
        "triangulate",
        "INPUT [--value FIELD] -o LAYER",
        "Write the Delaunay triangles between the samples.",
        $"{Sample} -o triangles.gpkg --overwrite"
    )
{
    public override OptionGroup[] Groups =>
        [
            InputGroup.With(Value.Reworded("Write this field at each corner, also as Z. @z is the geometry's Z.")),
            LayerOutputGroup,
            new("Keep the triangles whose centres are in", LayerMask),
            GeneralGroup,
        ];

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var input = given.Flag(Value) ? InputOptions.Read(given) : InputOptions.ReadWholeRows(given);
        var request = new TriangulateRequest(input, InputOptions.ReadOutput(given), GridOptions.ReadMask(given));
        return context =>
            Result.Of(TriangulateJob.Run(request, context), "Triangles", VectorSummaries.Of, VectorJson.Of);
    }
}
