using GeoInterp.Gdal;
using NetTopologySuite.Geometries;

namespace GeoInterp.Jobs.Tests.Gridding;

public class CellMaskTests
{
    private static readonly RasterLayout Layout = new(60, 40, -3, 37, 1.5, 1, null);

    [Test]
    public void KeepsTheCentresThatAnyPolygonContains([Range(1, 20)] int seed)
    {
        var random = new Random(seed);
        var polygons = Enumerable
            .Range(0, 3)
            .Select(_ =>
            {
                var (x, y) = (random.Next(90), random.Next(40));
                return new Polygon(Star(random, x, y, 10, 30), [Star(random, x, y, 2, 8)]);
            })
            .ToArray();
        var mask = new CellMask(
            polygons.Select(polygon => new PolygonPart(Ring(polygon.Shell), [Ring(polygon.Holes[0])])),
            Layout
        );
        for (var row = 0; row < Layout.Height; row++)
        {
            var (kept, split) = (new bool[Layout.Width], random.Next(Layout.Width));
            mask.Fill(row, 0, kept.AsSpan(0, split));
            mask.Fill(row, split, kept.AsSpan(split));
            var centres = Enumerable
                .Range(0, Layout.Width)
                .Select(column => new Point(-2.25 + (1.5 * column), 36.5 - row));
            Assert.That(kept, Is.EqualTo(centres.Select(centre => polygons.Any(polygon => polygon.Contains(centre)))));
        }
    }

    [Test]
    public void PolygonsThatTouchLeaveNoSeam()
    {
        static PolygonPart Box(double left, double right) =>
            new(new([left, right, right, left, left], [0, 0, 1, 1, 0]), []);
        var kept = new bool[4];
        new CellMask([Box(0, 1.5), Box(1.5, 3)], new(4, 1, 0, 1, 1, 1, null)).Fill(0, 0, kept);
        Assert.That(kept, Is.EqualTo(new[] { true, true, true, false }));
    }

    private static PolygonRing Ring(LinearRing ring) =>
        new([.. ring.Coordinates.Select(p => p.X)], [.. ring.Coordinates.Select(p => p.Y)]);

    private static LinearRing Star(Random random, double x, double y, double least, double most)
    {
        var points = Enumerable
            .Range(0, 17)
            .Select(i => (Turn: i * Math.Tau / 17, Reach: double.Lerp(least, most, random.NextDouble())))
            .Select(ray => new Coordinate(x + (ray.Reach * Math.Sin(ray.Turn)), y + (ray.Reach * Math.Cos(ray.Turn))))
            .ToArray();
        return new([.. points, points[0]]);
    }
}
