using GeoInterp.Algorithms;

namespace GeoInterp.Jobs.Tests.Gridding;

public class GridLayoutTests
{
    private static readonly LoadedSamples Input = new(
        Samples.From([0, 1], [0, 1], [0, 1]),
        null,
        "",
        "",
        new(2, 0, 0, 0, 0, 0),
        _ => ""
    );

    [TestCase(-3, 0, 100, 57, 10, "--extent -3 -3 107 57 --cell-size 10")]
    [TestCase(0, 0, 0.3, 0.7, 0.1, "--extent 0 0 0.3 0.7 --cell-size 0.1")]
    [TestCase(
        644000.1,
        6137000.1,
        644000.4,
        6137000.8,
        0.1,
        "--extent 644000.1 6137000.1 644000.4 6137000.8 --cell-size 0.1"
    )]
    public void AGivenExtentKeepsItsTopLeftCorner(
        double minX,
        double minY,
        double maxX,
        double maxY,
        double size,
        string expected
    )
    {
        var layout = GridLayout.Choose(
            new() { Extent = new BoundingBox(minX, minY, maxX, maxY), CellSize = size },
            Input,
            default
        );
        Assert.That(GridLayout.Options(layout), Is.EqualTo(expected));
    }

    [TestCase(-3, 1, 95, 57, 10.0, "--extent -10 0 100 60 --cell-size 10")]
    [TestCase(0.3, 0.3, 0.7, 0.7, 0.1, "--extent 0.3 0.3 0.7 0.7 --cell-size 0.1")]
    [TestCase(0, 20, 50, 20, 10.0, "--extent 0 10 50 30 --cell-size 10")]
    [TestCase(13, 7, 9990, 4000, null, "--extent 0 0 10000 4000 --cell-size 20")]
    public void TheDefaultExtentSnapsOutwards(
        double minX,
        double minY,
        double maxX,
        double maxY,
        double? size,
        string expected
    ) =>
        Assert.That(
            GridLayout.Options(
                GridLayout.Choose(new() { CellSize = size }, Input, new BoundingBox(minX, minY, maxX, maxY))
            ),
            Is.EqualTo(expected)
        );
}
