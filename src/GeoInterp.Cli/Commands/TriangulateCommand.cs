using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

internal sealed class TriangulateCommand()
    : DataCommand(
        "triangulate",
        "INPUT [--value FIELD] -o LAYER",
        "Write the Delaunay triangles between the samples.",
        " -o triangles.gpkg --overwrite"
    )
{
    public override OptionGroup[] Groups =>
        [
            InputOptions.Group.Reword("value", "Write this field at each corner, also as Z. @z is the geometry's Z."),
            VectorOptions.OutputGroup,
            new("Keep the triangles whose centres are in", VectorOptions.Mask, VectorOptions.MaskLayer),
            RunOptions.Group,
        ];

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var input = given.Flag(InputOptions.Value) ? InputOptions.Read(given) : VectorOptions.ReadWholeRows(given);
        var request = new TriangulateRequest(input, VectorOptions.ReadOutput(given), VectorOptions.ReadMask(given));
        return context =>
        {
            var result = TriangulateJob.Run(request, context);
            return new(() => new("Triangles", VectorSummaries.Of(result), null), () => VectorJson.Of(result));
        };
    }
}
